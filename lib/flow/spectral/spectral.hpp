#pragma once

#include <memory>

#include "detcert/flow/parallel/execution.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/spectral/elements.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// For a smooth front: cosine modes in y, and Legendre elements that are attached to the shock. The
/// columns of its state are the elements' coefficients in each row. The wave must outlive it.
std::unique_ptr<Scheme> spectral_scheme(const Wave& wave, const RunSettings& settings,
                                        const Execution& execution);

/// How that scheme stops when the front rings.
struct FrontTooSharp : Breakdown {
  using Breakdown::Breakdown;
};

/// Which of the tails is past its limit, and what to do about it. Nothing if neither is.
std::optional<std::string> excess_of(const Tails& tails, const Tails& limits);

/// Adds a function of the depth behind the shock to u, in every row of that scheme's state.
void add_profile(Field& field, const RunSettings& settings, const Profile& profile);

}  // namespace detcert
