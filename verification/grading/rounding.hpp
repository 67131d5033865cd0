#pragma once

#include <vector>

namespace detcert {

/// The median magnitude of normal noise, in deviations.
constexpr double median_magnitude = 0.6745;

/// How far the numbers of a column can be from what the solver held, judged by the digits that they
/// use. That covers a fixed count of digits, a fixed count of decimals, and single precision.
class Rounding {
 public:
  /// `quantum` is the step that the file packed them in, which their digits do not show.
  explicit Rounding(const std::vector<double>& column = {}, double quantum = 0);

  /// Half a unit in the last place of a value of the column.
  [[nodiscard]] double of(double value) const;
  /// The most that a value has.
  [[nodiscard]] int digits() const { return digits_; }
  /// Whether every value could be that of a 32-bit number.
  [[nodiscard]] bool may_be_single() const { return single_; }

 private:
  double quantum_;
  int digits_ = 0;
  int finest_place_ = 0;  ///< the power of ten of the last digit that any value uses
  bool single_ = false;
};

/// The largest rounding of a coordinate. Short decimals such as 0.025, 0.075 are exact, and give 0.
double coordinate_rounding(const std::vector<double>& coordinate);

}  // namespace detcert
