#include <cmath>
#include <cstdio>
#include <detcert/stability/spectrum.hpp>

int main() {
  const auto shape = [](double xi, double u_s) {
    const double induction = std::pow(u_s, -4.05);
    return std::exp(-std::pow(xi + induction, 2) / 0.4) / std::erfc(-induction / std::sqrt(0.4));
  };
  const detcert::Wave wave(detcert::custom_forcing(shape, 1.05));
  for (const detcert::Root& root : detcert::laplace_spectrum(wave, 0.6).roots) {
    std::printf("%f + %fi, to %.0e\n", root.sigma.real(), root.sigma.imag(), root.error);
  }
}
