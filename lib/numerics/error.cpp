#include "detcert/numerics/error.hpp"

#include <fmt/format.h>

#include <cmath>

namespace detcert {

void require_range(std::string_view name, double value, double low, double high) {
  if (value >= low && value <= high) return;
  throw BadInput(fmt::format("{} = {} is {}; use {} <= {} <= {}", name, value,
                             std::isfinite(value) ? "out of range" : "not a finite number", low,
                             name, high));
}

}  // namespace detcert
