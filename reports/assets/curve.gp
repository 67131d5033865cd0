eval page(7.4, 3.1)
set multiplot layout 1, 2 title heading
set xlabel "ℓ"
set tmargin 2
set autoscale xfix
set xzeroaxis linetype -1 linewidth 0.4
do for [i = 1:2] {
  set ylabel i == 1 ? "growth rate, Re σ" : "frequency, Im σ"
  plot name . ".csv" skip 1 using 1:i + 1 with linespoints linetype 1 pointtype 7 pointsize 0.35 notitle
}
unset multiplot
