#pragma once

// Where the prover's bounds are tried, and how they are judged.

#include <string>
#include <utility>
#include <vector>

#include "detcert/analysis/statistics.hpp"
#include "verification/proof/point.hpp"
#include "verification/proof/theorem.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {

inline void claim_covered(const std::string& name, const std::string& statement,
                          const std::vector<double>& shares) {
  claim(name, statement, "eq. 3.11, 3.12, 3.37, 3.42")
      .measured(largest(shares))
      .slack("a rigorous bound may be far above the truth")
      .at_most(1, "the largest share of its bound that any sample takes");
}

/// The default; one with no df/du_s; a planar one with a wide reaction zone; a frozen amplitude.
inline const std::vector<proof::Problem> problems{{},
                                                  {"0", "0.1", "1.02", "0.1"},
                                                  {"12", "0.3", "2", "0"},
                                                  {"30", "0.05", "3", "1", "gaussian-fixed"}};

/// Values of nu on the axis, on either side of it, near sigma = 0, and at a branch point.
inline std::vector<proof::Ball> places(const proof::Ball& rho) {
  using proof::Ball;
  std::vector<Ball> all{Ball(0, 1.5), Ball(-0.25, 2), Ball(2, 0.5), Ball(0, 6), rho + 0.125};
  if (!rho.is_zero()) all.push_back(rho * Ball(0, 1));
  return all;
}

/// The same as points, and two with a complex rho, which only a range of ell needs.
inline std::vector<proof::Point> sample_points(const proof::Wave& wave) {
  using proof::Ball;
  std::vector<proof::Point> all;
  for (const Ball& nu : places(wave.rho)) all.emplace_back(wave, nu);
  for (const auto& [nu, t] :
       {std::pair{Ball(0.125, 1), Ball(0.125, -0.5)}, {Ball(-0.0625, 0.25), Ball(0.25, -1.125)}})
    all.emplace_back(wave.delta, nu, t, nu * t);
  return all;
}

inline Complex as_complex(const proof::Ball& z) { return {roughly(z), roughly(imag(z))}; }

}  // namespace detcert
