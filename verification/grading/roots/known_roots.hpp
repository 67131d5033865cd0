#pragma once

#include <map>
#include <optional>
#include <vector>

#include "detcert/stability/laplace.hpp"

namespace detcert {

/// The true roots that another solver's eigenvalues are set beside. The wave must outlive it.
class KnownRoots {
 public:
  KnownRoots(const Wave& wave, Sign sign)
      : wave_(wave), options_{.sign = sign}, function_(wave, options_) {}

  /// The most unstable root or, with none, the least stable one that shows near the axis.
  std::optional<Complex> leading(double ell);

  /// The root that sigma stands for. Every unstable root is known, so an unstable sigma gets the
  /// nearest of all. A stable one gets a root only if one is found close to it.
  std::optional<Complex> nearest(double ell, Complex sigma);

  /// Every unstable root or, with none, that least stable one.
  const std::vector<Root>& known_at(double ell);

 private:
  const Wave& wave_;
  LaplaceOptions options_;
  LaplaceFunction function_;
  std::map<double, std::vector<Root>> roots_;
};

}  // namespace detcert
