#pragma once

#include <functional>
#include <string>
#include <vector>

namespace detcert {

/// The shape of a forcing as arithmetic in xi, u_s, alpha and beta. `parse_formula` in
/// io/formula_text.hpp makes one. It has the same bits on every CPU, and threads may share it. A
/// part may pass the range of a double, if the whole does not.
struct Formula {
  enum class Operation {
    // clang-format off
    xi, u_s, alpha, beta, number,
    add, subtract, multiply, divide, power,
    negate, abs, sqrt, exp, log, sin, cos, atan, sinh, cosh, tanh, erf, erfc,
    // clang-format on
  };
  /// One operation on the results of earlier steps. The last step gives the shape.
  struct Step {
    Operation operation;
    std::size_t left = 0;
    std::size_t right = 0;
    double number = 0;

    bool operator==(const Step&) const = default;
  };
  static constexpr std::size_t longest = 1000;  ///< in characters, and so in steps

  std::string text{};
  std::vector<Step> steps{};

  [[nodiscard]] bool empty() const { return steps.empty(); }
  [[nodiscard]] bool uses(Operation operation) const;
  /// Its value at (xi, u_s).
  [[nodiscard]] std::function<double(double, double)> shape(double alpha, double beta) const;
  /// Its derivative in u_s at (xi, 1), by the chain rule. It throws BadInput at a kink.
  [[nodiscard]] std::function<double(double)> slope(double alpha, double beta) const;

  bool operator==(const Formula&) const = default;
};

}  // namespace detcert
