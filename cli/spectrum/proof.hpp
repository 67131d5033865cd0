#pragma once

// What --prove adds to `detcert spectrum`.

#include <optional>
#include <string>

#include "cli/shell/command.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert {

/// Nothing without --prove. Its clock starts now.
std::optional<proof::Effort> effort_from(const Arguments& arguments);

/// The right half of the square that reaches this far from zero.
Json region_json(double radius);

/// The outcome with a theorem about the parameters as they were typed, or with why there is none.
Outcome with_proof(Outcome outcome, const Arguments& arguments, const Spectrum& found,
                   proof::Effort effort);

Outcome not_proved(Outcome outcome, const std::string& reason);

}  // namespace detcert
