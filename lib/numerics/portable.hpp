#pragma once

#include <complex>
#include <numbers>

namespace detcert {

using Complex = std::complex<double>;
using std::numbers::pi;

/// Elementary functions that give the same bits on every CPU. The C library picks its
/// implementations by CPU at run time, and compilers differ in how they divide complex numbers.
namespace portable {

double exp(double x);
double log(double x);
double erf(double x);
double erfc(double x);
double sinh(double x);
double tanh(double x);
double sin(double x);
double cos(double x);
double atan2(double y, double x);
/// For x > 0, as exp(y log x), which is how the vector kernels form it.
double pow(double x, double y);

double abs(Complex z);
Complex divide(Complex numerator, Complex denominator);
Complex exp(Complex z);
Complex log(Complex z);
Complex sqrt(Complex z);

}  // namespace portable

constexpr double square(double x) { return x * x; }

}  // namespace detcert
