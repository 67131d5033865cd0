eval page(7.4, 4.2)
set xlabel "cell size"
set ylabel "α"
set xrange [ends[1] - size_step / 2:ends[2] + size_step / 2]
set yrange [ends[3] - alpha_step / 2:ends[4] + alpha_step / 2]
set key outside right top
set style fill solid border linecolor rgb "white"
array fates[6] = ["none found", "stable", "doubles", "unstable in a row", "unstable alone", "undecided"]
array colours[6] = ["#f2f2f2", "#009e73", "#d55e00", "#e69f00", "#cc79a7", "#999999"]
$foils << END
10,4.1
10,4.5
10,4.8
20,4.1
20,4.5
20,4.8
END
plot for [i = 1:6] name . ".csv" skip 1 using 1:($3 == i - 1 ? $2 : NaN):(size_step / 2):(alpha_step / 2) \
    with boxxyerror linewidth 0.5 fillcolor rgb colours[i] title fates[i], \
  name . "-linear.csv" skip 1 with lines linecolor rgb "black" title "linear onset", \
  $foils with points pointtype 7 pointsize 0.5 linecolor rgb "black" title "the foils"
