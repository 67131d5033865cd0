#include "detcert/analysis/signals/between_samples.hpp"

#include <algorithm>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/interpolation.hpp"

namespace detcert {

double near_sample(const Signal& signal, std::size_t centre, double t) {
  const std::size_t count = std::min<std::size_t>(5, signal.t.size());
  const std::size_t first = std::min(std::max<std::size_t>(centre, 2) - 2, signal.t.size() - count);
  double sum = 0;
  for (std::size_t i = first; i < first + count; ++i)
    sum += lagrange_term({&signal.t[first], count}, signal.t[i], t, signal.value[i]);
  return sum;
}

double value_at(const Signal& signal, double t) {
  return near_sample(signal, std::ranges::lower_bound(signal.t, t) - signal.t.begin(), t);
}

double mean_between(const Signal& signal, double from, double to, double (*of)(double)) {
  double sum = 0;
  for (std::size_t i = 1; i < signal.t.size(); ++i) {
    const double low = std::max(signal.t[i - 1], from);
    const double high = std::min(signal.t[i], to);
    if (low < high)
      sum += integrate([&](double t) { return of(near_sample(signal, i, t)); }, low, high);
  }
  return sum / (to - from);
}

}  // namespace detcert
