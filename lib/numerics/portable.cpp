#include "detcert/numerics/portable.hpp"

#include <sleef.h>

#include <cmath>

namespace detcert::portable {

double exp(double x) { return Sleef_cinz_expd1_u10purec(x); }
double log(double x) { return Sleef_cinz_logd1_u35purec(x); }
double erf(double x) { return Sleef_cinz_erfd1_u10purec(x); }
double erfc(double x) { return Sleef_cinz_erfcd1_u15purec(x); }
double sinh(double x) { return Sleef_cinz_sinhd1_u10purec(x); }
double tanh(double x) { return Sleef_cinz_tanhd1_u10purec(x); }
double sin(double x) { return Sleef_cinz_sind1_u35purec(x); }
double cos(double x) { return Sleef_cinz_cosd1_u35purec(x); }
double atan2(double y, double x) { return Sleef_cinz_atan2d1_u35purec(y, x); }
double pow(double x, double y) { return exp(y * log(x)); }

double abs(Complex z) { return std::sqrt(square(z.real()) + square(z.imag())); }

Complex divide(Complex numerator, Complex denominator) {
  return numerator * std::conj(denominator) /
         (square(denominator.real()) + square(denominator.imag()));
}

Complex exp(Complex z) { return exp(z.real()) * Complex{cos(z.imag()), sin(z.imag())}; }

Complex log(Complex z) { return {log(abs(z)), atan2(z.imag(), z.real())}; }

Complex sqrt(Complex z) {
  const double larger = std::sqrt((abs(z) + std::abs(z.real())) / 2);
  if (larger == 0) return {};
  const double smaller = std::abs(z.imag()) / (2 * larger);
  if (z.real() >= 0) return {larger, std::copysign(smaller, z.imag())};
  return {smaller, std::copysign(larger, z.imag())};
}

}  // namespace detcert::portable
