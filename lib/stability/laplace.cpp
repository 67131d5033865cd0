#include "detcert/stability/laplace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

using portable::divide;

OdeSettings settings_for(Accuracy accuracy, double scale) {
  // The cap on the step matters: Fehlberg's error estimate is blind to pure quadrature.
  if (accuracy == Accuracy::survey) return {.tolerance = 1e-8, .max_step = scale};
  if (accuracy == Accuracy::fine) return {.tolerance = 2e-12, .max_step = scale / 2.5};
  return {.tolerance = 2e-14, .max_step = scale / 5};
}

}  // namespace

Complex far_field_radical(Complex sigma, double ell, double c) {
  const Complex branch_point{0, 2 * ell * std::sqrt(c)};
  return portable::sqrt(sigma - branch_point) * portable::sqrt(sigma + branch_point);
}

LaplaceFunction::LaplaceFunction(const Wave& wave, LaplaceOptions options)
    : wave_(&wave), options_(options) {
  const double reach = wave.forcing().reach;
  const int intervals = static_cast<int>(std::ceil(8 * reach / wave.forcing().scale));
  const double spacing = reach / intervals;
  double delay = 0;
  for (int i = 0; i <= intervals; ++i) {
    const double c = wave.coefficients(-i * spacing).c;
    stations_.push_back({-i * spacing, c, portable::log(c), delay, 0});
    if (c < 0.14 && i >= 4 && i + 4 <= intervals)
      stations_.back().series.emplace(wave, -i * spacing, 4 * spacing);
    delay += spacing / wave.coefficients(-std::min((i + 0.5) * spacing, reach)).c;
  }
  double weight = 1e-300;
  for (auto station = stations_.rbegin(); station != stations_.rend(); ++station) {
    const WaveCoefficients at = wave.coefficients(station->xi);
    weight += spacing * (std::abs(at.b()) + at.slope);
    station->log_weight = portable::log(weight);
  }
  rounding_ = 1e-14 * (1 + weight);
}

// A start at xi sets n and J to their quasi-steady values. At the shock that leaves the error
//   W(xi) min(1, k c_0 / |radical|)^2 exp(-Re(sigma) p(xi)),
// where W is the integral of |b_0| + u_0' behind xi, and k is the rate at which it decays. The
// start is the nearest station that meets the tolerance, or else the best.
LaplaceFunction::Start LaplaceFunction::far_start(Complex sigma, double ell, Weights weights,
                                                  double tolerance) const {
  const double decay_rate = 8 / wave_->forcing().scale;
  const double own_rate = portable::abs(far_field_radical(sigma, ell, wave_->delta()));
  const double log_ratio = portable::log(decay_rate / (own_rate + 1e-300));
  const double log_tolerance = portable::log(tolerance);
  std::size_t best = 0;
  double least = HUGE_VAL;
  for (std::size_t i = 1; i < stations_.size() && least > log_tolerance; ++i) {
    const Station& station = stations_[i];
    const double log_error = station.log_weight + 2 * std::min(0.0, station.log_c + log_ratio) -
                             sigma.real() * station.delay;
    if (log_error < least) std::tie(best, least) = std::pair{i, log_error};
  }
  // Far behind, theta_1 is along ((sigma + radical) / 2, i ell), equation (3.38), so
  //   n = 2 ell c_0 / (sigma + radical).
  // As c_0 -> 0 this is the radiation condition (sigma + u_0') U + i ell V -> 0, equation (3.25).
  const WaveCoefficients far = wave_->coefficients(stations_[best].xi);
  const Complex n =
      ell == 0 ? 0 : divide(2 * ell * far.c, sigma + far_field_radical(sigma, ell, far.c));
  const Complex integral = divide(weights.p * far.b() + weights.q * n * far.slope,
                                  (sigma + ell * n) / far.c + 4 / wave_->forcing().scale);
  return {best, {n, integral, portable::exp(least)}};
}

// The nearest station before `far` at which the series meets the tolerance. The series cannot see a
// feature of the wave that lies further behind, whose share is at most about
//   W(xi) exp(-|radical| scale / (2 c_0)).
// For Re sigma < 0 that share would grow on its way to the shock, so there is no series start.
std::optional<LaplaceFunction::Start> LaplaceFunction::series_start(Complex sigma, double ell,
                                                                    Weights weights,
                                                                    double tolerance,
                                                                    std::size_t far) const {
  double promising = HUGE_VAL;  // log c_0
  for (std::size_t i = 1; i < far && sigma.real() >= 0; ++i) {
    const Station& station = stations_[i];
    if (!station.series || station.log_c > promising) continue;
    const Complex radical = far_field_radical(sigma, ell, station.c);
    const double unseen = portable::exp(
        station.log_weight - portable::abs(radical) * wave_->forcing().scale / (2 * station.c));
    if (unseen > tolerance / 2) continue;
    AdjointState state = station.series->at(sigma, ell, radical, weights.p, weights.q);
    state.error += unseen;
    if (state.error < tolerance) return Start{i, state};
    promising =
        station.log_c - std::min(portable::log(state.error / tolerance) / SonicSeries::terms, 1.0);
  }
  return std::nullopt;
}

// Near the sonic point the rate sigma / c_0 is huge. BDF gains from that only where it damps: close
// to the imaginary axis the solution oscillates, and BDF is slower and can turn unstable.
double LaplaceFunction::end_of_stiff_tail(Complex sigma, std::size_t start) const {
  if (sigma.real() < 0.1 * portable::abs(sigma)) return stations_[start].xi;
  while (start > 0 && stations_[start].c < 0.01) --start;
  return stations_[start].xi;
}

DispersionValue LaplaceFunction::operator()(Complex sigma, double ell, Accuracy accuracy) const {
  const Complex transverse = ell == 0 ? 0 : divide(ell, sigma + ell);
  const Complex longitudinal = 1.0 - transverse;
  const Weights weights{longitudinal, transverse * (options_.sign == Sign::corrected ? 0.5 : -0.5)};
  const OdeSystem adjoint = [&](double xi, const OdeState& y) {
    const WaveCoefficients at = wave_->coefficients(xi);
    const Complex n{y[0], y[1]};
    const Complex growth = (sigma + ell * n) * (1 / at.c);  // A' / A
    const Complex n_slope = ell - n * growth;
    const Complex integral_slope =
        weights.p * at.b() + weights.q * n * at.slope - Complex{y[2], y[3]} * growth;
    return OdeState{n_slope.real(), n_slope.imag(), integral_slope.real(), integral_slope.imag()};
  };

  OdeSettings settings = settings_for(accuracy, wave_->forcing().scale);
  // Near Chapman-Jouguet nearly all the work is in the tail, so a survey cuts it shorter.
  const double tolerance = accuracy == Accuracy::survey ? 5e-7 : settings.tolerance;
  Start start = far_start(sigma, ell, weights, tolerance);
  start = series_start(sigma, ell, weights, tolerance, start.station).value_or(start);
  if (start.state.error > 1e-6) {
    throw ComputationError(
        fmt::format("R cannot be continued as far as Re sigma = {:.3g}", sigma.real()));
  }
  double xi = stations_[start.station].xi;
  OdeState y{start.state.n.real(), start.state.n.imag(), start.state.integral.real(),
             start.state.integral.imag()};

  // CVODE's local errors add up over many short steps, so it needs a tighter tolerance.
  OdeSettings multistep = settings;
  multistep.tolerance = std::max(settings.tolerance / 30, 1e-15);
  if (options_.integrator != Integrator::odeint && accuracy != Accuracy::survey) {
    const double end = end_of_stiff_tail(sigma, start.station);
    multistep.stiff = true;
    y = integrate_cvode(adjoint, y, xi, end, multistep);
    multistep.stiff = false;
    xi = end;
  }
  const bool by_cvode = options_.integrator == Integrator::cvode;
  y = by_cvode ? integrate_cvode(adjoint, y, xi, 0, multistep)
               : integrate_odeint(adjoint, y, xi, 0, settings);
  return {(longitudinal + transverse * Complex{y[0], y[1]}) / 2.0 - Complex{y[2], y[3]},
          start.state.error + (by_cvode ? 30 : 1) * rounding_};
}

Dispersion LaplaceFunction::at(double ell) const {
  return [this, ell](Complex sigma, Accuracy accuracy) { return (*this)(sigma, ell, accuracy); };
}

}  // namespace detcert
