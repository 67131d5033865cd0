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

enum class SchemeKind { captured, fitted, spectral };

/// Their names in settings and files, in that order.
inline const std::vector<std::string> all_schemes{"captured", "fitted", "spectral"};

/// Throws BadInput for a name that is unknown.
SchemeKind scheme_kind(std::string_view name);
inline std::string to_text(SchemeKind scheme) { return all_schemes[static_cast<int>(scheme)]; }

/// Each number is raised whenever the bits of its part of a run change.
struct Revision {
  int scheme = 1;
  int forcing = 1;

  bool operator==(const Revision&) const = default;
};

/// This release's.
Revision revision_of(SchemeKind scheme, const Parameters& model);

/// All that a scheme needs to go on.
struct FlowState {
  double time = 0;
  std::int64_t steps = 0;
  Field field;
  std::vector<double> x_s;  ///< the shock, if the field is attached to it
  double speed = 0;         ///< captured scheme: a slowly falling bound on |u - 1/2|
  /// The one that took the last step, and the one that began the run. They differ only
  /// after a resume by another release.
  Revision revision{};
  Revision first_revision{};
  /// The hash of the state of another run from which this one started, if it did.
  std::string origin{};
  std::optional<Tails> tails{};  ///< spectral scheme: the largest so far, in any row and step
};

/// A discretisation, in a channel with rigid walls, of the model
///   u_t + (u^2 / 2)_x + v_y = f(x - x_s, u_s),   (4.1)
///   v_x = u_y.                                   (4.2)
class Scheme {
 public:
  virtual ~Scheme() = default;

  /// The ZND wave with its shock at x_s in each row.
  [[nodiscard]] virtual FlowState start(const std::vector<double>& x_s) const = 0;
  /// Adds kick exp(-xi^2) to u behind the shock, which is at x_s.
  virtual void add_kick(FlowState& state, const std::vector<double>& x_s, double kick) const;
  virtual void advance(FlowState& state, double until) = 0;
  [[nodiscard]] virtual Front front(const FlowState& state) const = 0;
  /// The flow on cells that are fixed in the moving frame. Valid until the next call.
  virtual const Field& cartesian(const FlowState& state) = 0;
};

/// Where the cells of a scheme that is attached to the shock end, a little ahead of all of it.
double window_end(const FlowState& state);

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
