#include "detcert/model/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

using Operation = Formula::Operation;
using Steps = std::vector<Formula::Step>;
using Results = std::array<double, Formula::longest>;

/// A whole exponent is taken by repeated squaring, so that the base may be negative, as xi is.
double power(double base, double exponent) {
  if (exponent != std::floor(exponent) || std::abs(exponent) > 1e6)
    return portable::pow(base, exponent);
  double product = 1;
  for (auto bits = static_cast<int>(std::abs(exponent)); bits > 0; bits /= 2, base *= base) {
    if (bits % 2 == 1) product *= base;
  }
  return exponent < 0 ? 1 / product : product;
}

double apply(Operation operation, double a, double b) {
  using portable::exp;
  // clang-format off
  switch (operation) {
    case Operation::add:      return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide:   return a / b;
    case Operation::power:    return power(a, b);
    case Operation::negate:   return -a;
    case Operation::abs:      return std::abs(a);
    case Operation::sqrt:     return std::sqrt(a);
    case Operation::exp:      return exp(a);
    case Operation::log:      return portable::log(a);
    case Operation::sin:      return portable::sin(a);
    case Operation::cos:      return portable::cos(a);
    case Operation::atan:     return portable::atan2(a, 1);
    case Operation::sinh:     return (exp(a) - exp(-a)) / 2;
    case Operation::cosh:     return (exp(a) + exp(-a)) / 2;
    case Operation::tanh:     return 1 - 2 / (exp(2 * a) + 1);
    case Operation::erf:      return 1 - portable::erfc(a);
    case Operation::erfc:     return portable::erfc(a);
    default:                  return NAN;
  }
  // clang-format on
}

/// dy/da, where y = operation(a, b).
double by_left(Operation operation, double a, double b, double y) {
  const auto bell = [&] { return 2 / std::sqrt(pi) * portable::exp(-square(a)); };
  // clang-format off
  switch (operation) {
    case Operation::multiply: return b;
    case Operation::divide:   return 1 / b;
    case Operation::power:    return b == 0 ? 0 : b * power(a, b - 1);
    case Operation::negate:   return -1;
    case Operation::abs:      return y / a;
    case Operation::sqrt:     return 1 / (2 * y);
    case Operation::exp:      return y;
    case Operation::log:      return 1 / a;
    case Operation::sin:      return portable::cos(a);
    case Operation::cos:      return -portable::sin(a);
    case Operation::atan:     return 1 / (1 + square(a));
    case Operation::sinh:     return apply(Operation::cosh, a, b);
    case Operation::cosh:     return apply(Operation::sinh, a, b);
    case Operation::tanh:     return 1 - square(y);
    case Operation::erf:      return bell();
    case Operation::erfc:     return -bell();
    default:                  return 1;
  }
  // clang-format on
}

/// dy/db, likewise.
double by_right(Operation operation, double a, double b, double y) {
  // clang-format off
  switch (operation) {
    case Operation::add:      return 1;
    case Operation::subtract: return -1;
    case Operation::multiply: return a;
    case Operation::divide:   return -y / b;
    case Operation::power:    return y == 0 ? 0 : y * portable::log(a);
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
      step = {.operation = Operation::number,
              .number = apply(operation, steps[left].number, steps[right].number)};
    }
  }
  return steps;
}

double evaluate(const Steps& steps, double xi, double u_s, Results& results) {
  double* result = results.data();
  for (const auto& [operation, left, right, number] : steps) {
    *result++ = has_operands(operation)          ? apply(operation, results[left], results[right])
                : operation == Operation::number ? number
                : operation == Operation::xi     ? xi
                                                 : u_s;
  }
  return results[steps.size() - 1];
}

}  // namespace

bool Formula::uses(Operation operation) const {
  return std::ranges::count(steps, operation, &Step::operation) > 0;
}

std::function<double(double, double)> Formula::shape(double alpha, double beta) const {
  return [program = specialised(steps, alpha, beta)](double xi, double u_s) {
    Results results;
    return evaluate(program, xi, u_s, results);
  };
}

std::function<double(double)> Formula::slope(double alpha, double beta) const {
  return [program = specialised(steps, alpha, beta)](double xi) {
    Results values;
    evaluate(program, xi, 1, values);
    std::vector<double> slopes;
    // A part without u_s adds nothing, even where its own derivative is infinite.
    std::vector<bool> varies;
    for (const auto& [operation, left, right, number] : program) {
      const bool left_varies = has_operands(operation) && varies[left];
      const bool right_varies = has_operands(operation) && varies[right];
      const double y = values[slopes.size()];
      double slope = operation == Operation::u_s ? 1 : 0;
      if (left_varies && (operation != Operation::abs || slopes[left] != 0))
        slope += by_left(operation, values[left], values[right], y) * slopes[left];
      if (right_varies)
        slope += by_right(operation, values[left], values[right], y) * slopes[right];
      slopes.push_back(slope);
      varies.push_back(operation == Operation::u_s || left_varies || right_varies);
    }
    if (std::isfinite(slopes.back())) return slopes.back();
    throw BadInput(
        fmt::format("the formula has no finite derivative in u_s at xi = {:.6g}, u_s = 1; it must "
                    "be smooth there",
                    xi));
  };
}

}  // namespace detcert
