#pragma once

#include "verification/proof/point.hpp"

namespace detcert::proof {

/// Bounds for xi < -depth, with the symbols of docs/findings/proof.md, lemma 2.
struct Tail {
  Tail(const Wave& wave, const Point& point, double depth);

  Ball far_size;      ///< |q|
  Ball drift;         ///< gamma = loss / delta + drift
  Ball coupling;      ///< theta
  Ball source;        ///< G
  Ball adjoint_size;  ///< |q| / (1 - theta)
};

}  // namespace detcert::proof
