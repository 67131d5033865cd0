#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/model/manufactured.hpp"
#include "verification/grading/fields/sampling.hpp"
#include "verification/grading/fields/smooth_part.hpp"
#include "verification/grading/fields/znd_domain.hpp"
#include "verification/grading/rounding.hpp"
#include "verification/grading/verdict/verdict.hpp"

namespace detcert {
namespace {

/// Of the wave's rms. Its amplitude, its heat or its source off by 0.5% moves it by more.
constexpr double widest_field_error_bar = 3e-3;
/// The cells behind and ahead of a captured shock over which it is smeared on any grid.
constexpr std::ptrdiff_t smeared_behind = 3;
constexpr double smeared_ahead = 5;
/// What many steps add to the last bit of u, in single and in double precision.
constexpr double single_precision_drift = 8 * 0x1p-24;
constexpr double double_precision_drift = 1e-13;
/// Both exact solutions stay under these, in |u| and in the mean slope.
constexpr double largest_u = 2;
constexpr double largest_mean_slope = 0.25;
/// The steady wave's core is this share of the forcing's reach, and at least the domain that every
/// file must cover. Behind it the wave is flat.
constexpr double core_share = 0.6;

struct FieldProblem {
  std::string paper;
  Interval domain;  ///< in x
  Interval core;    ///< where the wave is
  double face;      ///< an x at which every grid of cells has a face
  bool shock_captured;
  std::function<double(double x, double y)> wave;  ///< the exact u less its value on the far left
  ExactField exact;
};

/// The weights, but none from the smeared cells of a captured shock on.
std::vector<double> smooth_weights(const FieldFile& field, const FieldProblem& problem) {
  std::vector<double> weights = field.mesh.weights;
  if (!problem.shock_captured) return weights;
  const std::ptrdiff_t shock = std::ranges::lower_bound(field.x, 0.0) - field.x.begin();
  std::fill(weights.begin() + std::max<std::ptrdiff_t>(shock - smeared_behind, 0), weights.end(),
            0);
  return weights;
}

/// The file's digits in u and in the coordinates, and the drift of its precision.
double rounding_of(const FieldFile& field) {
  const Rounding rounding(field.u, field.u_quantum);
  double sum = 0;
  for (std::size_t i = 0; i < field.u.size(); ++i)
    sum += field.mesh.weights[i] * rounding.of(std::min(std::abs(field.u[i]), largest_u));
  return sum + (rounding.may_be_single() ? single_precision_drift : double_precision_drift) +
         largest_mean_slope * field.place_rounding;
}

GradedGrid measure(const FieldFile& field, const std::vector<double>& errors, double spacing,
                   const FieldProblem& problem) {
  GradedGrid grid{field.reading.file, spacing};
  const std::size_t worst = grid.take_norms(errors, field.mesh.weights);
  grid.worst = fmt::format("x = {:.6g}", field.x[worst]) +
               (field.y.empty() ? "" : fmt::format(", y = {:.6g}", field.y[worst]));
  grid.rounding = rounding_of(field);
  const std::vector<double> weights = smooth_weights(field, problem);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0 || field.x[i] > smeared_ahead * field.mesh.dx[i])
      grid.largest_smooth = std::max(grid.largest_smooth, std::abs(errors[i]));
  }
  return grid;
}

/// The rms of the exact wave about its background.
double size_of(const FieldFile& field, const FieldProblem& problem) {
  double sum = 0;
  for (std::size_t i = 0; i < field.x.size(); ++i)
    sum += field.mesh.weights[i] * square(problem.wave(field.x[i], field.y_at(i)));
  return std::sqrt(sum);
}

/// In a basis that is orthonormal on the finest grid, so that the length of the parts is an rms.
void add_smooth_parts(const std::vector<FieldFile>& files, const Columns& errors,
                      const FieldProblem& problem, std::vector<GradedGrid>& grids,
                      Standard& standard) {
  const std::size_t first = files.size() - 3;
  const SmoothBasis basis(problem.wave, problem.domain, problem.core, files[first]);
  std::vector<SmoothPart> parts;
  for (std::size_t i = first; i < files.size(); ++i)
    parts.push_back(basis.part_of(files[i], errors[i], smooth_weights(files[i], problem)));
  for (std::size_t k = 0; k < 3; ++k) {
    grids[first + k].residual = parts[k].residual;
    grids[first + k].scatter =
        parts[k].residual * std::sqrt(static_cast<double>(basis.size()) /
                                      static_cast<double>(errors[first + k].size()));
    for (const double part : parts.back().fit.orthonormal(parts[k].coefficients))
      grids[first + k].parts.push_back(part / standard.size);
  }
  standard.aspects = {
      {"amplitude", {1, 0, "the projection of u on the exact solution"}},
      {"shape", {0, 0, "the rms of the other smooth parts of the error"}, 1, basis.size() - 1}};
}

Judgement grade_field(std::vector<FieldFile> given, const FieldProblem& problem,
                      const Submission& submission) {
  std::vector<const Mesh*> meshes;
  for (FieldFile& field : given) {
    field.fit_to(problem.domain);
    meshes.push_back(&field.mesh);
  }
  std::vector<double> spacings = spacings_of(meshes);
  const std::vector<std::size_t> order = coarse_to_fine(spacings, submission);
  std::vector<FieldFile> files;
  std::vector<Reading> readings;
  for (const std::size_t i : order) {
    readings.push_back(given[i].reading);
    files.push_back(std::move(given[i]));
  }
  Judgement judgement{.warnings = record_readings(readings)};
  const Columns errors = find_errors(files, problem.exact, problem.face, submission.sampling);
  std::vector<GradedGrid> grids;
  for (std::size_t i = 0; i < files.size(); ++i)
    grids.push_back(measure(files[i], errors[i], spacings[order[i]], problem));
  const double size = size_of(files.back(), problem);
  Standard standard{.paper = problem.paper,
                    .aspects = {},
                    .size = size,
                    .largest_error = size,
                    .widest_error_bar = widest_field_error_bar};
  // Averages over faces that were guessed wrongly differ at second order.
  if (!files.back().mesh.even && files.back().dx.empty() && submission.sampling != Sampling::point)
    standard.order_remedy =
        "use --values point, or give each cell's midpoint and its size as dx and dy";
  if (files.size() >= 3 && submission.judged_grids() == 3)
    add_smooth_parts(files, errors, problem, grids, standard);
  judge_grids(grids, standard, submission, judgement);
  return judgement;
}

std::vector<FieldFile> read_fields(const Submission& submission, bool plane) {
  const std::optional<double> time = plane ? std::optional(submission.time) : std::nullopt;
  std::vector<FieldFile> files;
  for (const Path& path : submission.files)
    files.push_back(read_field(path, plane, time, submission.choices));
  return files;
}

}  // namespace

Judgement grade_znd(const Submission& submission) {
  const Wave wave(submission.model);
  std::vector<FieldFile> files = read_fields(submission, false);
  const Interval domain = common_znd_domain(files);
  const double far_u = 0.5 + wave.delta();
  return grade_field(
      std::move(files),
      {.paper = "eq. 3.2",
       .domain = domain,
       .core = {std::max(domain.low, -std::max(core_share * wave.forcing().reach, least_znd_depth)),
                0},
       .face = 0,
       .shock_captured = domain.high > 0 || submission.formal_order() <= 1,
       .wave = [&](double x, double) { return x > 0 ? 0 : wave.u(x) - far_u; },
       .exact = [&](const Sites& sites,
                    const FieldFile&) { return exact_znd(wave, sites).columns[1]; }},
      submission);
}

Judgement grade_manufactured(const Submission& submission) {
  // The wave passes through zero, so errors are set beside no less than half its first size.
  const double phase = portable::cos(submission.time);
  const double height = std::copysign(std::max(std::abs(phase), 0.5), phase);
  return grade_field(
      read_fields(submission, true),
      {.paper = "eq. 2.3, 2.4",
       .domain = {-manufactured_half_length, manufactured_half_length},
       .core = {-3, 3},
       .face = -manufactured_half_length,
       .shock_captured = false,
       .wave = [=](double x,
                   double y) { return height * (manufactured(x, y, 0).u - manufactured_far_u); },
       .exact =
           [&](const Sites& sites, const FieldFile& file) {
             return exact_manufactured(sites, file.time.value_or(submission.time)).columns[2];
           }},
      submission);
}

}  // namespace detcert
