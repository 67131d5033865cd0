#include "verification/grading/fields/smooth_part.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// A function needs more than one point for each of its humps.
constexpr double cells_in_a_bell = 1.5;
constexpr double rows_in_a_half_wave = 1.25;
/// The cell size that counts is this quantile, so that a few large cells do not decide.
constexpr double typical_cell = 0.8;
/// Enough for the error of a smooth wave; more would fit its noise.
constexpr double most_bells = 12;
constexpr double most_cosines = 4;

}  // namespace

SmoothBasis::SmoothBasis(std::function<double(double, double)> wave, Interval domain, Interval core,
                         const FieldFile& coarsest)
    : wave_(std::move(wave)), domain_(domain) {
  const Mesh& mesh = coarsest.mesh;
  std::vector<double> widths;
  for (std::size_t i = 0; i < coarsest.x.size(); ++i) {
    if (coarsest.x[i] >= core.low && coarsest.x[i] <= core.high) widths.push_back(mesh.dx[i]);
  }
  const double bells =
      widths.empty()
          ? 1
          : std::clamp(std::floor(core.size() / (cells_in_a_bell * quantile(widths, typical_cell))),
                       1.0, most_bells);
  step_ = core.size() / bells;
  for (int i = 0; i < bells; ++i) centres_.push_back(core.low + (i + 0.5) * step_);
  if (!mesh.dy.empty())
    modes_ = static_cast<std::size_t>(std::clamp(
        pi / (rows_in_a_half_wave * quantile(mesh.dy, typical_cell)), 1.0, most_cosines));
}

void SmoothBasis::evaluate(double x, double y, std::vector<double>& values) const {
  values = {wave_(x, y), 1, (x - domain_.low) / domain_.size()};
  for (const double centre : centres_)
    values.push_back(portable::exp(-square((x - centre) / step_)));
  for (std::size_t mode = 1; mode < modes_; ++mode) {
    const double cosine = portable::cos(static_cast<double>(mode) * y);
    for (std::size_t i = 1; i <= centres_.size() + 2; ++i) values.push_back(values[i] * cosine);
  }
}

SmoothPart SmoothBasis::part_of(const FieldFile& field, const std::vector<double>& errors,
                                const std::vector<double>& weights) const {
  LeastSquares fit(size());
  std::vector<double> row;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    evaluate(field.x[i], field.y_at(i), row);
    fit.add(row, errors[i], weights[i]);
  }
  const std::vector<double> coefficients = fit.solve().unknowns;
  double residual = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    evaluate(field.x[i], field.y_at(i), row);
    residual += weights[i] * square(errors[i] - std::inner_product(row.begin(), row.end(),
                                                                   coefficients.begin(), 0.0));
  }
  return {coefficients, std::sqrt(residual), fit};
}

}  // namespace detcert
