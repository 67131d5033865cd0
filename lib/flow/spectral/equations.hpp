#pragma once

// With d = s(y, t) - x, c = u - 1/2 and psi the integral of u over d from the shock, the model is
//   c_t = (a^2 / 2)_d + 2 s_y c_y + s_yy (c - delta) + f  +  (psi + u_far s)_yy,   (3.4, 3.5)
//   s_t = (u_s - 1) / 2 + s_y^2,                                                   (3.6, 3.7)
// where a = u - u_s / 2 is the speed towards the shock, and u_far = 1/2 + delta. The last term of
// the first line is stiff, since a wave of length 1 / k in d has the frequency ell^2 / k.
//
// A field here has a column for each coefficient of each element, and then one each for s, s_yy
// and the tail of u_s. Its rows are places in y, or cosine modes.

#include <span>
#include <vector>

#include "detcert/flow/field.hpp"
#include "detcert/flow/parallel/execution.hpp"
#include "detcert/flow/spectral/elements.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

struct SpectralProblem {
  const Wave& wave;
  std::vector<double> faces;
  Values ell_squared;
  Values damping;  ///< the rate at which the hyperviscosity damps each mode

  [[nodiscard]] int elements() const { return static_cast<int>(faces.size()) - 1; }
  [[nodiscard]] int front_column() const { return elements() * element_terms; }
  [[nodiscard]] int tail_column() const { return front_column() + 2; }
};

/// All but the stiff term, from the rows of the flow and of its slope in y.
void find_explicit_rates(const SpectralProblem& problem, const Field& flow, const Field& slopes,
                         Field& rates, const Execution& execution);

struct Term {
  double weight;
  const double* values;
};

/// Solves for the modes that equal the sum of the terms plus dt times their own stiff rates, and
/// gives those rates too. With dt = 0 that only evaluates them.
void solve_stiff_term(const SpectralProblem& problem, std::span<const Term> terms, double dt,
                      Field& modes, Field& rates, const Execution& execution);

}  // namespace detcert
