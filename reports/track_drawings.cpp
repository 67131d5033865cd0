#include "reports/track_drawings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/runs/track_files.hpp"
#include "reports/raster.hpp"

namespace detcert {
namespace {

/// s_yy against x = t / 2 and y, on at most 1600 by 400 points.
Raster read_curvature(const StoredRun& run, const TracksView& view) {
  const RunSettings& settings = run.settings;
  const int x_step =
      1 + static_cast<int>(2 * (view.to - view.from) / settings.sample_interval / 1601);
  const int y_step = 1 + settings.rows() / 401;
  Raster raster;
  for (int j = 0; j < settings.rows(); j += y_step)
    raster.y.push_back((j + 0.5) * settings.row_height());
  int sample = 0;
  visit_fronts(run.folder / "front.csv", 2 * view.from, [&](const Front& front) {
    if (sample++ % x_step != 0 || front.time / 2 > view.to) return;
    raster.x.push_back(front.time / 2);
    const std::vector<double> curvature = front_curvature(front, settings.width);
    std::vector<double>& column = raster.values.emplace_back();
    for (int j = 0; j < settings.rows(); j += y_step) column.push_back(curvature[j]);
  });
  return raster;
}

/// The parts of the run's tracks on which t / 2 lies in a range.
std::vector<Track> tracks_between(const StoredRun& run, double from, double to) {
  std::vector<Track> tracks = read_tracks(run.folder / tracks_file);
  for (Track& track : tracks) {
    std::erase_if(track, [&](const TrackPoint& point) {
      return point.time < 2 * from || point.time > 2 * to;
    });
  }
  std::erase_if(tracks, [](const Track& track) { return track.size() < 2; });
  return tracks;
}

}  // namespace

Drawing tracks_drawing(const std::string& name, const StoredRun& run, const TracksView& view) {
  const Raster curvature = read_curvature(run, view);
  const std::vector<Track> tracks =
      view.with_tracks ? tracks_between(run, view.from, view.to) : std::vector<Track>{};
  Drawing drawing{
      name,
      "tracks",
      Json::Object{{"heading", model_title(run.settings.model)},
                   {"first", view.from},
                   {"last", view.to},

                   {"origin", 0.0},
                   {"t_end", run.settings.t_end},
                   {"panels", view.panels},
                   {"width", run.settings.width},
                   {"black", std::max(curvature.quantile(0.99), 1e-3)},
                   {"tracked", tracks.empty() ? 0 : 1}},
      {{name + ".csv", curvature.csv()},
       {name + "-count.csv", read_text(run.folder / counts_file, table_limit_megabytes)}}};
  // A blank line lifts gnuplot's pen.
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    std::string& text = drawing.data[name + "-waves.csv"];
    text += i == 0 ? "colour,t,y,strength\n" : "\n";
    for (const TrackPoint& point : tracks[i])
      text += fmt::format("{},{},{},{}\n", i % 6 + 1, point.time, point.y, point.strength);
  }
  return drawing;
}

Columns longest_track(const StoredRun& run, double from, double to) {
  const std::vector<Track> tracks = tracks_between(run, from, to);
  Columns path(2);
  if (tracks.empty()) return path;
  const auto life = [](const Track& track) { return track.back().time - track.front().time; };
  for (const TrackPoint& point : *std::ranges::max_element(tracks, {}, life)) {
    path[0].push_back(point.time / 2);
    path[1].push_back(point.y);
  }
  return path;
}

}  // namespace detcert
