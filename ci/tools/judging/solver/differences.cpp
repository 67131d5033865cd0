#include "differences.hpp"

#include <algorithm>

namespace judged {

// The derivative at 0 of each of Lagrange's polynomials.
Stencil::Stencil(int first_point, int last_point, int derivative) : first(first_point) {
  for (int own = first; own <= last_point; ++own) {
    Values powers(last_point - first + derivative + 1);
    powers[0] = std::tgamma(derivative + 1);
    for (int other = first; other <= last_point; ++other) {
      if (other == own) continue;
      for (std::size_t k = powers.size(); k-- > 0;)
        powers[k] = ((k > 0 ? powers[k - 1] : 0) - other * powers[k]) / (own - other);
    }
    weights.push_back(powers[derivative]);
  }
}

Across::Across(const Setup& setup, int derivative)
    : rows_(static_cast<int>(setup.rows)),
      stencil_(-static_cast<int>(setup.order + 1) / 2, static_cast<int>(setup.order + 1) / 2,
               derivative),
      padded_(rows_ + stencil_.weights.size() - 1) {
  for (double& weight : stencil_.weights) weight /= std::pow(setup.dy(), derivative);
}

void Across::apply(const double* values, double* result) const {
  std::fill_n(result, rows_, 0);
  if (rows_ == 1) return;
  const int ghosts = -stencil_.first;
  std::copy_n(values, rows_, padded_.begin() + ghosts);
  std::reverse_copy(values, values + ghosts, padded_.begin());
  std::reverse_copy(values + rows_ - ghosts, values + rows_, padded_.end() - ghosts);
  for (int k = 0; k <= 2 * ghosts; ++k) {
    for (int j = 0; j < rows_; ++j) result[j] += stencil_.weights[k] * padded_[j + k];
  }
}

double Across::symbol(int mode) const {
  double sum = 0;
  for (int k = 0; k < std::ssize(stencil_.weights); ++k)
    sum += stencil_.weights[k] * std::cos(mode * pi * (k + stencil_.first) / rows_);
  return sum;
}

}  // namespace judged
