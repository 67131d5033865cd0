# Sizes are in inches. The panels of the front give x and y the same scale, unless that is too thin.
span = (last - first) / real(panels)
height = 6.4 * width / span
height = height > 4 ? 4 : height < 0.5 ? 0.5 : height
pitch = height + 0.45
strips = 1 + tracked
page_height = panels * pitch + 1.4 * strips + 0.45
eval page(7.4, page_height)
set multiplot
set lmargin at screen 0.75 / 7.4
set rmargin at screen 7.15 / 7.4
place(top, size) = sprintf("set tmargin at screen %f; set bmargin at screen %f", \
                           1 - top / page_height, 1 - (top + size) / page_height)
set palette gray negative gamma 1
set cbrange [0:black]
unset colorbox
set yrange [0:width]
set ytics width / 2.0
set ylabel "y" rotate by 0
do for [i = 1:panels] {
  eval place(0.35 + (i - 1) * pitch, height)
  set xrange [first + (i - 1) * span:first + i * span]
  set label 1 (i == 1 ? heading . ": the hollows of the front, s_{yy} > 0" : "") at graph 0, 1 offset 0, 0.8
  if (i == panels) { set xlabel (origin == 0 ? "x_l = t/2" : sprintf("x_l = %g + t/2", origin)) offset 0, 0.4 }
  plot name . ".csv" nonuniform matrix with image notitle, \
    for [k = 1:tracked] name . "-waves.csv" skip 1 using (origin + $2 / 2):3:1 \
      with lines linewidth 0.8 linecolor variable notitle
}
unset label 1
set xlabel "t"
if (tracked) {
  eval place(0.55 + panels * pitch, 0.8)
  set xrange [2 * (first - origin):2 * (last - origin)]
  set ylabel "rise of s_y" rotate by 90
  stats [*:*] [*:*] name . "-waves.csv" skip 1 using 4 nooutput
  set yrange [0:1.1 * STATS_max]
  decade = 10.0**floor(log10(STATS_max / 2.5))
  set ytics decade * floor(STATS_max / 2.5 / decade)
  plot name . "-waves.csv" skip 1 using 2:4:1 with lines linewidth 0.8 linecolor variable notitle
}
eval place(0.55 + panels * pitch + 1.4 * tracked, 0.8)
set xrange [0:t_end]
set ylabel "cells" rotate by 90
stats [*:*] [*:*] name . "-count.csv" skip 1 using 2 nooutput
set yrange [0:STATS_max + 0.5]
set ytics ceil((STATS_max + 0.5) / 4)
plot name . "-count.csv" skip 1 using 1:2 with steps notitle
unset multiplot
