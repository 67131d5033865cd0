// Writes the 30-digit values of reference/exact/. It shares no code with the library, and takes
// another route: Taylor series of the forward problem, shot from the shock.
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <utility>

#include "verification/support/precise/shooting.hpp"

namespace {

namespace mp = boost::multiprecision;
using Working = mp::number<mp::cpp_bin_float<50>, mp::et_off>;
using Confirming = mp::number<mp::cpp_bin_float<64>, mp::et_off>;

constexpr const char* source =
    "# Source: verification/support/precise, in Boost.Multiprecision, with no code from the "
    "library.\n"
    "# Each value was computed twice, with 50 and 64 digits, and the two agree to 1e-32.\n";

std::string confirmed(const Working& value, const Confirming& again) {
  if (!(abs(Confirming(value) - again) < 1e-32))
    throw std::runtime_error("not confirmed: " + value.str() + " against " + again.str());
  return abs(again) < 1e-33 ? "0" : again.str(29, std::ios::scientific);
}

std::string eigenvalue_table() {
  // The guesses need only two digits.
  const std::vector<precise::Problem> problems{
      {"4.5", "0.1", "1.05", "0", 0.04, 0.44},     {"12", "0.1", "1.05", "0", 0.15, 0},
      {"12", "0.1", "1.05", "0", 0.9, 0},          {"4.05", "0.01", "1.2", "0", 0.51, 3.9},
      {"4.05", "0.1", "1.05", "0.3", 0.05, 0.53},  {"4.05", "0.1", "1.05", "0.6", 0.07, 0.74},
      {"4.05", "0.1", "1.05", "1", 0.02, 1.09},    {"4.05", "0.1", "1.2", "0.6", 0.01, 0.82},
      {"4.05", "0.1", "1.01", "0.6", 0.08, 0.72},  {"3.5", "0.1", "1.05", "0.6", 0.02, 0.75},
      {"4.8", "0.1", "1.05", "0.6", 0.13, 0.73},   {"4.05", "0.01", "1.05", "0.6", 0.22, 0.71},
      {"4.05", "0.01", "1.05", "0.6", 0.58, 3.83}, {"9", "0.5", "1.1", "0.3", 0.05, 0.4}};
  std::string table = std::string(source) +
                      "# The second time the steps were shorter and the domain "
                      "longer.\nalpha,beta,zeta,ell,re_sigma,im_sigma\n";
  for (const precise::Problem& problem : problems) {
    const auto first = precise::Shooting<Working>(problem, 9.5, 8).root({problem.re, problem.im});
    const auto second = precise::Shooting<Confirming>(problem, 11, 11)
                            .root({Confirming(first.re), Confirming(first.im)});
    table += problem.alpha + ',' + problem.beta + ',' + problem.zeta + ',' + problem.ell + ',' +
             confirmed(first.re, second.re) + ',' + confirmed(first.im, second.im) + '\n';
  }
  return table;
}

std::string wave_table() {
  std::string table = std::string(source) + "beta,zeta,xi,u,f\n";
  for (const auto& [beta, zeta] : {std::pair{"0.1", "1.05"}, {"0.1", "1"}, {"0.5", "1.3"}}) {
    const precise::Problem problem{"0", beta, zeta, "0", 0, 0};
    for (const char* xi : {"0", "-0.5", "-1", "-2", "-3.5"}) {
      const precise::SteadyWave<Working> wave(problem);
      const precise::SteadyWave<Confirming> again(problem);
      table += std::string(beta) + ',' + zeta + ',' + xi + ',' +
               confirmed(wave.c(Working(xi)) + 0.5, again.c(Confirming(xi)) + 0.5) + ',' +
               confirmed(wave.f(Working(xi)), again.f(Confirming(xi))) + '\n';
    }
  }
  return table;
}

void save(const std::filesystem::path& path, const std::string& text) {
  if (!(std::ofstream(path) << text << std::flush))
    throw std::runtime_error(path.string() + " cannot be written");
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 2) throw std::runtime_error("usage: detcert_precise FOLDER");
  const std::filesystem::path folder = arguments[1];
  save(folder / "precise-znd.csv", wave_table());
  save(folder / "precise-eigenvalues.csv", eigenvalue_table());
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
