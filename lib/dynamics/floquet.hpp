#pragma once

#include <string>

#include "detcert/dynamics/orbit.hpp"

namespace detcert {

/// A disturbance that is multiplied by mu in a period T has the exponent sigma = log(mu) / T, with
/// 0 <= Im sigma <= pi / T. The shifts in x and in t, whose exponents are 0, are left out.
struct FloquetExponent {
  Complex sigma;
  double error = 0;         ///< of sigma
  double growth_error = 0;  ///< of its real part alone
  bool converged = true;
};

/// Those of one orbit on its own grid, largest real part first. Their errors are Arnoldi's.
std::vector<FloquetExponent> floquet_exponents(const Orbit& orbit, const Forcing& forcing,
                                               int count, const Tick& tick = nullptr);

struct Floquet {
  enum class Verdict { stable, unstable, undecided };

  Estimate period;
  /// The finest grid's. The errors add those of the grid, of the length and of Arnoldi's iteration.
  std::vector<FloquetExponent> exponents;
  Verdict verdict = Verdict::undecided;

  struct Grid {
    RunSettings settings;
    double period = 0;
    std::vector<FloquetExponent> exponents{};
  };
  /// Coarse, medium and fine, and the coarse one in a domain half as long again.
  std::vector<Grid> grids;
};

std::string to_text(Floquet::Verdict verdict);

/// The most that the gentle sponge moves the exponent of a mode that lives at the front.
constexpr double sponge_uncertainty = 5e-4;

/// The result of those four grids.
Floquet judge_floquet(std::vector<Floquet::Grid> grids, int count);

/// A grid of the fitted scheme on which `floquet` takes about the same time for any number of waves
/// in the width.
RunSettings floquet_grid(double width, int waves, const Forcing& forcing);
/// One of the spectral scheme, which needs a smooth front.
RunSettings spectral_floquet_grid(double width, int waves, const Forcing& forcing);
/// The dy that goes with a dx on either grid: about 4 dx, or 3 dx if it is spectral.
double floquet_dy(const RunSettings& grid, int waves, double dx);

/// The pattern of so many waves in the channel of `finest`, as find_orbit has them.
Floquet floquet(const RunSettings& finest, const Forcing& forcing, int waves, int count,
                const Effort& effort = {});

}  // namespace detcert
