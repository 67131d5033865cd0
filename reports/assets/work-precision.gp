eval page(7.4, 3.4)
set multiplot layout 1, 2
set logscale xy
set format y "10^{%T}"
set xrange [0.1:200]
set yrange [1e-9:0.1]
set xlabel "seconds on one core"
set ylabel "relative error of the amplitude"
unset key
set grid linetype -1 linecolor "#dddddd" linewidth 0.5
set title letter(1) . "the limit cycle"
plot for [i = 1:4] sprintf("%s-%d.csv", name, i) using "seconds":"error" \
  with linespoints linetype i pointtype 3 + 2 * i pointsize 0.6, \
  name . "-7.csv" using "seconds":"error" with linespoints linetype 4 dashtype 2 pointtype 10 pointsize 0.6
set title letter(2) . "one wave at α = 4.2 in a width of 8"
set key bottom left
plot for [i = 3:4] sprintf("%s-%d.csv", name, i + 2) using "seconds":"error" \
  with linespoints linetype i pointtype 3 + 2 * i pointsize 0.6 notitle, \
  for [i = 1:4] keyentry with linespoints linetype i pointtype 3 + 2 * i pointsize 0.6 title labels[i], \
  keyentry with linespoints linetype 4 dashtype 2 pointtype 10 pointsize 0.6 title "the same, to t = 1200"
unset multiplot
