eval page(7.4, 3.2)
set multiplot layout 1, 2
set xlabel "α"
set xzeroaxis linecolor rgb "#888888"
set offsets 0.05, 0.05
set errorbars 0.5
unset pointintervalbox
set key top left
set title letter(1) . "Floquet: two waves in a width of 10"
set ylabel "largest Re σ"
plot name . "-floquet.csv" skip 1 using 1:($4 == 1 ? $2 : NaN):3 with yerrorbars linetype 2 pointtype 7 \
    pointsize 0.8 title "doubling, μ < 0", \
  "" skip 1 using 1:($4 < 1 ? $2 : NaN):3 with yerrorbars linetype 1 pointtype 6 pointsize 0.8 \
    title "waves far behind"
set title letter(2) . "Lyapunov; a hollow mark is undecided"
set ylabel "largest exponent"
set xtics 0.4
array widths[3] = [10, 20, 80]
shown(i, decided) = $1 == widths[i] && $2 == zeta && (strcol(6) ne "undecided") == decided ? $4 : NaN
plot for [i = 1:3] name . "-lyapunov.csv" skip 1 using ($3 + 0.025 * (i - 2)):(shown(i, 1)):5 \
    with yerrorbars linetype i pointtype 3 + 2 * i pointsize 0.8 title sprintf("width %d", widths[i]), \
  for [i = 1:3] "" skip 1 using ($3 + 0.025 * (i - 2)):(shown(i, 0)):5 \
    with yerrorbars linetype i pointtype 2 + 2 * i pointsize 0.8 notitle
unset multiplot
