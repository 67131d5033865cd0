#include <cstdio>
#include <detcert/analysis/cells/cells.hpp>
#include <detcert/flow/run/simulation.hpp>

int main() try {
  const detcert::RunSettings settings{.model = {.alpha = 3.5},
                                      .scheme = "spectral",
                                      .width = 5,
                                      .dx = 0.1,
                                      .dy = 0.5,
                                      .t_end = 600,
                                      .mode = 1};
  detcert::Simulation simulation(settings);
  const detcert::FrontHistory late = simulation.finish(/* from */ 400);
  const detcert::Cells cells = detcert::count_cells(late);
  std::printf("%g cells of strength %.3f\n", cells.count, cells.strength);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
