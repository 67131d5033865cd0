#pragma once

// Proofs about the spectrum, in ball arithmetic. docs/findings/proof.md gives the argument. This
// target links no part of the library, and its users need no header of Arb.

#include <chrono>
#include <complex>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace detcert::proof {

/// Three functions of sigma. Green's identity makes the first two equal.
enum class Formula {
  forward,    ///< vanishes where (3.11) and (3.12) have a normal mode
  corrected,  ///< R of (3.42), with -(1/2) i ell u_0' in its integrand
  printed,    ///< the same with +, as the paper prints it
};

/// The numbers are decimals, and mean exactly what they say.
struct Problem {
  std::string alpha = "4.05";
  std::string beta = "0.1";
  std::string zeta = "1.05";
  std::string ell = "0.6";
  std::string forcing = "gaussian";
  Formula formula = Formula::forward;
};

/// All sigma within `radius` of re + i im.
struct Disc {
  std::string re, im, radius;
};

/// "The function has exactly `count` zeros with Re sigma >= 0. None has Re sigma = 0, all are
/// simple, and each of these discs and of their mirror images in the real axis holds one."
struct Theorem {
  Problem problem;
  int count = 0;
  std::vector<Disc> roots;  ///< those with Im sigma >= 0
};

/// Why something is not proved. It may still be true.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// When to give up. Neither limit can make a false theorem pass.
struct Effort {
  using Clock = std::chrono::steady_clock;

  double seconds = std::numeric_limits<double>::infinity();
  int most_bits = 1024;                                 ///< of accuracy in a value of the function
  std::function<void(double)> advance = [](double) {};  ///< by a share of the contour
  Clock::time_point start = Clock::now();

  void refuse_if_late() const {
    if (!(std::chrono::duration<double>(Clock::now() - start).count() < seconds))
      throw Refusal("the budget of time is spent; raise --budget");
  }
};

/// Empty, or in a build without Arb what it lacks. Every proof is then refused.
std::string missing_package();

/// The library that proofs trust, with its version.
std::string arithmetic();

/// A disc of radius 1e-32 or less round the zero near `guess`. This proves nothing.
Disc suggest_disc(const Problem& problem, std::complex<double> guess, const Effort& effort = {});

// Each of these returns only if its statement is proved, and else throws Refusal.

/// Returns a radius that no zero with Re sigma >= 0 reaches.
double prove(const Theorem& theorem, const Effort& effort = {});

/// The disc holds one zero, which is simple. In Re sigma < 0 the function is the one continued
/// across the imaginary axis beyond its branch points.
void prove_one_zero(const Problem& problem, const Disc& disc, const Effort& effort = {});

void prove_no_zero(const Problem& problem, const Disc& disc, const Effort& effort = {});

}  // namespace detcert::proof
