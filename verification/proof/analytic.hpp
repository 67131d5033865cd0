#pragma once

#include <functional>

#include "verification/proof/ball.hpp"

namespace detcert::proof {

/// All that counting and enclosing zeros need to know of a function.
struct Analytic {
  /// Encloses the function on a small ball.
  std::function<Ball(const Ball&)> value;
  /// At least its size on a ball of any width; unknown unless it is analytic there.
  std::function<Ball(const Ball&)> bound;

  /// The function of inner(z), which must be analytic wherever it is finite.
  [[nodiscard]] Analytic after(const std::function<Ball(const Ball&)>& inner) const {
    return {[outer = value, inner](const Ball& z) { return outer(inner(z)); },
            [outer = bound, inner](const Ball& z) { return outer(inner(z)); }};
  }
};

}  // namespace detcert::proof
