#pragma once

#include "detcert/flow/spectral/equations.hpp"

namespace detcert {

/// The far end of the spectral scheme. It adds to the rate of each cosine mode
///   -min(ell, 2) exp(5/2 - 4 length / d) c.
/// That leaves the mean over y alone, and so conserves u. All its derivatives vanish at the shock,
/// and it has no edge from which a wave could reflect.
struct Absorber {
  Absorber(const std::vector<double>& faces, double length, const Values& ell);

  void add_rates(const Field& modes, Field& rates, const Execution& execution) const;

  Values strength;  ///< of each mode
  /// For each column: the coefficients of its polynomial times the factor that depends on d.
  std::vector<Coefficients> products;
};

}  // namespace detcert
