#include "verification/proof/wave.hpp"

namespace detcert::proof {

Wave::Wave(const Problem& problem)
    : alpha(Ball::decimal(problem.alpha)),
      beta(Ball::decimal(problem.beta)),
      ell(Ball::decimal(problem.ell)) {
  const bool frozen = problem.forcing == "gaussian-fixed";
  if (!frozen && problem.forcing != "gaussian")
    throw Refusal("the proof is for the Gaussian forcings alone, not for " + problem.forcing);
  const Ball zeta = Ball::decimal(problem.zeta);
  if (!surely_less(1, zeta))
    throw Refusal(
        "the proof needs zeta > 1: at 1 the flow is sonic far behind, and its bounds fail");
  const auto not_negative = [](const Ball& x) { return x.is_zero() || surely_less(0, x); };
  if (!surely_less(0, beta) || !not_negative(alpha) || !not_negative(ell))
    throw Refusal("the proof needs alpha >= 0, beta > 0 and ell >= 0");

  delta = sqrt((zeta - 1) * (zeta + 1)) / (2 * zeta);
  rho = sqrt(delta) * ell;
  width = 2 * sqrt(beta);
  heat = 1 / (4 * zeta * zeta * erfc(-1 / width));
  peak = heat / (width * sqrt(Ball::pi()));
  // -d(log heat) / d(induction length)
  amplitude_slope = frozen ? Ball() : 8 * zeta * zeta * f(0);
}

Ball Wave::f(const Ball& xi) const { return peak * exp(-pow((xi + 1) / width, 2)); }

Ball Wave::c(const Ball& xi) const { return sqrt(delta * delta + heat * erfc(-(xi + 1) / width)); }

Ball Wave::sensitivity_ratio(const Ball& most_tilt) const {
  return alpha * (most_tilt + amplitude_slope);
}

// At a distance x behind -depth, f <= f(-depth) exp(-k x) and |tilt| <= k exp(x / (depth - 1)).
Ball Wave::tail(double depth, const Ball& growth) const {
  const Ball decay = -tilt(-depth) - 2 / (Ball(depth) - 1) - growth;
  return depth > 1 && surely_less(0, decay) ? f(-depth) / decay : Ball::unknown();
}

}  // namespace detcert::proof
