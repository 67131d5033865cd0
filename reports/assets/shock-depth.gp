eval page(7.4, 3.4)
set multiplot layout 1, 2
set xlabel "depth behind the front"
set ylabel "largest |u_y|"
set logscale y 2
set xrange [-0.4:12]
set yrange [0.18:16]
set key top left
shown(scheme, i, panel) = strcol(2) eq scheme && $3 == refinements[i] && $1 == alphas[panel] ? $5 : NaN
do for [panel = 1:2] {
  set title letter(panel) . sprintf("α = %g: ", alphas[panel]) . \
    (panel == 1 ? "the front is smooth" : "shocks reach the front")
  plot for [i = 1:|refinements|] name . ".csv" skip 1 using 4:(shown("fitted", i, panel)) \
      with lines linetype i title (panel == 1 ? sprintf("fitted, grid / %g", refinements[i]) : ""), \
    for [i = 1:(panel == 1 ? |refinements| : 0)] "" skip 1 using 4:(shown("spectral", i, panel)) \
      with points linetype i pointtype 6 pointsize 0.8 title sprintf("spectral, grid / %g", refinements[i])
}
unset multiplot
