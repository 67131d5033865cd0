#include "detcert/flow/scheme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "detcert/numerics/portable.hpp"

namespace detcert {

SchemeKind scheme_kind(std::string_view name) {
  const auto found = std::ranges::find(all_schemes, name);
  if (found != all_schemes.end()) return static_cast<SchemeKind>(found - all_schemes.begin());
  throw BadInput(fmt::format("scheme = '{}' is unknown; use captured, fitted or spectral", name));
}

Revision revision_of(SchemeKind scheme, const Parameters& model) {
  constexpr std::array of_schemes{2, 2, 1};
  using enum Formula::Operation;
  const Formula& formula = model.formula;
  const int of_forcing = formula.uses(sinh) || formula.uses(tanh) || formula.uses(erf) ? 3
                         : model.forcing_name().starts_with("gaussian")                ? 1
                                                                                       : 2;
  return {of_schemes[static_cast<int>(scheme)], of_forcing};
}

// For a field of cell means. It has the shock at `x_s` if that is captured, and else at 0.
void Scheme::add_kick(FlowState& state, const std::vector<double>& x_s, double kick) const {
  const auto integral = [](double xi) {
    return std::sqrt(pi) / 2 * portable::erfc(-std::min(xi, 0.0));
  };
  Field& field = state.field;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) {
      const double xi = field.x(i) - (state.x_s.empty() ? x_s[j] : 0);
      field.column(i)[j] +=
          kick * (integral(xi + field.dx / 2) - integral(xi - field.dx / 2)) / field.dx;
    }
  }
  if (state.x_s.empty()) state.speed += std::max(kick, 0.0);
}

double window_end(const FlowState& state) {
  return std::ceil((std::ranges::max(state.x_s) + 1) / state.field.dx) * state.field.dx;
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
