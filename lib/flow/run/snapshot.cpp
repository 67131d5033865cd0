#include "detcert/flow/run/snapshot.hpp"

#include <algorithm>

#include "detcert/flow/far_end.hpp"

namespace detcert {

void visit_snapshot(Simulation& simulation,
                    const std::function<void(const SnapshotColumn&)>& visit) {
  const Front front = simulation.front();
  const Field& field = simulation.cartesian();
  const std::vector<double> retention = far_end_of(simulation.settings()) == FarEnd::sponge
                                            ? sponge_retention(simulation.settings(), field.columns)
                                            : std::vector(field.columns, 1.0);
  std::vector<double> v_at_face(field.rows);
  SnapshotColumn column{0, v_at_face, v_at_face, v_at_face};
  // f costs more than all the rest, so the threads form it, some columns ahead.
  constexpr int ahead = 32;
  std::vector<std::vector<double>> rates(ahead, v_at_face);
  for (int i = 0; i < field.columns; ++i) {
    const auto find_rates = [&](int first, int end) {
      for (int n = 0; n < std::min(ahead, field.columns - i); ++n) {
        for (int j = first; j < end; ++j) {
          const double xi = field.x(i + n) - front.x_s[j];
          rates[n][j] = xi > 0 ? 0 : simulation.wave().forcing().rate(xi, front.u_s[j]);
        }
      }
    };
    if (i % ahead == 0) parallel_ranges(field.rows, find_rates, simulation.execution());
    column.f = rates[i % ahead];
    const double* c = field.column(i);
    column.x = field.x(i);
    for (int j = 0; j < field.rows; ++j) {
      const double u_y =
          (c[std::min(j + 1, field.rows - 1)] - c[std::max(j - 1, 0)]) / (2 * field.dy);
      column.u[j] = c[j] + 0.5;
      column.v[j] = v_at_face[j] - u_y * field.dx / 2;
      v_at_face[j] = retention[i] * (v_at_face[j] - u_y * field.dx);
    }
    visit(column);
  }
}

}  // namespace detcert
