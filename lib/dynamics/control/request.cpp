#include "detcert/dynamics/control/request.hpp"

#include <algorithm>

namespace detcert {
namespace {

bool names_a_grid(const RunRequest& request) {
  const RunSettings& named = request.settings;
  return named.dx != 0 || named.far_dx != 0 || (named.dy != 0 && !request.is_planar());
}

}  // namespace

bool RunRequest::is_planar() const {
  return settings.width / (settings.dy != 0 ? settings.dy : RunSettings{}.dy) < 1.5;
}

bool RunRequest::is_controlled() const {
  return tolerance != 0 || (settings.scheme.empty() && !names_a_grid(*this));
}

std::string RunRequest::first_scheme() const {
  if (!settings.scheme.empty()) return settings.scheme;
  if (names_a_grid(*this)) return "captured";
  return settings.y_order == 4 ? "fitted" : "spectral";
}

RunSettings RunRequest::single_run() const {
  RunSettings run = settings;
  run.scheme = first_scheme();
  if (run.dx == 0) run.dx = std::min(RunSettings{}.dx, coarsest_dx(make_forcing(run.model)));
  if (run.dy == 0) run.dy = RunSettings{}.dy;
  return run;
}

}  // namespace detcert
