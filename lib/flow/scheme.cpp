#include "detcert/flow/scheme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace detcert {

SchemeKind scheme_kind(std::string_view name) {
  if (name == "captured") return SchemeKind::captured;
  if (name == "fitted") return SchemeKind::fitted;
  if (name == "spectral") return SchemeKind::spectral;
  throw BadInput(fmt::format("scheme = '{}' is unknown; use captured, fitted or spectral", name));
}

Breakdown breakdown(std::string_view what, double time, double x, double y) {
  return Breakdown{fmt::format("{} at t = {:.6g}, x = {:.4g}, y = {:.4g}", what, time, x, y)};
}

void require_shock(double u_s, double time, double x_s, double y) {
  if (u_s > weakest_shock && u_s < strongest_shock) return;
  throw breakdown("the lead shock was lost", time, x_s, y);
}

Breakdown blow_up(const Field& field, double time) { return blow_up(field, time, field.columns); }

Breakdown blow_up(const Field& field, double time, int columns) {
  const auto size = [](double c) { return std::isfinite(c) ? std::abs(c) : HUGE_VAL; };
  const double* worst = std::ranges::max_element(field.column(0), field.column(columns), {}, size);
  const std::ptrdiff_t index = worst - field.column(0);
  return breakdown(fmt::format("the flow blew up (u = {:.3g})", *worst + 0.5), time,
                   field.x(static_cast<int>(index / field.pitch())),
                   field.y(static_cast<int>(index % field.pitch())));
}

}  // namespace detcert
