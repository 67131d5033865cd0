#pragma once

#include <optional>
#include <vector>

#include "detcert/flow/front.hpp"

namespace detcert {

/// A front's motion in a few numbers at even times: its shape at fixed shares of the width, and its
/// mean speed. They do not depend on the rows, so fronts of two grids can be compared. x_s is used
/// since it is smooth where u_s has a shock, or the jitter of a captured one.
class Trace {
 public:
  explicit Trace(const FrontHistory& history);

  /// How far the front is from another at the same times, as a share of its own rms motion.
  [[nodiscard]] double distance_from(const Trace& other) const;

  struct Return {
    double lag;
    double miss;  ///< the distance from the front so much earlier, as that share
  };
  /// Each lag of up to a third of the duration after which the front comes near to repeating, the
  /// shortest first.
  [[nodiscard]] std::vector<Return> returns() const;

  /// The lag close to this one after which the front comes nearest to repeating.
  [[nodiscard]] double period_near(double lag) const;
  /// The time after which the front repeats to 1%, from the start of the trace to its end.
  [[nodiscard]] std::optional<double> period() const;

 private:
  /// Over the samples from `first` on, for a lag in samples.
  [[nodiscard]] double miss(double lag, std::size_t first, std::size_t end) const;
  /// The least miss within a sample of a lag, over the last third.
  [[nodiscard]] Return best_near(double lag) const;
  /// The same over as many such lags as reach back to the start, which gives more digits.
  [[nodiscard]] Return over_many(double lag) const;

  double interval_ = 0;
  std::vector<std::vector<double>> samples_;
};

}  // namespace detcert
