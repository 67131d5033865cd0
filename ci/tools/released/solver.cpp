// A program of an earlier release that links the solver alone, and takes all from one header.

#include <detcert/analysis/cells.hpp>

int main() {
  detcert::Simulation simulation({.width = 5, .length = 6, .dx = 0.1, .dy = 0.5, .t_end = 3});
  const detcert::Cells cells = detcert::count_cells(simulation.finish());
  detcert::expose(simulation.foil, simulation.cartesian(), 4, 3, 1, detcert::Isa::scalar);
  return cells.relief > 0 ? 0 : 1;
}
