eval page(5.6, 4)
set title "the maxima of u_s in the second half of each run"
set xlabel x_name noenhanced
set ylabel "u_s"
set offsets graph 0.02, graph 0.02, graph 0.02, graph 0.02
set autoscale xfix
plot name . ".csv" using (x_name eq "" ? 0 : column(x_name)):"u_s" with points pointtype 7 pointsize dot notitle
