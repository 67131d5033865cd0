#include "verification/grading/fields/sampling.hpp"

#include <algorithm>

#include "verification/grading/verdict/grids.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

std::optional<Sites> cells_of(const FieldFile& field, double face) {
  if (field.dx.empty()) return as_cells(at_points(field.x, field.y), face);
  const auto dy = field.y.empty() || !field.dy.empty() ? field.dy : cell_sizes(field.y, 0);
  if (!dy) return std::nullopt;
  return Sites{field.x, field.y, field.dx, *dy};
}

}  // namespace

Columns find_errors(const std::vector<FieldFile>& files, const ExactField& exact, double face,
                    Sampling sampling) {
  std::vector<Sites> cells;
  for (const FieldFile& file : files) {
    if (sampling == Sampling::point) break;
    std::optional<Sites> sites = cells_of(file, face);
    if (!sites && sampling == Sampling::average)
      throw BadInput(file.reading.file + ": " + unknown_faces);
    if (sites) cells.push_back(std::move(*sites));
  }
  const bool known = cells.size() == files.size();
  const auto errors_as = [&](bool averages, std::size_t i) {
    const FieldFile& file = files[i];
    std::vector<double> errors = exact(averages ? cells[i] : at_points(file.x, file.y), file);
    for (std::size_t k = 0; k < errors.size(); ++k) {
      const double low = file.u[k] - errors[k];
      const double high = file.highest_u[k] - errors[k];
      errors[k] = high > -low ? high : low;
    }
    return errors;
  };
  const auto mean_of = [&](const std::vector<double>& errors) {
    GradedGrid grid;
    grid.take_norms(errors, files.back().mesh.weights);
    return grid.mean;
  };
  const std::size_t finest = files.size() - 1;
  Columns errors(files.size());
  bool averages = sampling == Sampling::average;
  errors[finest] = errors_as(averages, finest);
  if (known && sampling == Sampling::automatic) {
    std::vector<double> as_averages = errors_as(true, finest);
    averages = mean_of(as_averages) < mean_of(errors[finest]);
    if (averages) errors[finest] = std::move(as_averages);
  }
  current_record().tables.push_back({"Reading",
                                     {"values", "chosen by"},
                                     {{averages ? "cell averages" : "point values",
                                       sampling != Sampling::automatic ? "--values"
                                       : known ? "the smaller error on the finest grid"
                                               : "the points, which show no faces of cells"}}});
  for (std::size_t i = 0; i < finest; ++i) errors[i] = errors_as(averages, i);
  return errors;
}

}  // namespace detcert
