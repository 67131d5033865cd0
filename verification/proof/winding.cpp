#include "verification/proof/winding.hpp"

#include <utility>

#include "verification/proof/theorem.hpp"

namespace detcert::proof {
namespace {

/// p = the sum of c_k cos(k angle), where the angle runs from 0 at `from` to pi at `to`.
class Interpolant {
 public:
  Interpolant(const Analytic& function, const Ball& from, const Ball& to, int nodes)
      : middle_((from + to) / 2), half_((to - from) / 2), coefficients_(nodes) {
    for (int j = 0; j < nodes; ++j) {
      const Ball angle = Ball::pi() * (j + 0.5) / nodes;
      const Ball sample = function.value(place(angle)) / nodes;
      const Series waves = cosines(angle);
      for (int k = 0; k < nodes; ++k)
        coefficients_[k] = coefficients_[k] + (k == 0 ? 1 : 2) * sample * waves[k];
    }
    for (int k = 0; k < nodes; ++k) steepest_ = upper(steepest_ + k * abs(coefficients_[k]));
  }

  [[nodiscard]] Ball place(const Ball& angle) const { return middle_ - half_ * cos(angle); }

  [[nodiscard]] Ball at(const Ball& angle) const {
    Series terms = cosines(angle);
    for (std::size_t k = 0; k < terms.size(); ++k) terms[k] = terms[k] * coefficients_[k];
    return sum(terms);
  }

  /// At least |dp / d angle|.
  [[nodiscard]] const Ball& steepest() const { return steepest_; }

 private:
  [[nodiscard]] Series cosines(const Ball& angle) const {
    Series waves;
    for (int k = 0; k < static_cast<int>(coefficients_.size()); ++k)
      waves.push_back(cos(k * angle));
    return waves;
  }

  Ball middle_, half_;
  Series coefficients_;
  Ball steepest_;
};

/// The centres of discs that cover the function's values in order. Each radius is under half the
/// centre's distance from zero, so the argument in it is within pi/6 of the centre's.
using Chain = std::vector<Ball>;

/// Nothing if the line is better halved.
std::optional<Chain> cover(const Interpolant& interpolant, const Ball& error) {
  constexpr std::size_t most_discs = 500;
  Chain chain;
  std::vector<std::pair<Ball, Ball>> pending{{0, Ball::pi()}};
  while (!pending.empty()) {
    const auto [low, high] = pending.back();
    pending.pop_back();
    const Ball angle = (low + high) / 2;
    const Ball value = interpolant.at(angle);
    const Ball size = abs(midpoint(value));
    const Ball spread = interpolant.steepest() * (high - low) / 2;
    if (surely_less(2 * (radius(value) + error + spread), size)) {
      chain.push_back(midpoint(value));
      continue;
    }
    if (!surely_less(8 * error, size) || chain.size() + pending.size() > most_discs)
      return std::nullopt;
    if (!surely_less(8 * radius(value), size)) throw NearZero{interpolant.place(angle)};
    pending.emplace_back(angle, high);
    pending.emplace_back(low, angle);
  }
  return chain;
}

void extend(Chain& chain, const Analytic& function, const Arc& line, int nodes,
            const std::function<void(double)>& advance) {
  std::vector<std::pair<Ball, Ball>> pending{{line.from, line.to}};
  while (!pending.empty()) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    const Ball middle = (from + to) / 2;
    const Ball error = interpolation_error(function, from, to, nodes);
    const Ball value = function.value(middle);
    if (!surely_less(8 * radius(value), abs(midpoint(value))) ||
        !surely_less(radius(middle), abs(to - from)))
      throw NearZero{middle};
    // One value shows whether the others are worth their cost.
    const std::optional<Chain> part = surely_less(64 * error, abs(value))
                                          ? cover(Interpolant(function, from, to, nodes), error)
                                          : std::nullopt;
    if (part) {
      chain.insert(chain.end(), part->begin(), part->end());
      advance(roughly((to - from) / (line.to - line.from)));
    } else {
      pending.emplace_back(middle, to);
      pending.emplace_back(from, middle);
    }
  }
}

}  // namespace

Ball interpolation_error(const Analytic& function, const Ball& from, const Ball& to, int nodes) {
  Ball least = Ball::unknown();
  for (double distance = 0.75; distance < 256; distance *= 1.25) {
    const Ball near = (from + to) / 2 + (to - from) / 2 * widened(hull(-1, 1), distance);
    const Ball error = upper(2 * function.bound(near) / pow(2 * distance, nodes));
    if (!least.is_finite() || surely_less(error, least)) least = error;
  }
  return least;
}

int half_turns(const Analytic& function, const std::vector<Arc>& arcs, int nodes,
               const std::function<void(double)>& advance) {
  Chain chain;
  for (const Arc& arc : arcs) {
    try {
      extend(chain, function.after(arc.map), arc, nodes,
             [&](double share) { advance(share / static_cast<double>(arcs.size())); });
    } catch (const NearZero& near) {
      throw NearZero{arc.map(near.place)};
    }
  }
  // Neighbouring discs share a value, so their centres are under pi/3 apart in argument.
  Ball turning;
  for (std::size_t i = 1; i < chain.size(); ++i) turning = turning + arg(chain[i] / chain[i - 1]);
  // Each end adds under pi/6.
  const std::optional<int> turns = only_integer(turning / Ball::pi() + hull(-1, 1) / 3);
  if (!turns) throw Refusal("the argument does not change by a multiple of pi");
  return *turns;
}

}  // namespace detcert::proof
