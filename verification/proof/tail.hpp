#pragma once

#include "verification/proof/point.hpp"

namespace detcert::proof {

/// Bounds for xi < -depth, with the symbols of docs/findings/proof.md, lemma 2.
struct Tail {
  Tail(const Wave& wave, const Point& point, double depth);

  Ball coupling;      ///< theta
  Ball source;        ///< G
  Ball adjoint_size;  ///< |q| / (1 - theta); unknown unless theta < 1
};

}  // namespace detcert::proof
