#pragma once

#include <vector>

#include "detcert/flow/field.hpp"
#include "detcert/flow/parallel/execution.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

/// Between the values of a column in the N rows y_j = (j + 1/2) W / N and its modes,
///   g(y) = sum over m < N of a_m cos(ell_m y),   ell_m = m pi / W,
/// by one Fourier transform of length N (Makhoul, IEEE Trans. ASSP 28, 1980). Each lane of a vector
/// takes a column of its own, so the bits do not depend on their number, as a library's would.
struct CosineTransform {
  /// Columns are taken in groups of this many, so a field must hold whole groups.
  static constexpr int group = 16;

  CosineTransform(int row_count, double width);

  void to_rows(const Field& modes, Field& values, Field& slopes, const Execution& execution) const;
  void to_modes(const Field& values, Field& modes, const Execution& execution) const;

  int rows;
  Values ell;
  std::vector<int> radices;     ///< whose product is N
  std::vector<Complex> roots;   ///< exp(2 pi i m / N)
  std::vector<Complex> phases;  ///< exp(pi i m / (2 N))
};

}  // namespace detcert
