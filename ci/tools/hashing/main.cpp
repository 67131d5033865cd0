// Prints hashes that must not depend on the build. With --threads it makes only short threaded
// runs.

#include <fmt/format.h>

#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/stability/spectrum.hpp"

namespace detcert {
namespace {

std::string hashes_of(const RunSettings& settings, int threads) {
  Simulation simulation(settings, Execution{threads});
  Sha256 front;
  while (!simulation.done()) front.add(front_lines(simulation.advance(), settings.row_height()));
  const Values& foil = simulation.foil.values;
  return fmt::format(
      "{} state {:.16} front {:.16} foil {:.16}", settings.scheme, state_sha256(simulation.state),
      front.hex(),
      Sha256()
          .add({reinterpret_cast<const char*>(foil.data()), foil.size() * sizeof(double)})
          .hex());
}

void print_hashes(bool threaded) {
  const double t_end = threaded ? 10 : 1000;
  const std::vector<RunSettings> runs{
      {.model = {4.8}, .length = 16, .dx = 0.1, .dy = 0.5, .t_end = t_end},
      {.model = {4.8}, .scheme = "fitted", .length = 16, .dx = 0.2, .dy = 0.5, .t_end = t_end},
      {.model = {4.8, 0.2, 1.05, "arrhenius"}, .length = 16, .dx = 0.05, .dy = 1, .t_end = 5},
      {.model = {4.8, 0.2, 1.05, "arrhenius"},
       .scheme = "fitted",
       .length = 16,
       .dx = 0.05,
       .dy = 1,
       .t_end = 5,
       .y_order = 4},
      {.model = {.formula = parse_formula("xi^2 * exp(3 * xi * u_s^alpha) * (2 + tanh(xi))")},
       .length = 20,
       .dx = 0.05,
       .dy = 1,
       .t_end = 5},
      {.model = {4.8},
       .scheme = "spectral",
       .width = 10,
       .length = 12,
       .dx = 0.2,
       .dy = 1.0 / 3,
       .t_end = t_end / 10},
      {.model = {4.8},
       .scheme = "fitted",
       .width = 1,
       .length = 20,
       .dx = 0.1,
       .dy = 1,
       .t_end = t_end}};
  for (const std::string& line :
       parallel_map(runs, [&](const RunSettings& run) { return hashes_of(run, threaded ? 3 : 1); }))
    fmt::print("{}\n", line);
  const std::vector<std::pair<double, double>> zeta_and_ell{{1.05, 0.3}, {1.05, 0.6}, {1, 0.6}};
  for (const Complex root : parallel_map(zeta_and_ell, [](const auto& point) {
         return laplace_spectrum(Wave(Parameters{.zeta = point.first}), point.second,
                                 {Integrator::odeint})
             .leading();
       })) {
    fmt::print("root {:a} {:a}\n", root.real(), root.imag());
  }
}

}  // namespace
}  // namespace detcert

int main(int count, char** values) {
  detcert::print_hashes(count > 1 && std::string_view(values[1]) == "--threads");
}
