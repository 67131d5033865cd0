#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "detcert/analysis/cells.hpp"
#include "detcert/analysis/crests.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/io/front_file.hpp"
#include "detcert/stability/growth.hpp"
#include "verification/grading/verdict.hpp"
#include "verification/harness/claim.hpp"
#include "verification/harness/limit_cycle.hpp"

namespace detcert {
namespace {

using HistoryMeasure = std::function<void(const FrontHistory&, GradedGrid&)>;

/// The spacing of a history is that of its rows. All must be of one channel.
std::vector<GradedGrid> measure_histories(const Submission& submission,
                                          const HistoryMeasure& measure) {
  std::optional<double> width;
  return measure_files(submission, [&](const Path& file) {
    const FrontHistory history = read_front_history(file);
    const auto rows = static_cast<double>(history.samples.front().x_s.size());
    GradedGrid grid{file.string(), rows == 1 ? 1 : history.width / rows};
    in_place(file.string(), [&] {
      if (rows > 1 && std::abs(history.width / width.value_or(history.width) - 1) > 1e-3) {
        throw BadInput(fmt::format("its channel is {:.5g} wide, but that of the first file {:.5g}",
                                   history.width, *width));
      }
      width = width.value_or(history.width);
      try {
        measure(history, grid);
      } catch (const ComputationError& error) {
        throw BadInput(error.what());
      }
    });
    return grid;
  });
}

int strongest_mode(const FrontHistory& history) {
  const int modes = std::min(static_cast<int>(history.samples.front().x_s.size()), 33);
  int strongest = 0;
  double most = 0;
  for (int mode = 1; mode < modes; ++mode) {
    const double size = root_mean_square(mode_signal(history, mode).value);
    if (size > most) strongest = mode;
    most = std::max(most, size);
  }
  return most > 1e-13 ? strongest : 0;
}

/// Up to where the mode is no longer small, and from 60% of that time, when transients are gone.
FrontHistory linear_window(const FrontHistory& history, int mode, std::optional<double> from) {
  const Signal signal = mode_signal(history, mode);
  const double rest = mode == 0 ? 1 : 0;
  const double ceiling =
      std::max(mode == 0 ? 1e-2 : 3e-3, 20 * std::abs(signal.value.front() - rest));
  std::size_t last = 0;
  while (last + 1 < signal.t.size() && std::abs(signal.value[last + 1] - rest) < ceiling) ++last;
  return history.between(from.value_or(0.4 * signal.t.front() + 0.6 * signal.t[last]),
                         signal.t[last]);
}

}  // namespace

void grade_growth(const Submission& submission) {
  const Wave wave(submission.model);
  std::optional<Root> exact;
  double ell = 0;
  const std::vector<GradedGrid> grids =
      measure_histories(submission, [&](const FrontHistory& history, GradedGrid& grid) {
        const int mode = strongest_mode(
            history.between(history.samples.front().time,
                            (3 * history.samples.front().time + history.samples.back().time) / 4));
        if (!exact) {
          ell = mode == 0 ? 0 : mode * pi / history.width;
          exact = growth_curve(wave, {ell}).points.front().root;
          if (!exact)
            throw BadInput(fmt::format(
                "its front has ell = {:.4g}, where this model has no mode to compare with", ell));
        }
        const Complex sigma =
            fit_oscillation(mode_signal(linear_window(history, mode, submission.from), mode)).sigma;
        grid.values = {sigma.real(), sigma.imag()};
        grid.errors = {std::abs(sigma - exact->sigma)};
        grid.worst = "sigma = " + to_text(sigma);
      });
  // What the transients and the nonlinear terms leave in a fit from a small start.
  constexpr double fit_error = 1e-6;
  const std::string source = fmt::format("the Laplace route at ell = {:.6g}", ell);
  judge_grids(grids,
              {"eq. 3.42",
               {{"growth", {exact->sigma.real(), fit_error, source}},
                {"frequency", {exact->sigma.imag(), fit_error, source}}},
               fit_error},
              submission);
}

void grade_limit_cycle(const Submission& submission, const std::vector<Target>& targets) {
  const RunSettings benchmark = limit_cycle_run("captured", 1, 1);
  if (submission.model != benchmark.model) {
    throw BadInput(
        "the limit cycle is known for alpha 3.5, beta 0.1 and zeta 1.05 alone; use --alpha 3.5");
  }
  const std::vector<GradedGrid> grids =
      measure_histories(submission, [&](const FrontHistory& history, GradedGrid& grid) {
        const double end = history.samples.back().time;
        if (std::abs(history.width / benchmark.width - 1) > 1e-3 || end < benchmark.t_end - 1) {
          throw BadInput(fmt::format(
              "it has a width of {:.4g} and ends at t = {:.4g}; the limit cycle needs 5 and 600",
              history.width, end));
        }
        const LimitCycle cycle = measure_limit_cycle(history.between(
            submission.from.value_or(benchmark.t_end - limit_cycle_window), benchmark.t_end));
        for (std::size_t i = 0; i < cycle_measures.size(); ++i) {
          grid.values.push_back(cycle.*cycle_measures[i].value);
          grid.errors.push_back(grid.values.back() / targets.at(i).value - 1);
        }
        grid.worst = cycle_measures.at(worst_index(grid.errors)).name;
      });
  Standard standard{"section 4.2", {}, 0};
  for (std::size_t i = 0; i < cycle_measures.size(); ++i) {
    Target target = targets[i];
    target.error += far_end_uncertainty * target.value;  // their far end is not ours
    standard.quantities.push_back({cycle_measures[i].name, target, target.value});
    standard.resolution += target.error / target.value / cycle_measures.size();
  }
  judge_grids(grids, standard, submission);
}

void grade_cells(const Submission& submission,
                 const std::function<CellTarget(double)>& target_for) {
  CellTarget target;
  const std::vector<GradedGrid> grids = measure_histories(submission, [&](const FrontHistory&
                                                                              history,
                                                                          GradedGrid& grid) {
    target = target_for(history.width);
    const double end = history.samples.back().time;
    const FrontHistory window =
        history.between(submission.from.value_or(cell_window_start(end)), end);
    if (window.samples.size() < 20)
      throw BadInput(fmt::format("its window holds {} times; counting cells needs 20 or more",
                                 window.samples.size()));
    const Cells cells = target.counter(window);
    grid.values = {cells.count, cells.mean_count, cells.regularity, cells.strength, cells.relief};
  });
  Table table{"Cells", {"file", "spacing", "count", "mean_count", "regularity", "strength"}};
  for (std::size_t i = 0; i < grids.size(); ++i) {
    const std::vector<double>& values = grids[i].values;
    table.rows.push_back(
        {grids[i].file, grids[i].spacing, values[0], values[1], values[2], values[3]});
    if (i + 2 < grids.size()) continue;
    claim(i + 1 == grids.size() ? "finest" : "next-finest",
          grids[i].file + " has the reference's number of cells", "section 4.2")
        .measured(values[target.error == 0 ? 0 : 1])
        .expected(target.value, target.source)
        .within(submission.tolerance.value_or(target.error), submission.tolerance ? "--tolerance"
                                                             : target.error == 0
                                                                 ? "a count"
                                                                 : "the band of an irregular case");
    if (target.value != 0) continue;
    claim(i + 1 == grids.size() ? "finest-flat" : "next-finest-flat",
          grids[i].file + " is flat, and not just without travelling waves", "section 4.2")
        .measured(values[4])
        .at_most(flat_relief, "the relief under which a front has no cells");
  }
  current_record().tables.push_back(table);
}

}  // namespace detcert
