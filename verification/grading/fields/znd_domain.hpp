#pragma once

#include "verification/grading/fields/field_file.hpp"

namespace detcert {

/// Twice the induction length, which takes in most of the heat release.
constexpr double least_znd_depth = 2;

/// The domain of the steady wave, which the solver chooses, from its files. It ends at the shock
/// unless they go on ahead of it by more than ghosts. It moves a node that misses the shock by
/// rounding onto it. Throws BadInput unless all cover one domain, which reaches x = -2.
Interval common_znd_domain(std::vector<FieldFile>& files);

}  // namespace detcert
