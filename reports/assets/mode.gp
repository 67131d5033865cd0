eval page(7.4, 5.4)
set multiplot layout 2, 2 title heading
set xlabel "x − x_s"
set autoscale xfix
set xzeroaxis linetype -1 linewidth 0.4
set key top left
set lmargin 8
do for [i = 1:2] {
  set title letter(i) . word("u_1 v_1", i)
  plot name . ".csv" skip 1 using 1:2 * i with lines linetype 1 title "Re", \
    "" skip 1 using 1:2 * i + 1 with lines linetype 2 title "Im", \
    "" skip 1 using 1:(sqrt(column(2 * i)**2 + column(2 * i + 1)**2)) with lines linecolor "#555555" \
      linewidth 1 dashtype 2 title "modulus"
}
unset xzeroaxis
set autoscale yfix
set ylabel "y"
set palette defined (0 "#0072b2", 1 "#ffffff", 2 "#d55e00")
do for [i = 1:2] {
  set title letter(i + 2) . (i == 1 ? "Re u_1 cos ℓy" : "Re v_1 sin ℓy")
  set cbrange [-largest[i]:largest[i]]
  plot sprintf("%s-%s.csv", name, word("u v", i)) nonuniform matrix with image notitle
}
unset multiplot
