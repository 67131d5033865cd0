set terminal gif animate delay 8 size 640, 480 font "DejaVu Sans,11"
set output picture
set xlabel "x − mean x_s"
set xrange [left:right]
step = (right - left) / columns
# The data are u in single precision: frame after frame, row after row.
frame(i) = sprintf("name . '.bin' binary format='%%float32' skip=%d ", 4 * columns * rows * (i - 1))
if (rows > 1) {
  eval viridis
  set palette maxcolors 128
  set ylabel "y"
  set yrange [0:width]
  set cbrange [u_low:u_high]
  set cblabel "u" norotate
  shown = "array=(columns, rows) dx=step dy=y_step * row_height origin=(left + step / 2, row_height / 2) \
    with image notitle"
} else {
  set ylabel "u" norotate
  set yrange [0:1.05 * u_high]
  shown = "record=(columns) using (left + ($0 + 0.5) * step):1 with lines linetype 1 notitle"
}
do for [i = 1:|times|] {
  set title sprintf("%s, t = %.2f", heading, times[i])
  eval "plot " . frame(i) . shown
}
