#include "detcert/flow/front.hpp"

namespace detcert {

FrontHistory FrontHistory::between(double from, double to) const {
  FrontHistory part{width, {}};
  for (const Front& front : samples) {
    if (front.time >= from && front.time <= to) part.samples.push_back(front);
  }
  return part;
}

}  // namespace detcert
