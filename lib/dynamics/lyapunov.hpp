#pragma once

#include <string>
#include <vector>

#include "detcert/dynamics/flow_map.hpp"

namespace detcert {

/// One run from the start in its settings to their t_end, of which the first third is left out.
struct LyapunovRun {
  RunSettings settings;
  /// Largest first, each with the standard error of its mean over eight parts of the run. The
  /// shift in x is left out, and that in t gives an unsteady flow an exponent of 0.
  std::vector<Estimate> exponents{};
  double late = 0;   ///< the largest exponent over the last half of the parts
  double swing = 0;  ///< the range of u_s over y and t in the last part
};

/// The method of Benettin, Galgani, Giorgilli and Strelcyn: `count` disturbances are carried along,
/// and made orthonormal every 10 time units. An exponent is the mean growth rate of one of them.
LyapunovRun lyapunov_run(const RunSettings& settings, const Forcing& forcing, int count,
                         const Effort& effort = {});

struct Lyapunov {
  enum class Verdict { steady, regular, chaotic, undecided };

  std::vector<Estimate> exponents;  ///< the errors cover the runs' length, the seed and the grid
  Verdict verdict = Verdict::undecided;
  std::string reason;
  std::vector<LyapunovRun> runs;
};

std::string to_text(Lyapunov::Verdict verdict);

/// A grid and a time with which `lyapunov` takes about a minute of two cores in a width of 25.
RunSettings lyapunov_grid(double width, const Forcing& forcing);
/// The same for the spectral scheme, which is slower here but is a second route.
RunSettings spectral_lyapunov_grid(double width, const Forcing& forcing);
/// The dy that goes with a dx on either grid: 3.2 dx, or about 2 dx if it is spectral.
double lyapunov_dy(const RunSettings& grid, double dx);

/// From runs with two seeds on the grid `finest`, and with two more on one 1.5 times as coarse and
/// 3 times as long. Each starts from broadband shifts and a kick, of the size of its amplitude.
Lyapunov lyapunov(const RunSettings& finest, const Forcing& forcing, int count,
                  const Effort& effort = {});

/// The result of those four runs, the fine ones first.
Lyapunov judge_lyapunov(std::vector<LyapunovRun> runs);

}  // namespace detcert
