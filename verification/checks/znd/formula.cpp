#include <cmath>
#include <functional>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/model/forcing.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

constexpr double alpha = 2.5;
constexpr double beta = 0.3;

struct Sample {
  std::string text;
  std::function<long double(long double xi, long double u)> plain;
};

/// Every operation, with u_s in each of its operands.
const std::vector<Sample> samples{
    {"xi + u_s - u_s * u_s / (2 - xi * u_s)",
     [](auto x, auto u) { return x + u - u * u / (2 - x * u); }},
    {"-xi^2 * (xi * u_s)^5 / 100 + (xi - u_s)^-3",
     [](auto x, auto u) { return -x * x * std::pow(x * u, 5) / 100 + std::pow(x - u, -3); }},
    {"u_s^-alpha + (2 * u_s)^(beta * u_s) + (-xi)^u_s + (xi * u_s)^0",
     [](auto x, auto u) {
       return std::pow(u, -alpha) + std::pow(2 * u, beta * u) + std::pow(-x, u) + 1;
     }},
    {"exp(xi * u_s) + log(2 * u_s - xi) + sqrt(3 * u_s - xi) + abs(xi * u_s) * pi",
     [](auto x, auto u) {
       return std::exp(x * u) + std::log(2 * u - x) + std::sqrt(3 * u - x) -
              x * u * std::acos(-1.0L);
     }},
    {"sin(xi * u_s) + cos(xi - u_s) + atan(xi * u_s)",
     [](auto x, auto u) { return std::sin(x * u) + std::cos(x - u) + std::atan(x * u); }},
    {"sinh(xi + u_s) + cosh(xi * u_s) + tanh(xi + 2 * u_s)",
     [](auto x, auto u) { return std::sinh(x + u) + std::cosh(x * u) + std::tanh(x + 2 * u); }},
    {"erf(xi * u_s) + 3 * erfc(xi + u_s)",
     [](auto x, auto u) { return std::erf(x * u) + 3 * std::erfc(x + u); }}};

DETCERT_CHECK(quick, "znd.formula",
              "A typed formula has the values and the derivative of its arithmetic") {
  std::vector<double> values;
  std::vector<double> slopes;
  for (const auto& [text, plain] : samples) {
    const Formula formula = parse_formula(text);
    for (const double xi : {0.0, -0.3, -1.1, -1.9}) {
      for (const double u_s : {0.7, 1.0, 1.3})
        values.push_back(static_cast<double>(formula.shape(alpha, beta)(xi, u_s) - plain(xi, u_s)));
      constexpr long double h = 1e-4;
      const long double slope = (8 * (plain(xi, 1 + h) - plain(xi, 1 - h)) -
                                 (plain(xi, 1 + 2 * h) - plain(xi, 1 - 2 * h))) /
                                (12 * h);
      slopes.push_back(static_cast<double>(formula.slope(alpha, beta)(xi) - slope));
    }
  }
  claim("values", "Each operation has the value that the C library gives in long double", "")
      .measured(largest(values))
      .at_most(2e-14, "ten roundings of terms under 10");
  claim("slopes", "Its derivative in u_s is that of fourth-order differences of those values", "")
      .measured(largest(slopes))
      .at_most(1e-13,
               "rounding of 1e-18 over the step of 1e-4, and h^4 / 30 times a fifth derivative "
               "under 3000");
}

DETCERT_CHECK(quick, "znd.far-heat",
              "Heat that a user's forcing releases far behind a gap is not lost") {
  const Forcing forcing =
      make_forcing({.zeta = 2, .formula = parse_formula("exp(-4 * xi^2) + exp(-(xi + 40)^2) / 4")});
  claim("", "Two bumps of equal area, 40 apart, each release half the heat", "eq. 3.2")
      .measured(forcing.remaining(-20, 1))
      .expected(1.0 / 64, "half of 1 / (8 zeta^2)")
      .within(1e-15, "rounding in a sum of some thousand terms");
}

}  // namespace
}  // namespace detcert
