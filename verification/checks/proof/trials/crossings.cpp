// Ranges, on functions whose segment reaches zero only in one tiny, known spot.
#include <fmt/format.h>

#include <cmath>

#include "detcert/numerics/parallel.hpp"
#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/segments.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;
using proof::Point;
using End = std::function<Ball(const Point&)>;

/// "clear", or where the segment from `first` to `last` is not, for these ell and delta = 1.
std::string verdict_on(const End& first, const End& last, const proof::Line& ell) {
  const auto entire = [](const End& end) {
    return proof::Entire{end, [=](const Point& at) { return upper(abs(end(at))); }};
  };
  const auto radius = [](const Ball& at) { return 1 + 3 * roughly(upper(at)); };
  try {
    show_no_crossing(
        [&](const Point&, int) {
          return proof::Ends{entire(first), entire(last)};
        },
        axis_charts(1, ell, radius), {.most_bits = 32});
  } catch (const proof::Crossing& crossing) {
    return fmt::format("{:.2f}i at {:.2f}", roughly(imag(crossing.point.sigma)),
                       roughly(crossing.point.rho));
  }
  return "clear";
}

/// On the axis this is the square of the distance from sigma = i im and ell, less `depth`.
End dip(double im, double ell, double depth) {
  return [=](const Point& at) {
    const Ball along = at.sigma - Ball(0, im);
    return (at.rho - ell) * (at.rho - ell) - along * along - depth;
  };
}

DETCERT_CHECK(quick, "proof.planted-crossings",
              "A range is refused if a zero touches the axis anywhere in it, however briefly") {
  struct Planted {
    std::string name;
    End first, last;
    proof::Line ell;
    std::string verdict;
  };
  const End one = [](const Point&) { return Ball(1); };
  const proof::Line all{0, 0.75};
  const auto at = [&](const std::string& name, double im, double ell, const proof::Line& range) {
    return Planted{name, one, dip(im, ell, 1e-7), range, fmt::format("{:.2f}i at {:.2f}", im, ell)};
  };
  // With this factor the interpolants err by far more than the dip is deep.
  const End turning = [](const Point& point) { return exp(2 * point.sigma + 3 * point.rho); };
  const auto turned = [&](double depth) {
    return [=](const Point& point) { return turning(point) * dip(1.3, 0.4, depth)(point); };
  };
  const End blurred = [](const Point& point) { return widened(dip(1.3, 0.4, -1e-7)(point), 2e-7); };
  const std::vector<Planted> cases{
      at("inner", 0.1, 0.6, all),
      at("branch-point", 0.78, 0.4, all),
      at("beyond", 0.82, 0.4, all),
      at("rim", 3.2, 0.74, all),
      at("planar-rim", 0.99, 0, {0, 0}),
      at("near-origin", 0.03, 0.01, all),
      at("beside-origin", 0.48, 0.2, all),
      at("first-strip", 0.3, 0.01, all),
      at("one-ell", 1.3, 0.4, {0.4, 0.4}),
      {"first-end", dip(1.3, 0.4, 1e-7), one, all, "1.30i at 0.40"},
      {"between-the-ends",
       [](const Point& point) { return Ball(1, 0) + Ball(0, 1) * dip(1.3, 0.4, 1e-7)(point); },
       [](const Point&) { return Ball(-1); }, all, "1.30i at 0.40"},
      {"hidden", turning, turned(1e-9), {0.3, 0.5}, "1.30i at 0.40"},
      {"blurred", one, blurred, {0.4, 0.4}, "1.30i at 0.40"},
      {"blurred-first", blurred, one, {0.4, 0.4}, "1.30i at 0.40"},
      {"near-miss", one, dip(1.3, 0.4, -1e-7), all, "clear"},
      {"turning-near-miss", turning, turned(-1e-7), {0.3, 0.5}, "clear"},
      {"outside", one, dip(1.3, 0.4, 1e-7), {0.41, 0.75}, "clear"}};
  const std::vector<std::string> verdicts = parallel_map(cases, [](const Planted& planted) {
    return verdict_on(planted.first, planted.last, planted.ell);
  });
  for (std::size_t i = 0; i < cases.size(); ++i) {
    claim(cases[i].name,
          cases[i].verdict == "clear" ? "A range that just misses a planted zero is proved"
                                      : "A planted zero is found, at its sigma and ell",
          "")
        .measured(verdicts[i])
        .expected(cases[i].verdict, "its construction")
        .exactly("a verdict");
  }
}

DETCERT_CHECK(quick, "proof.interpolant", "The prover's interpolants enclose what they say") {
  const proof::Patch patch{{{1, 2}, {-1, 3}}};
  const auto polynomial = [](const Ball& x, const Ball& y) {
    return pow(x - Ball(0, 1) * y, 3) - x * y * y;
  };
  std::vector<double> spreads, sides;
  proof::Interpolant part(polynomial, patch, {4, 5});
  for (int halvings = 0; halvings < 12; ++halvings) {
    for (const double x : {0.0, 0.5, 1.0}) {
      for (const double y : {0.0, 0.5, 1.0}) {
        const Ball value = polynomial(part.patch()[0].at(x), part.patch()[1].at(y));
        const Ball factor(0.6, -0.8);
        spreads.push_back(roughly(abs(value - part.centre()) / part.spread()));
        sides.push_back(roughly(real(factor * (part.centre() - value)) /
                                (real(factor * part.centre()) - part.least_real_part(factor))));
      }
    }
    part = part.half(halvings % 2, halvings % 3 % 2);
  }
  claim_covered("spread", "After each halving, a polynomial is within the spread of its centre",
                spreads);
  claim_covered("side", "And its real part, in a given direction, is above the least", sides);

  // The Lebesgue function of Chebyshev's nodes is largest at an end.
  const auto enlargement = [](int nodes) {
    double sum = 0;
    for (int j = 0; j < nodes; ++j) sum += 1 / std::tan(pi * (j + 0.5) / (2 * nodes));
    return sum / nodes;
  };
  const proof::Interpolant noisy([](const Ball&, const Ball&) { return proof::hull(-1, 1); }, patch,
                                 {30, 20});
  claim_covered("blur", "Its blur covers the worst that errors in the values can do",
                {enlargement(30) * enlargement(20) / roughly(noisy.blur())});
}

}  // namespace
}  // namespace detcert
