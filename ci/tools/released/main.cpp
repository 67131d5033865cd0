// A program as written against earlier releases: every header that they installed, and the names
// that detcert itself no longer uses. Lines are only ever added.

#include <detcert/analysis/cells.hpp>
#include <detcert/analysis/convergence.hpp>
#include <detcert/analysis/crests.hpp>
#include <detcert/analysis/oscillation.hpp>
#include <detcert/analysis/pulsation.hpp>
#include <detcert/analysis/statistics.hpp>
#include <detcert/analysis/tracks.hpp>
#include <detcert/analysis/wave_scales.hpp>
#include <detcert/dynamics/bifurcation.hpp>
#include <detcert/dynamics/floquet.hpp>
#include <detcert/dynamics/flow_map.hpp>
#include <detcert/dynamics/lyapunov.hpp>
#include <detcert/dynamics/orbit.hpp>
#include <detcert/flow/captured/captured.hpp>
#include <detcert/flow/captured/shock_reading.hpp>
#include <detcert/flow/captured/stepper.hpp>
#include <detcert/flow/captured/sweep.hpp>
#include <detcert/flow/execution.hpp>
#include <detcert/flow/field.hpp>
#include <detcert/flow/fitted/column_ring.hpp>
#include <detcert/flow/fitted/explicit_terms.hpp>
#include <detcert/flow/fitted/fitted.hpp>
#include <detcert/flow/fitted/front_motion.hpp>
#include <detcert/flow/fitted/implicit_term.hpp>
#include <detcert/flow/fitted/terms.hpp>
#include <detcert/flow/foil.hpp>
#include <detcert/flow/heat_release.hpp>
#include <detcert/flow/heat_table.hpp>
#include <detcert/flow/scheme.hpp>
#include <detcert/flow/settings.hpp>
#include <detcert/flow/simulation.hpp>
#include <detcert/flow/snapshot.hpp>
#include <detcert/io/case_file.hpp>
#include <detcert/io/checkpoint.hpp>
#include <detcert/io/columns.hpp>
#include <detcert/io/document.hpp>
#include <detcert/io/fields_file.hpp>
#include <detcert/io/files.hpp>
#include <detcert/io/formula_text.hpp>
#include <detcert/io/frames_file.hpp>
#include <detcert/io/front_file.hpp>
#include <detcert/io/json.hpp>
#include <detcert/io/netcdf.hpp>
#include <detcert/io/provenance.hpp>
#include <detcert/io/revision.hpp>
#include <detcert/io/run_cache.hpp>
#include <detcert/io/run_folder.hpp>
#include <detcert/io/sha256.hpp>
#include <detcert/io/table.hpp>
#include <detcert/io/table_header.hpp>
#include <detcert/io/table_layout.hpp>
#include <detcert/io/text.hpp>
#include <detcert/io/toml.hpp>
#include <detcert/io/track_files.hpp>
#include <detcert/model/arrhenius.hpp>
#include <detcert/model/asymptotic.hpp>
#include <detcert/model/dimensional.hpp>
#include <detcert/model/forcing.hpp>
#include <detcert/model/formula.hpp>
#include <detcert/model/manufactured.hpp>
#include <detcert/model/wave.hpp>
#include <detcert/numerics/calculus.hpp>
#include <detcert/numerics/chebyshev.hpp>
#include <detcert/numerics/error.hpp>
#include <detcert/numerics/krylov.hpp>
#include <detcert/numerics/ode.hpp>
#include <detcert/numerics/parallel.hpp>
#include <detcert/numerics/portable.hpp>
#include <detcert/numerics/random.hpp>
#include <detcert/numerics/range.hpp>
#include <detcert/stability/contour.hpp>
#include <detcert/stability/dispersion.hpp>
#include <detcert/stability/growth.hpp>
#include <detcert/stability/laplace.hpp>
#include <detcert/stability/neutral.hpp>
#include <detcert/stability/normal_modes.hpp>
#include <detcert/stability/planar.hpp>
#include <detcert/stability/region.hpp>
#include <detcert/stability/sonic_series.hpp>
#include <detcert/stability/spectrum.hpp>

int main() {
  detcert::Field field(4, 2, 0.1, 0.1);
  detcert::Sweep sweep(field, 0, detcert::Isa::scalar);
  sweep.step_in_x(0, 4, 0.01, nullptr);
  detcert::Foil foil{2, -1, 0.1, {}};
  detcert::expose(foil, field, 4, 0, 1, detcert::Isa::scalar);
  detcert::WalledColumn column(2);
  column.assign(field.column(0));

  // A uniform flow behind a flat front is steady, so neither term adds anything.
  detcert::Field uniform(4, 2, 0.1, 0.1);
  uniform.fill(-1, 6, 0.5);
  detcert::Field change(4, 2, 0.1, 0.1);
  const std::vector<double> x_s(2);
  const detcert::Source no_heat = [](int, int, double*) { return false; };
  detcert::add_explicit_terms(uniform, detcert::FrontMotion(uniform, x_s), 0.5, no_heat,
                              {change, 1}, {change, 1}, detcert::Isa::scalar);
  detcert::solve_implicit_term(uniform, x_s, 0.5, 0.01, std::vector(4, 1.0), {change, 1},
                               {change, 1}, detcert::Isa::scalar);
  if (!(detcert::largest(change.values) < 1e-12)) return 1;

  detcert::write_file("front.csv", "t,y,x_s,u_s\n0,0.5,0,1\n0,1.5,0,1\n");
  const detcert::FolderLock lock("run");
  const bool works = detcert::read_front_history("front.csv").width == 2 &&
                     detcert::track_front_file("front.csv", 2).waves.empty() &&
                     detcert::header_layout("u;x", {"x", "u"}) &&
                     detcert::names_a_column("v;x", ';', {"x", "u"});
  return works ? 0 : 1;
}
