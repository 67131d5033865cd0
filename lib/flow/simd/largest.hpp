#pragma once

#include "detcert/flow/field.hpp"
#include "detcert/flow/parallel/execution.hpp"

namespace detcert {

/// The largest |c| from column `first` up to `end`; infinity if any value is not finite.
double largest_magnitude(Isa isa, const Field& field, int first, int end);

/// The same of the values from one place up to another.
double largest_magnitude(Isa isa, const double* from, const double* to);

}  // namespace detcert
