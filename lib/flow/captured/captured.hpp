#pragma once

#include <memory>

#include "detcert/flow/parallel/execution.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// The paper's kind of scheme: semi-implicit and shock-capturing, in a window that follows the
/// front by whole columns. The wave must outlive it.
std::unique_ptr<Scheme> captured_scheme(const Wave& wave, const RunSettings& settings,
                                        const Execution& execution);

}  // namespace detcert
