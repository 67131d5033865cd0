#pragma once

#include <string>

#include "detcert/flow/front.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

// Two laws that the means over time of any settled pattern obey. They need no reference, and show
// nonlinear terms that hardly move its strength.

struct FinestWindows {
  const FrontHistory& fine;
  const FrontHistory* next;  ///< null if there is one grid
  bool decisive;             ///< the pattern has settled, and its rows resolve it
  std::string remedy;        ///< for a miss that may be the grid's
};

/// That s_y^2 has its coefficient in the jump condition. Returns whether it holds.
bool claim_jump(const FinestWindows& windows);

/// That the front has the mean speed that conserves u. A miss is never a failure, since a far end
/// that reflects waves causes one too.
void claim_balance(const FinestWindows& windows, const Wave& wave);

}  // namespace detcert
