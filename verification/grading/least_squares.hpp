#pragma once

#include <vector>

namespace detcert {

/// Linear least squares by the normal equations, one row at a time.
class LeastSquares {
 public:
  explicit LeastSquares(std::size_t unknowns) : normal_(unknowns * unknowns), right_(unknowns) {}

  void add(const std::vector<double>& row, double value, double weight = 1);

  struct Solution {
    std::vector<double> unknowns;
    std::vector<double> variances;  ///< for values whose own variances are 1 over their weights
  };
  [[nodiscard]] Solution solve() const;

  /// A combination of the columns in an orthonormal basis, whose first vector is the first column.
  [[nodiscard]] std::vector<double> orthonormal(const std::vector<double>& unknowns) const;

 private:
  std::vector<double> normal_;  ///< its lower triangle, row by row
  std::vector<double> right_;
};

}  // namespace detcert
