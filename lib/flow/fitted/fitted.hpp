#pragma once

#include <memory>
#include <vector>

#include "detcert/flow/parallel/execution.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// Shock-fitted: the grid is attached to the lead shock, and only transverse shocks are captured.
/// The wave must outlive it.
std::unique_ptr<Scheme> fitted_scheme(const Wave& wave, const RunSettings& settings,
                                      const Execution& execution);
/// With a sponge of one's own: the retention of v in each column.
std::unique_ptr<Scheme> fitted_scheme_with_sponge(const Wave& wave, const RunSettings& settings,
                                                  const Execution& execution,
                                                  std::vector<double> retention);

}  // namespace detcert
