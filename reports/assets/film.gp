set terminal gif animate delay 8 size 640, 480 font "DejaVu Sans,11"
set output picture
set xlabel "x − mean x_s"
set xrange [left:right]
step = (right - left) / columns
# The data are u in units of `quantum`, as 16-bit integers: frame after frame, row after row.
frame(i) = sprintf("name . '.bin' binary format='%%uint16' endian=little skip=%d ", 2 * columns * rows * (i - 1))
if (rows > 1) {
  eval viridis
  set palette maxcolors 128
  set ylabel "y"
  set yrange [0:width]
  set cbrange [u_low:u_high]
  set cblabel "u" norotate
  # The gas at rest, ahead of the shock, is left white.
  shown = "array=(columns, rows) dx=step dy=y_step * row_height origin=(left + step / 2, row_height / 2) \
    using ($1 * quantum < 0.3 ? NaN : $1 * quantum) with image notitle"
} else {
  set ylabel "u" norotate
  set yrange [0:1.05 * u_high]
  shown = "record=(columns) using (left + ($0 + 0.5) * step):($1 * quantum) with lines linetype 1 notitle"
}
do for [i = 1:|times|] {
  set title sprintf("%s, t = %.2f", heading, times[i])
  eval "plot " . frame(i) . shown
}
