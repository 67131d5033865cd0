#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "detcert/flow/field.hpp"
#include "detcert/flow/front.hpp"
#include "detcert/model/forcing.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {

/// How well the spectral scheme resolves the front, as the part of u that its highest modes hold.
struct Tails {
  double x = 0;  ///< the last Legendre term of the element at the shock
  double y = 0;  ///< the last third of the cosine modes of u_s
};

/// Past either of these the front rings, and the run stops. At alpha = 4.8 smooth cells reach 0.007
/// and 0.008 on dx = 0.2 and dy = 0.5, while a shock with a jump of 0.2 stops a run on any grid.
constexpr Tails ringing_tails{.x = 0.02, .y = 0.01};
/// Past these a run is worth a warning: smooth cells are then off by 1e-4 or more of their size.
constexpr Tails coarse_tails{.x = 0.002, .y = 0.002};
/// The first cosine mode of the tail.
constexpr int first_tail_mode(int rows) { return std::max(2 * rows / 3, 1); }

/// All that a scheme needs to go on.
struct FlowState {
  double time = 0;
  std::int64_t steps = 0;
  Field field;
  std::vector<double> x_s;  ///< the shock, if the field is attached to it
  double speed = 0;         ///< captured scheme: a slowly falling bound on |u - 1/2|
  /// Of the scheme that took the last step, and of the one that began the run. They differ only
  /// after a resume by another release.
  int revision = 1;
  int first_revision = 1;
  /// The hash of the state of another run from which this one started, if it did.
  std::string origin{};
  std::optional<Tails> tails{};  ///< spectral scheme: the largest so far, in any row and step
};

enum class SchemeKind { captured, fitted, spectral };

/// From its name in settings and files. Throws BadInput for one that is unknown.
SchemeKind scheme_kind(std::string_view name);

/// Raised whenever a scheme's bits change. Results that do not state theirs have revision 1.
///   captured 2: the potential in a cell that a shock cuts is that of a step, and u_s is not
///   extrapolated along the slope of a transverse shock.
///   captured 3: a forcing that is no Gaussian comes from a table. Gaussian runs keep revision 2.
///   fitted 2: the same table; a solve in y without a recurrence; steps that overlap.
constexpr int revision_of(SchemeKind scheme, bool tabulated_forcing) {
  if (scheme == SchemeKind::spectral) return 1;
  return scheme == SchemeKind::captured && tabulated_forcing ? 3 : 2;
}

/// The same by the names that a stored result has.
constexpr int scheme_revision(std::string_view scheme, std::string_view forcing = "gaussian") {
  return revision_of(scheme == "captured"   ? SchemeKind::captured
                     : scheme == "spectral" ? SchemeKind::spectral
                                            : SchemeKind::fitted,
                     !forcing.starts_with("gaussian"));
}

/// The same for a model. A formula with sinh, tanh or erf has one revision more, in which they do
/// not cancel near 0. So each scheme's next revision must skip a number.
int revision_for(std::string_view scheme, const Parameters& model);

/// A discretisation, in a channel with rigid walls, of the model
///   u_t + (u^2 / 2)_x + v_y = f(x - x_s, u_s),   (4.1)
///   v_x = u_y.                                   (4.2)
class Scheme {
 public:
  virtual ~Scheme() = default;

  /// The ZND wave with its shock at x_s in each row.
  [[nodiscard]] virtual FlowState start(const std::vector<double>& x_s) const = 0;
  virtual void advance(FlowState& state, double until) = 0;
  [[nodiscard]] virtual Front front(const FlowState& state) const = 0;
  /// The flow on cells that are fixed in the moving frame. Valid until the next call.
  virtual const Field& cartesian(const FlowState& state) = 0;
};

/// Outside this range of u_s the lead shock counts as lost.
constexpr double weakest_shock = 0.45;
constexpr double strongest_shock = 8;
/// Whether the largest |c| is that of a flow that has not blown up.
constexpr bool is_bounded(double fastest) { return fastest < 2 * strongest_shock; }

/// A run cannot go on. One on another grid, or under another scheme, might.
struct Breakdown : ComputationError {
  using ComputationError::ComputationError;
};

/// That error, with the time and place.
Breakdown breakdown(std::string_view what, double time, double x, double y);

/// Throws the breakdown if the lead shock is lost.
void require_shock(double u_s, double time, double x_s, double y);

/// The breakdown at the first cell of the field that is not finite, or else the largest.
Breakdown blow_up(const Field& field, double time);
/// The same within the first `columns`.
Breakdown blow_up(const Field& field, double time, int columns);

}  // namespace detcert
