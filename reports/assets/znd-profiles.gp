eval page(5.6, 3)
set xlabel "x − x_s"
set ylabel "u_0"
set yrange [-0.03:1.05]
set key bottom left
plot for [i = 1:|zeta|] name . ".csv" skip 1 using 1:i + 1 with lines linetype i title sprintf("ζ = %g", zeta[i])
