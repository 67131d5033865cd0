#pragma once

#include <functional>

#include "verification/grading/exact.hpp"
#include "verification/grading/fields/field_file.hpp"
#include "verification/grading/grade.hpp"

namespace detcert {

using ExactField = std::function<std::vector<double>(const Sites&, const FieldFile&)>;

/// The errors of each file, coarse to fine, against point values or cell averages. It records
/// which, and why. Uneven cells have a face at x = `face`.
Columns find_errors(const std::vector<FieldFile>& files, const ExactField& exact, double face,
                    Sampling sampling);

}  // namespace detcert
