#pragma once

#include <memory>

#include "detcert/flow/execution.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// Shock-fitted: the grid is attached to the lead shock, and only transverse shocks are captured.
/// The wave must outlive it.
std::unique_ptr<Scheme> fitted_scheme(const Wave& wave, const RunSettings& settings,
                                      const Execution& execution);

}  // namespace detcert
