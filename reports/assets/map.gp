eval page(5.6, 4)
eval viridis
set title heading noenhanced
set xlabel x_name noenhanced
set style fill solid noborder
if (y_name eq "") {
  set ylabel value_name noenhanced
  # gnuplot finds no ranges where there is no value, as in a sweep whose every point is stable.
  set xrange [x_low:x_high]
  set yrange [-0.05 * highest:1.1 * highest]
  plot name . ".csv" using "x":"value" with linespoints pointtype 7 pointsize 0.6 notitle, \
    "" using "x":(column("failed") > 0 ? 0 : NaN) with points linetype 2 pointtype 2 notitle
} else {
  set ylabel y_name noenhanced
  set cblabel value_name noenhanced
  set autoscale xfix
  set autoscale yfix
  set cbrange [0:highest]
  plot name . ".csv" skip 1 using 1:2:3:4:5:6 with boxxyerror fillcolor "#e6e6e6" notitle, \
    "" skip 1 using 1:2:3:4:5:6:7 with boxxyerror fillcolor palette notitle, \
    "" skip 1 using 1:($8 > 0 ? $2 : NaN) with points linetype 2 pointtype 2 notitle
}
