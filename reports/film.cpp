#include "reports/film.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/runs/frames_file.hpp"

namespace detcert {
namespace {

constexpr double behind = 15;
constexpr double ahead = 1;

}  // namespace

Drawing film_drawing(const StoredRun& run) {
  const NetcdfFile file(run.folder / frames_file);
  const double dx = run.settings.dx;
  const auto cells = static_cast<int>(file.dimension("x"));
  const int rows = run.settings.rows();
  const int y_step = 1 + rows / 151;
  const double length = std::min(behind, 0.8 * run.settings.length) + ahead;
  const int columns = std::clamp(static_cast<int>(length / dx), 2, 320);
  const std::size_t frames = file.dimension("t");

  std::string pixels;
  std::vector<double> times;
  std::vector<double> lows;
  std::vector<double> highs;
  for (std::size_t frame = 0; frame < frames; frame += 1 + (frames - 1) / film_length) {
    const std::vector<double> u = file.record("u", frame);
    const double left = file.record("x_right", frame).front() - cells * dx;
    const double front = mean(file.record("x_s", frame));
    std::vector<double> shocked;
    for (int j = 0; j < rows; j += y_step) {
      for (int i = 0; i < columns; ++i) {
        const double x = front + ahead - length * (1 - (i + 0.5) / columns);
        const int cell = std::clamp(static_cast<int>((x - left) / dx), 0, cells - 1);
        const double value = u[static_cast<std::size_t>(cell) * rows + j];
        // The gas at rest is left white. In the recipe this test would take ten times as long.
        const float pixel = rows > 1 && value < 0.3 ? NAN : static_cast<float>(value);
        pixels.append(reinterpret_cast<const char*>(&pixel), sizeof pixel);
        if (value > weakest_shock) shocked.push_back(value);
      }
    }
    times.push_back(file.record("t", frame).front());
    lows.push_back(quantile(shocked, 0.005));
    highs.push_back(quantile(shocked, 0.9995));
  }
  return {"film",
          "film",
          Json::Object{{"heading", model_title(run.settings.model)},
                       {"times", times},
                       {"columns", columns},
                       {"rows", (rows + y_step - 1) / y_step},
                       {"left", ahead - length},
                       {"right", ahead},
                       {"width", run.settings.width},
                       {"row_height", run.settings.row_height()},
                       {"y_step", y_step},

                       {"u_low", quantile(lows, 0.1)},
                       {"u_high", quantile(highs, rows == 1 ? 1 : 0.9)}},
          {{"film.bin", pixels}},
          "gif"};
}

}  // namespace detcert
