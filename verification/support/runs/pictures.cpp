#include "verification/support/runs/pictures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/analysis/statistics.hpp"

namespace detcert {
namespace {

/// `values` holds whole columns, from the left.
void paint(Picture& picture, const std::vector<double>& values, double white, double range) {
  for (int j = picture.rows - 1; j >= 0; --j) {
    for (int i = 0; i < picture.columns; ++i) {
      const double darkness = std::clamp((values[i * picture.rows + j] - white) / range, 0.0, 1.0);
      picture.grey.push_back(static_cast<std::uint8_t>(255 * (1 - darkness)));
    }
  }
}

}  // namespace

// In both, a least range keeps the last ripples of a stable wave from being drawn as a pattern.

Picture foil_picture(const std::string& title, const Run& run) {
  const Foil& foil = run.foil;
  // The last 15 units are still being exposed.
  const int end = std::max(foil.pixels() - static_cast<int>(15 / foil.pixel), 1);
  const int first = std::max(end - static_cast<int>(120 / foil.pixel), 0);
  std::vector<double> shown;
  for (int i = first; i < end; ++i)
    shown.insert(shown.end(), foil.column(i), foil.column(i) + foil.rows);
  Picture picture{.title = title,
                  .columns = end - first,
                  .rows = foil.rows,
                  .length = (end - first) * foil.pixel,
                  .width = run.history.width,
                  .grey = {}};
  picture.caption =
      fmt::format("the last {:.0f} × {:g} of its soot foil", picture.length, picture.width);
  const double white = quantile(shown, 0.005);
  paint(picture, shown, white, std::max(quantile(shown, 0.995) - white, 0.01));
  return picture;
}

Picture tracks_picture(const std::string& title, const FrontHistory& window) {
  const double from = window.samples.front().time;
  const double to = window.samples.back().time;
  std::vector<double> shown;
  for (const Front& front : window.samples)
    std::ranges::copy(front_curvature(front, window.width), std::back_inserter(shown));
  Picture picture{.title = title,
                  .columns = static_cast<int>(window.samples.size()),
                  .rows = static_cast<int>(window.samples.front().x_s.size()),
                  .length = (to - from) / 2,
                  .width = window.width,
                  .grey = {}};
  picture.caption = fmt::format(
      "the hollows of the front (s_yy, in grey) from t = {:g} to {:g}, and the waves that were "
      "counted",
      from, to);
  paint(picture, shown, 0, std::max(quantile(shown, 0.995), 0.001));
  for (const Track& track : track_waves(window).waves) {
    Series& line = picture.lines.emplace_back();
    for (const TrackPoint& point : track) {
      line.x.push_back((point.time - from) / 2);
      line.y.push_back(point.y);
    }
  }
  return picture;
}

}  // namespace detcert
