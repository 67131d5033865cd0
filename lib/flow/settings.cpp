#include "detcert/flow/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/flow/scheme.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"
#include "detcert/numerics/random.hpp"

namespace detcert {
namespace {

constexpr double broadband_ell = 2;  // no mode of the paper's cases grows beyond 1.5

void require_size(std::string_view what, double size, double limit, std::string_view cure) {
  if (size <= limit) return;
  throw BadInput(
      fmt::format("the run needs {:.3g} {}, past the limit of {:g}; {}", size, what, limit, cure));
}

double values_in_a_row(const RunSettings& settings) {
  if (settings.far_dx == 0) return (settings.length + 2) / settings.dx;
  return 8 / settings.dx + 1.1 * settings.length / settings.far_dx;
}

void validate_grid(const RunSettings& settings, const Forcing& forcing) {
  require_range("width", settings.width, 1e-3, 1e5);
  require_range("length", settings.length, 1, 1e5);
  require_range("dx", settings.dx, 1e-5, 1e5);
  require_range("dy", settings.dy, 1e-5, 1e5);
  if (settings.far_dx != 0) {
    if (!is_spectral(settings)) throw BadInput("far_dx is a setting of the spectral scheme alone");
    require_range("far_dx", settings.far_dx, settings.dx, 10);
  }
  const double coarsest = coarsest_dx(forcing);
  if (settings.dx > coarsest) {
    throw BadInput(fmt::format("dx = {} is too coarse for the reaction zone; use dx <= {:.3g}",
                               settings.dx, 0.995 * coarsest));
  }
  if (settings.length < forcing.reach) {
    throw BadInput(fmt::format("length = {} cuts the reaction zone short; use length >= {}",
                               settings.length, std::ceil(forcing.reach)));
  }
  const double rows = std::max(settings.width / settings.dy, 8.0);
  // The spectral scheme keeps twenty copies of its field.
  const double most_cells = is_spectral(settings) ? 2e7 : 2e8;
  require_size("cells", rows * values_in_a_row(settings), most_cells,
               "use a coarser grid or a smaller channel");
  require_size("cell-steps", settings.cost(), 1e14, "use a coarser grid or an earlier t_end");
  require_size("rows of front history", rows * settings.t_end / settings.sample_interval, 1e9,
               "use an earlier t_end or fewer rows");
}

void validate_start(const RunSettings& settings) {
  require_range("amplitude", settings.amplitude, -1, 1);
  require_range("kick", settings.kick, -0.5, 1);
  if (settings.seed < 0) {
    throw BadInput(fmt::format("seed = {} is negative; use seed >= 0", settings.seed));
  }
  if (!settings.mode) return;
  require_range("mode", *settings.mode, 0, 1e6);
  // The spectral scheme damps the modes of its tail.
  const int modes = is_spectral(settings) ? first_tail_mode(settings.rows()) : settings.rows();
  if (settings.rows() > 1 && *settings.mode >= modes) {
    throw BadInput(fmt::format("mode = {} cannot be drawn on {} rows; use a smaller mode or dy",
                               *settings.mode, settings.rows()));
  }
}

constexpr double total_damping = 8;  // the integral of mu: exp(-8) of a wave gets through

/// `damping` is mu times the thickness, against the depth into the sponge from 0 to 1.
std::vector<double> ramp(int columns, double thickness, double (*damping)(double depth)) {
  std::vector<double> retention(columns);
  for (int i = 0; i < columns; ++i) {
    const double depth = std::max(0.0, 1 - (columns - 1 - i) / thickness);
    retention[i] = portable::exp(-damping(depth) / thickness);
  }
  return retention;
}

}  // namespace

int RunSettings::rows() const { return std::max(1, static_cast<int>(std::lround(width / dy))); }

double RunSettings::shown_length() const { return far_dx == 0 ? length : std::min(length, 20.0); }

int RunSettings::columns() const { return static_cast<int>(std::ceil(shown_length() / dx - 1e-9)); }

double RunSettings::cells() const { return rows() * values_in_a_row(*this); }

double RunSettings::cost() const {
  const double dt = rows() == 1 ? dx : std::min(dx, square(row_height()) / (3 * dx));
  return rows() * (far_dx == 0 ? columns() : values_in_a_row(*this)) * t_end / dt;
}

bool is_spectral(const RunSettings& settings) {
  return scheme_kind(settings.scheme) == SchemeKind::spectral;
}

double coarsest_dx(const Forcing& forcing) { return std::min(0.2, forcing.scale / 2); }

void validate(const RunSettings& settings, const Forcing& forcing) {
  const SchemeKind scheme = scheme_kind(settings.scheme);
  if (settings.y_order != 2 && (settings.y_order != 4 || scheme != SchemeKind::fitted)) {
    throw BadInput(
        fmt::format("y_order = {} is not an order of the {} scheme; use 2, or 4 with "
                    "the fitted scheme",
                    settings.y_order, settings.scheme));
  }
  require_range("t_end", settings.t_end, 0, 1e7);
  require_range("sample_interval", settings.sample_interval, 0.01, 0.5);
  validate_grid(settings, forcing);
  validate_start(settings);
}

std::vector<double> initial_front(const RunSettings& settings) {
  const int rows = settings.rows();
  std::vector<double> front(rows);
  const auto add_mode = [&](int mode, double amplitude) {
    for (int j = 0; j < rows; ++j)
      front[j] += amplitude * portable::cos(mode * pi * (j + 0.5) / rows);
  };
  if (settings.mode) {
    add_mode(*settings.mode, settings.amplitude);
    return front;
  }
  // The modes depend on the width alone, so that a seed gives the same start on every grid.
  const int modes = std::max(1, static_cast<int>(broadband_ell * settings.width / pi));
  Random random(settings.seed);
  for (int mode = 1; mode <= std::min(modes, rows - 1); ++mode) {
    add_mode(mode, settings.amplitude * std::sqrt(3.0 / modes) * random.uniform(-1, 1));
  }
  return front;
}

std::vector<double> sponge_retention(const RunSettings& settings, int columns) {
  return ramp(columns, sponge_share * settings.columns(),
              [](double depth) { return 3 * total_damping * square(depth); });
}

std::vector<double> gentle_sponge_retention(const RunSettings& settings) {
  return ramp(settings.columns(), 0.75 * settings.columns(),
              [](double depth) { return 4 * total_damping * square(depth) * depth; });
}

}  // namespace detcert
