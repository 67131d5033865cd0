#include "verification/grading/verdict/verdict.hpp"

#include <cmath>

#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

void record_norms(const std::vector<GradedGrid>& grids) {
  Table table{"Errors", {"file", "spacing", "l1", "l2", "max", "worst", "order"}};
  for (std::size_t i = 0; i < grids.size(); ++i) {
    const GradedGrid& grid = grids[i];
    table.rows.push_back({grid.file, grid.spacing, grid.mean, grid.rms, grid.largest, grid.worst,
                          i == 0 ? NAN
                                 : observed_order({grids[i - 1].spacing, grids[i - 1].mean},
                                                  {grid.spacing, grid.mean})});
  }
  current_record().tables.push_back(table);
}

void claim_tolerance(const GradedGrid& grid, const Standard& standard, double tolerance) {
  const bool missed = grid.largest - grid.bar - grid.rounding - standard.resolution > tolerance;
  const bool may_be_too_strict =
      !standard.tolerance_remedy.empty() && grid.largest < small_error * standard.size;
  const double bar = grid.bar + standard.reference_bar;
  claim("tolerance",
        "The largest error on the finest grid is within the tolerance; it is at " + grid.worst,
        standard.paper)
      .measured(grid.largest)
      .error_bar(bar)
      .undecided_unless(missed && !may_be_too_strict,
                        missed ? standard.tolerance_remedy : standard.floor_remedy(grid))
      .at_most(tolerance - bar,
               bar == 0 ? "--tolerance" : "--tolerance, less the error of measuring");
}

double claim_accuracy(const std::vector<GradedGrid>& grids, const Standard& standard,
                      const Submission& submission) {
  const GradedGrid& finest = grids.back();
  if (submission.tolerance) claim_tolerance(finest, standard, *submission.tolerance);
  if (submission.judged_grids() == 1)
    return (finest.rms + finest.bar + finest.rounding + standard.resolution) / standard.size;
  claim("grids", "There are enough grids to observe an order", standard.paper)
      .measured(grids.size())
      .or_undecided(finer_run(finest.file, finest.spacing, 2, submission) +
                    (grids.size() == 1 ? ", and a third" : "") + "; or use --tolerance")
      .at_least(3, "with fewer there are too few grids to tell where the error will end");
  if (grids.size() < 3) return NAN;
  Study study{.name = "",
              .subject = "the graded solver",
              .paper = standard.paper,
              .formal_order = submission.formal_order(),
              .spacing = "spacing"};
  for (const GradedGrid& grid : grids) study.grids.push_back({grid.spacing, grid.mean});
  plot_errors(study);
  return judge_convergence(grids, standard, submission);
}

}  // namespace

std::string Standard::floor_remedy(const GradedGrid& grid) const {
  if (resolution > std::max(grid.rounding, grid.bar)) return reference_remedy;
  return grid.bar > grid.rounding ? bar_remedy : "write more digits";
}

void judge_grids(const std::vector<GradedGrid>& grids, const Standard& standard,
                 const Submission& submission, Judgement& judgement) {
  record_norms(grids);
  judgement.sharpness = claim_accuracy(grids, standard, submission);
  judgement.is_sharp =
      submission.judged_grids() > 1 || judgement.sharpness <= standard.widest_error_bar;
}

}  // namespace detcert
