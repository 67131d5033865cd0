#include "detcert/model/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"
#include "detcert/numerics/wide.hpp"

namespace detcert {
namespace {

using Operation = Formula::Operation;
using Steps = std::vector<Formula::Step>;
using portable::erfc, portable::exp, portable::log, portable::sinh, std::abs, std::sqrt;

// A Number is a double or, where that overflows on the way to a result, a Wide.

/// A whole exponent is taken by repeated squaring, so that the base may be negative, as xi is.
template <class Number>
Number power(Number base, double exponent) {
  if (exponent != std::floor(exponent) || abs(exponent) > 1e6) return exp(exponent * log(base));
  Number product = 1;
  for (auto bits = static_cast<int>(abs(exponent)); bits > 0; bits /= 2, base = base * base) {
    if (bits % 2 == 1) product = product * base;
  }
  return exponent < 0 ? 1 / product : product;
}

template <class Number>
Number apply(Operation operation, Number a, Number b) {
  const auto x = static_cast<double>(a);
  // clang-format off
  switch (operation) {
    case Operation::add:      return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide:   return a / b;
    case Operation::power:    return power(a, static_cast<double>(b));
    case Operation::negate:   return -a;
    case Operation::abs:      return abs(a);
    case Operation::sqrt:     return sqrt(a);
    case Operation::exp:      return exp(a);
    case Operation::log:      return log(a);
    case Operation::sin:      return portable::sin(x);
    case Operation::cos:      return portable::cos(x);
    case Operation::atan:     return portable::atan2(x, 1);
    case Operation::sinh:     return sinh(a);
    case Operation::cosh:     return (exp(a) + exp(-a)) / 2;
    case Operation::tanh:     return portable::tanh(x);
    case Operation::erf:      return portable::erf(x);
    case Operation::erfc:     return erfc(a);
    default:                  return NAN;
  }
  // clang-format on
}

/// dy/da, where y = operation(a, b).
template <class Number>
Number by_left(Operation operation, Number a, Number b, Number y) {
  const auto bell = [&] { return 2 / sqrt(pi) * exp(-(a * a)); };
  // clang-format off
  switch (operation) {
    case Operation::multiply: return b;
    case Operation::divide:   return 1 / b;
    case Operation::power:    return b == 0 ? 0 : b * apply(operation, a, b - 1);
    case Operation::negate:   return -1;
    case Operation::abs:      return y / a;
    case Operation::sqrt:     return 1 / (2 * y);
    case Operation::exp:      return y;
    case Operation::log:      return 1 / a;
    case Operation::sin:      return apply(Operation::cos, a, b);
    case Operation::cos:      return -apply(Operation::sin, a, b);
    case Operation::atan:     return 1 / (1 + a * a);
    case Operation::sinh:     return apply(Operation::cosh, a, b);
    case Operation::cosh:     return sinh(a);
    case Operation::tanh:     return 1 - y * y;
    case Operation::erf:      return bell();
    case Operation::erfc:     return -bell();
    default:                  return 1;
  }
  // clang-format on
}

/// dy/db, likewise.
template <class Number>
Number by_right(Operation operation, Number a, Number b, Number y) {
  // clang-format off
  switch (operation) {
    case Operation::add:      return 1;
    case Operation::subtract: return -1;
    case Operation::multiply: return a;
    case Operation::divide:   return -y / b;
    case Operation::power:    return y == 0 ? 0 : y * log(a);
    default:                  return 0;
  }
  // clang-format on
}

bool has_operands(Operation operation) { return operation > Operation::number; }

/// With alpha and beta put in, and all that then is constant worked out.
Steps specialised(Steps steps, double alpha, double beta) {
  require_range("the number of a formula's steps", static_cast<double>(steps.size()), 1,
                Formula::longest);
  for (Formula::Step& step : steps) {
    const auto [operation, left, right, number] = step;
    if (operation == Operation::alpha) step = {.operation = Operation::number, .number = alpha};
    if (operation == Operation::beta) step = {.operation = Operation::number, .number = beta};
    if (has_operands(operation) && steps.at(left).operation == Operation::number &&
        steps.at(right).operation == Operation::number) {
      const double value = apply(operation, steps[left].number, steps[right].number);
      if (std::isfinite(value)) step = {.operation = Operation::number, .number = value};
    }
  }
  return steps;
}

/// `results` has room for each step's.
template <class Number>
double evaluate(const Steps& steps, double xi, double u_s, Number* results) {
  Number* result = results;
  for (const auto& [operation, left, right, number] : steps) {
    *result++ = has_operands(operation)          ? apply(operation, results[left], results[right])
                : operation == Operation::number ? number
                : operation == Operation::xi     ? xi
                                                 : u_s;
  }
  return static_cast<double>(results[steps.size() - 1]);
}

/// From the values of the steps at u_s = 1.
template <class Number>
double differentiate(const Steps& steps, const std::vector<Number>& values) {
  std::vector<Number> slopes;
  // A part without u_s adds nothing, even where its own derivative is infinite.
  std::vector<bool> varies;
  for (const auto& [operation, left, right, number] : steps) {
    const bool left_varies = has_operands(operation) && varies[left];
    const bool right_varies = has_operands(operation) && varies[right];
    const Number y = values[slopes.size()];
    Number slope = operation == Operation::u_s ? 1 : 0;
    if (left_varies && (operation != Operation::abs || slopes[left] != 0))
      slope = slope + by_left(operation, values[left], values[right], y) * slopes[left];
    if (right_varies)
      slope = slope + by_right(operation, values[left], values[right], y) * slopes[right];
    slopes.push_back(slope);
    varies.push_back(operation == Operation::u_s || left_varies || right_varies);
  }
  return static_cast<double>(slopes.back());
}

bool overflowed(std::span<const double> values) {
  return !std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

/// An overflow may also give a finite result, right as in 1 - 1 / inf or wrong as in
/// exp(-log(inf) / 800). A right one is kept, so that stored runs keep their bits.
double mended(double plain, double wide) {
  constexpr double rounding = 1e-12;  // of an exponential near its overflow
  constexpr double died_out = 1e-100;
  return abs(plain - wide) <= rounding * abs(wide) + died_out && std::isfinite(wide) ? plain : wide;
}

}  // namespace

bool Formula::uses(Operation operation) const {
  return std::ranges::count(steps, operation, &Step::operation) > 0;
}

std::function<double(double, double)> Formula::shape(double alpha, double beta) const {
  return [program = specialised(steps, alpha, beta)](double xi, double u_s) {
    std::array<double, Formula::longest> results;
    const double value = evaluate(program, xi, u_s, results.data());
    if (!overflowed({results.data(), program.size()})) return value;
    return mended(value, evaluate(program, xi, u_s, std::vector<Wide>(program.size()).data()));
  };
}

std::function<double(double)> Formula::slope(double alpha, double beta) const {
  return [program = specialised(steps, alpha, beta)](double xi) {
    std::vector<double> values(program.size());
    evaluate(program, xi, 1, values.data());
    double slope = differentiate(program, values);
    if (overflowed(values) || !std::isfinite(slope)) {
      std::vector<Wide> wide(program.size());
      evaluate(program, xi, 1, wide.data());
      slope = mended(slope, differentiate(program, wide));
    }
    if (std::isfinite(slope)) return slope;
    throw BadInput(
        fmt::format("the formula has no finite derivative in u_s at xi = {:.6g}, u_s = 1; it must "
                    "be smooth there",
                    xi));
  };
}

}  // namespace detcert
