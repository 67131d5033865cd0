#pragma once

#include <vector>

namespace detcert {

/// The lead shock in each row, in the frame that moves at 1/2.
struct Front {
  double time = 0;
  std::vector<double> x_s;
  std::vector<double> u_s;
};

/// The front at successive times, in rows of equal height.
struct FrontHistory {
  double width = 0;
  std::vector<Front> samples;

  /// The samples from one time to another, both included.
  [[nodiscard]] FrontHistory between(double from, double to) const;
};

}  // namespace detcert
