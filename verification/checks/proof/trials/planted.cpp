// Counting and enclosing, on functions whose zeros are known and are placed to mislead.
#include <fmt/format.h>

#include "verification/proof/region.hpp"
#include "verification/proof/rouche.hpp"
#include "verification/proof/winding.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Analytic;
using proof::Ball;

/// Ball arithmetic bounds an entire function by itself.
Analytic entire(const std::function<Ball(const Ball&)>& function) {
  return {function, [function](const Ball& z) { return upper(abs(function(z))); }};
}

/// Zero at re +- i im.
Ball pair_at(const Ball& z, double re, double im) { return (z - re) * (z - re) + pow(Ball(im), 2); }

/// The zeros in 0 < Re z < 2, |Im z| < 2, or -1 if one is too near the contour.
int zeros_in_box(const proof::Approximation& function, int nodes) {
  try {
    return half_turns(function, {{{2, Ball(2, 2)}}, {{Ball(2, 2), Ball(0, 2)}}, {{Ball(0, 2), 0}}},
                      nodes);
  } catch (const proof::NearZero&) {
    return -1;
  }
}

DETCERT_CHECK(
    quick, "proof.planted-zeros",
    "The proved count sees planted zeros just inside the contour, and none just outside") {
  struct Planted {
    std::string name, statement;
    Analytic function;
    int nodes, count;
  };
  const auto pairs = [](double re, double other_re, double other_im) {
    return entire(
        [=](const Ball& z) { return pair_at(z, re, 0.7) * pair_at(z, other_re, other_im); });
  };
  const Analytic blurred =
      entire([](const Ball& z) { return widened(pair_at(z, 1e-9, 0.7), 1e-6); });
  // So loose a bound leaves an interpolation error of 3e-3 in eight nodes, however short the line.
  const Analytic loose{[](const Ball& z) { return pair_at(z, 1e-3, 0.7); },
                       [](const Ball&) { return 1.5e-3 * pow(Ball(496), 8); }};
  const std::vector<Planted> cases{
      {"inside", "Two close pairs 1e-9 inside the contour are counted", pairs(1e-9, 1e-9, 0.700001),
       8, 4},
      {"outside", "Two just outside are not", pairs(-1e-9, -1e-9, 0.700001), 8, 0},
      {"astride", "Of two on either side, one is", pairs(1e-6, -1e-6, 0.7), 8, 2},
      {"between", "A zero inside by less than the error of interpolation is counted",
       entire([](const Ball& z) { return pair_at(z, 1e-12, 0.7) * exp(3 * z); }), 5, 2},
      {"between-outside", "And its mirror image is not",
       entire([](const Ball& z) { return pair_at(z, -1e-12, 0.7) * exp(3 * z); }), 5, 0},
      {"on", "A zero on the contour stops the count", pairs(0, 1, 1), 8, -1},
      {"loose", "So does a dip to 1.4e-3, if the interpolant may err by more", loose, 8, -1},
      {"blurred", "So does one that is nearer than the values can tell", blurred, 8, -1},
      // Zeros at (log 2 + (2 k + 1) pi i) / 20, for -6 <= k <= 5.
      {"waves", "Twelve zeros of a function that turns faster than its nodes are all counted",
       entire([](const Ball& z) { return 1 + 2 * exp(-20 * z); }), 6, 12}};
  for (const Planted& planted : cases) {
    claim(planted.name, planted.statement, "")
        .measured(zeros_in_box({planted.function}, planted.nodes))
        .expected(planted.count, "its construction; -1 is a refusal")
        .exactly("a count");
  }

  // z^n is the worst case: its interpolant errs by exactly 2^(1 - n).
  const Ball error =
      proof::Remainder([](const Ball& z) { return abs(pow(z, 2)); }, {-1, 1}).with(2);
  claim("interpolation", "The bound on the interpolation error covers that of z^2 in two nodes", "")
      .measured(0.5 / roughly(error))
      .at_most(1, "the share of its bound that it takes");
}

DETCERT_CHECK(quick, "proof.planted-doubts",
              "A function that is known only roughly is counted only if the doubt cannot matter") {
  using Function = std::function<Ball(const Ball&)>;
  // On the contour this is least at 0.7 i, to within 1e-4 of its size, and is there 0.014.
  const auto lead = [](const Ball& z) { return pair_at(z, 0.01, 0.7); };
  const auto constant = [](double size) -> Function {
    return [=](const Ball&) { return Ball(size); };
  };
  const Function none = constant(0);
  const Analytic bounded{lead, [=](const Ball& z) { return upper(abs(lead(z)) + abs(z) + 1); }};
  // In eight nodes this bound leaves an error of 1e-3, however short the line.
  const Analytic loose{lead, [](const Ball&) { return 0.5e-3 * pow(Ball(496), 8); }};
  const auto rising = [](const Ball& z) { return 0.01401 * z / 0.7; };
  const auto blurred = [](const Ball&) { return proof::widened(0, 0.0101); };
  const auto outward = [](const Ball& z) { return 0.71 * (z - Ball(1, 1)); };
  const auto spike = [](const Ball& z) { return 1e-9 / abs(z - Ball(1e-10, 1.3)); };
  const Analytic one{constant(1), constant(1e9)};
  struct Planted {
    std::string name, statement;
    proof::Approximation function;
    int count;
  };
  const std::vector<Planted> cases{
      {"small",
       "Doubts that add up to just under the least value leave the count",
       {bounded, constant(0.007), constant(0.00699)},
       2},
      {"rival", "A rival that is just above it stops the count", {bounded, rising, none}, -1},
      {"rest",
       "So does such a rest",
       {bounded, none, [=](const Ball& z) { return abs(rising(z)); }},
       -1},
      {"both", "So do the two together", {bounded, constant(0.007), constant(0.00701)}, -1},
      {"corners",
       "So does a rival that is the larger only at the corners",
       {one, outward, none},
       -1},
      {"spike",
       "So does a rest that is the larger only for 2e-9 of the way",
       {one, none, spike},
       -1},
      {"blurred",
       "So does a rival whose values cannot be told from that",
       {bounded, blurred, none},
       -1},
      {"loose",
       "So does one that is too near for the errors of both interpolants",
       {loose, constant(0.0121), none},
       -1}};
  for (const Planted& planted : cases) {
    claim(planted.name, planted.statement, "")
        .measured(zeros_in_box(planted.function, 8))
        .expected(planted.count, "its construction; -1 is a refusal")
        .exactly("a count");
  }
}

DETCERT_CHECK(quick, "proof.contour",
              "The prover's contour is the boundary of the region that it claims") {
  constexpr double radius = 2;
  const Ball rho = 0.5;
  const auto zeros_with = [&](double re, double im) {
    const Analytic of_sigma = entire([=](const Ball& sigma) { return pair_at(sigma, re, im); });
    const Analytic of_nu = of_sigma.after([&](const Ball& nu) { return nu - rho * rho / nu; });
    return -proof::half_turns({of_nu}, contour(rho, radius), 12);
  };
  // Near the origin, at the branch point, beyond it, and at the region's rim.
  for (const double im : {0.1, 1.0, 1.5, 1.999}) {
    for (const double re : {1e-6, -1e-6}) {
      claim(fmt::format("{}{:+}i", re, im),
            "The contour in nu runs along the imaginary axis of sigma", "")
          .measured(zeros_with(re, im))
          .expected(re > 0 ? 2 : 0, "the side of the planted pair")
          .exactly("a count");
    }
  }
  claim("far-side", "It reaches the radius on the real axis too", "")
      .measured(zeros_with(1.999, 0.01))
      .expected(2, "the planted pair")
      .exactly("a count");
}

DETCERT_CHECK(quick, "proof.planted-discs", "A disc is said to hold one zero only when it does") {
  struct Planted {
    std::string name, statement;
    std::function<Ball(const Ball&)> function;
    std::string shown;
  };
  // The last two equal z and 1 at z = -1 and 1, where the line is fitted.
  const std::vector<Planted> cases{
      {"one", "A disc with one zero near its rim is seen to hold it",
       [](const Ball& z) { return z - Ball(0, 0.95); }, "one"},
      {"none", "One with the zero just outside is seen to hold none",
       [](const Ball& z) { return z - Ball(0, 1.05); }, "none"},
      {"three", "One with three zeros is not taken to hold one",
       [](const Ball& z) { return z + 2 * z * (z * z - 1); }, "undecided"},
      {"two", "One with two zeros is not taken to hold none",
       [](const Ball& z) { return 1 + 0.625 * (z * z - 1); }, "undecided"}};
  const Ball radius = 0x1p-12;
  for (const Planted& planted : cases) {
    const proof::LinearModel model = linear_model(
        entire([&](const Ball& sigma) { return planted.function(sigma / radius); }), 0, radius);
    const std::string shown =
        std::string(model.shows_one_zero() ? "one" : "") + (model.shows_no_zero() ? "none" : "");
    claim(planted.name, planted.statement, "")
        .measured(shown.empty() ? "undecided" : shown)
        .expected(planted.shown, "its construction")
        .exactly("a verdict");
  }
}

}  // namespace
}  // namespace detcert
