#include "detcert/dynamics/control/ladder.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "detcert/flow/far_end.hpp"
#include "detcert/flow/run/simulation.hpp"

namespace detcert {
namespace {

struct Rungs {
  double dx, dy;  ///< of the first, for the paper's forcing
  double ratio;   ///< of one spacing to the next
};

/// In the order of SchemeKind. Each ratio divides a smooth flow's error by two or more.
constexpr std::array<Rungs, 3> usual_rungs{{{0.04, 0.2, 1.6}, {0.1, 0.32, 1.5}, {0.2, 0.5, 1.35}}};

/// Of the fastest mode, to which dy is in proportion where it is greater.
constexpr double usual_ell = 0.8;
/// Of the first spectral rung. At zeta = 1.05 nothing comes back from it until t = 1300.
constexpr double longest_spectral = 320;
/// Lengths differ from rung to rung, so that the difference of two also shows the far end's part.
constexpr double first_share_of_length = 0.85;
constexpr double length_ratio = 1.18;

/// Vectors hold 8 rows, and the cosine transform is fast for these factors.
bool is_quick(int rows) {
  for (const int factor : {2, 3, 5}) {
    while (rows % factor == 0) rows /= factor;
  }
  return rows == 1;
}

/// To three digits, so that a user can type it and the last bits of a root do not matter.
double tidy(double spacing) {
  double unit = 100;
  while (spacing * unit < 100) unit *= 10;
  return std::floor(spacing * unit + 1e-6) / unit;
}

}  // namespace

GridLadder::GridLadder(const RunRequest& request, const Wave& wave, const ChannelModes& modes)
    : request_(request),
      wave_(wave),
      modes_(modes),
      scheme_(scheme_kind(request.first_scheme())),
      least_length_(least_length(wave.forcing())) {}

int GridLadder::rows(double coarsest_dy, double ratio) const {
  const RunSettings& named = request_.settings;
  if (request_.is_planar()) return 1;
  const double ell = std::max({modes_.lasting.empty() ? 0 : modes_.lasting.front().ell,
                               named.mode.value_or(0) * pi / named.width / 2, usual_ell});
  double wanted = named.width / (named.dy != 0 ? named.dy : coarsest_dy * usual_ell / ell);
  int rows = 0;
  for (int level = 0; level <= level_; ++level, wanted *= ratio) {
    if (level == 0 && named.dy != 0) {
      rows = named.rows();
      continue;
    }
    // Up to an eighth fewer will do. A run of more than 1e9 is refused in any case.
    rows =
        8 * std::max(static_cast<int>(std::ceil(0.87 * std::min(wanted, 1e9) / 8)), rows / 8 + 1);
    while (scheme_ == SchemeKind::spectral && !is_quick(rows)) rows += 8;
  }
  return rows;
}

RunSettings GridLadder::rung() const {
  const RunSettings& named = request_.settings;
  const Forcing& forcing = wave_.forcing();
  const Rungs& usual = usual_rungs.at(static_cast<std::size_t>(scheme_));
  double finer = 1;
  double longer = first_share_of_length;
  for (int level = 0; level < level_; ++level) {
    finer *= usual.ratio;
    longer *= length_ratio;
  }
  RunSettings run = named;
  run.scheme = to_text(scheme_);
  if (scheme_ != scheme_kind(request_.first_scheme())) run.y_order = 2;
  run.far_dx = 0;
  const double first_dx = scheme_ == SchemeKind::captured
                              ? std::min(usual.dx, forcing.scale / 4)
                              : std::min(usual.dx, 0.499 * forcing.scale);
  run.dx =
      named.dx != 0 && level_ == 0 ? named.dx : tidy((named.dx != 0 ? named.dx : first_dx) / finer);
  run.dy = named.width / rows(usual.dy, usual.ratio);

  const double absorbing = model_length(wave_, modes_, run);
  const double longest =
      scheme_ == SchemeKind::spectral ? std::max(absorbing, longest_spectral) : absorbing;
  const double free = run.rows() == 1 ? 0 : unreturning_length(wave_, run.t_end);
  run.length =
      std::ceil(std::max({least_length_ * std::max(longer, 1.0),
                          std::min(longer * reach_ * longest, std::min(longer, 1.2) * free)}));
  if (scheme_ == SchemeKind::spectral && !deep_reaction_) {
    const double first = named.far_dx != 0 ? named.far_dx : model_far_dx(wave_, modes_);
    run.far_dx = std::max(run.dx, tidy(first / finer));
  }
  return run;
}

void GridLadder::require_valid() const {
  const RunSettings& named = request_.settings;
  require_range("width", named.width, 1e-3, 1e5);
  require_range("t_end", named.t_end, 0, 1e7);
  if (named.dx != 0) require_range("dx", named.dx, 1e-5, 1e5);
  if (named.dy != 0) require_range("dy", named.dy, 1e-5, 1e5);
  RunSettings first = rung();
  if (named.length != 0) first.length = named.length;
  if (named.far_dx != 0) first.far_dx = named.far_dx;
  validate(first, wave_.forcing());
}

bool GridLadder::make_room_for_reaction() {
  if (rung().far_dx != 0) return deep_reaction_ = true;
  if (least_length_ >= longest_for_reaction) return false;
  least_length_ = 2 * rung().length;
  return true;
}

bool GridLadder::change_scheme() {
  if (!request_.settings.scheme.empty() || scheme_ == SchemeKind::captured) return false;
  scheme_ = scheme_ == SchemeKind::spectral ? SchemeKind::fitted : SchemeKind::captured;
  level_ = 0;
  return true;
}

}  // namespace detcert
