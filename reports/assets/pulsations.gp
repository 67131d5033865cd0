eval page(7.4, 3.4)
set multiplot layout 1, 2
set xlabel "α"
set ylabel "maxima of u_s"
set autoscale xfix
do for [i = 1:|doublings|] {
  set arrow i from doublings[i], graph 0 to doublings[i], graph 1 nohead linetype 2 linewidth 0.5 back
}
set title letter(1) . "from the steady wave to chaos"
plot name . "-alpha.csv" skip 1 with points linetype 1 pointtype 7 pointsize 0.1 notitle
unset arrow 1
set xtics 0.02
set title letter(2) . "the end of the cascade"
plot name . "-close_up.csv" skip 1 with points linetype 1 pointtype 7 pointsize 0.1 notitle
unset multiplot
