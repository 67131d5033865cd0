#pragma once

// Errors on different grids can be compared, and so extrapolated, once each is fitted by the same
// few smooth functions. The fit also leaves out what changes from one cell to the next.

#include <functional>
#include <vector>

#include "verification/grading/fields/field_file.hpp"
#include "verification/grading/least_squares.hpp"

namespace detcert {

struct SmoothPart {
  std::vector<double> coefficients;
  double residual;   ///< the rms of what the fit leaves
  LeastSquares fit;  ///< which can make the coefficients orthonormal on its grid
};

/// The wave itself, then bells in x times cosines in y, as many as the coarsest grid resolves.
class SmoothBasis {
 public:
  /// The bells lie in `core`, where the wave is. `wave` is the exact u less its background.
  SmoothBasis(std::function<double(double x, double y)> wave, Interval domain, Interval core,
              const FieldFile& coarsest);

  [[nodiscard]] std::size_t size() const { return 1 + (centres_.size() + 2) * modes_; }
  [[nodiscard]] SmoothPart part_of(const FieldFile& field, const std::vector<double>& errors,
                                   const std::vector<double>& weights) const;

 private:
  void evaluate(double x, double y, std::vector<double>& values) const;

  std::function<double(double x, double y)> wave_;
  Interval domain_;
  std::vector<double> centres_;
  double step_ = 0;
  std::size_t modes_ = 1;
};

}  // namespace detcert
