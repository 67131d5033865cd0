#pragma once

#include "detcert/analysis/signals/oscillation.hpp"

namespace detcert {

/// The quartic through the five samples about one, or the polynomial through all of fewer.
double near_sample(const Signal& signal, std::size_t centre, double t);

/// The same about the first sample from t on.
double value_at(const Signal& signal, double t);

/// The mean of `of(value)` between two times, by those quartics.
double mean_between(const Signal& signal, double from, double to, double (*of)(double value));

}  // namespace detcert
