#include "detcert/stability/contour.hpp"

#include <fmt/format.h>

#include "detcert/numerics/error.hpp"

namespace detcert {

using portable::abs;

Complex Contour::value(Complex sigma) {
  constexpr std::size_t budget = 100000;
  const auto [sample, fresh] = samples_.try_emplace({sigma.real(), sigma.imag()});
  if (!fresh) return sample->second;
  Complex result = dispersion_(sigma, Accuracy::survey).value;
  if (abs(result) < 1e-4) result = dispersion_(sigma, Accuracy::fine).value;
  if (!(abs(result) > 0 && abs(result) < HUGE_VAL) || samples_.size() > budget) {
    throw ComputationError(fmt::format("the phase of R could not be followed at sigma = {}{:+}i",
                                       sigma.real(), sigma.imag()));
  }
  return sample->second = result;
}

// Two roots beside a segment turn the phase by a whole circle, and leave its ends alike. So the
// halves of a segment are trusted only if R is also nearly straight along them: its second
// difference, or that which the enclosing segment implies, must be under its distance from zero.
void Contour::follow(Complex from, Complex to, Moments& moments, double outer_bend) {
  const double half = abs(to - from) / 2;
  // Short against all that can turn the phase away from the roots.
  double longest = std::max(1.5 / region_.delay, std::min(from.real(), to.real()) / 2);
  if (region_.ell > 0) {
    longest = std::min(longest, std::max({std::min(abs(from), abs(to)), region_.ell, 1e-9}) / 2);
  }
  const Complex middle = (from + to) / 2.0;
  const Complex start = value(from);
  const Complex centre = value(middle);
  const Complex end = value(to);
  const double bend = abs(start - 2.0 * centre + end);
  const double clearance = std::min({abs(start), abs(centre), abs(end)});
  const bool straight = std::max(bend, outer_bend / 4) < clearance &&
                        std::max(abs(centre - start), abs(end - centre)) < clearance / 2;
  if ((half <= longest && straight) || half < 1e-12) {
    moments.add((from + middle) / 2.0, portable::log(portable::divide(centre, start)));
    moments.add((middle + to) / 2.0, portable::log(portable::divide(end, centre)));
    return;
  }
  follow(from, middle, moments, bend);
  follow(middle, to, moments, bend);
}

Census Contour::census(const Box& box) {
  Moments moments{};
  follow({box.right, box.bottom}, {box.right, box.top}, moments);
  follow({box.right, box.top}, {box.left, box.top}, moments);
  follow({box.left, box.top}, {box.left, box.bottom}, moments);
  if (!box.mirrored()) follow({box.left, box.bottom}, {box.right, box.bottom}, moments);
  const auto over_roots = [&](Complex moment) {
    return box.mirrored() ? Complex{moment.imag() / pi} : moment * Complex{0, -1 / (2 * pi)};
  };
  return {static_cast<int>(std::lround(over_roots(moments.zeroth).real())),
          over_roots(moments.first), over_roots(moments.second)};
}

}  // namespace detcert
