#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "cli/sweep/points.hpp"
#include "cli/sweep/ranks.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/sweep_map.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// Makes the folder that of this sweep, and keeps the points that it already has.
void claim_folder(const SweepPlan& plan, const Path& out, bool overwrite) {
  const Path path = out / "sweep.json";
  if (exists(path) && !overwrite) {
    read_document(path, "detcert-sweep", [&](const Json& stored) {
      if (stored["inputs"].dump() != to_json(plan).dump())
        throw BadInput("the folder holds another sweep; use another, or --overwrite");
      if (const Json& first = stored["provenance"]; build_key(first) != build_key()) {
        warn(fmt::format(
            "another build began this sweep (detcert {}, commit {:.10}, {}), and its numerics may "
            "differ; the points that it finished are kept, and --overwrite computes them afresh",
            first["detcert"].text(), first["commit"].text(), first["compiler"].text()));
      }
    });
    return;
  }
  for (const char* name : {"table.csv", "map.png", "map.csv", "map.gp", "diagram.png",
                           "diagram.csv", "diagram.gp", "points"}) {
    if (exists(out / name) && !overwrite)
      throw BadInput((out / name).string() + " is in the way; use another folder, or --overwrite");
    remove_all(out / name);
  }
  write_file(path, result("sweep", to_json(plan)).add("defaults", plan.defaults).dump() + '\n');
}

/// A sweep that states none was begun when every run had one fixed grid, and keeps to that.
Json::Object stored_defaults(const Path& out) {
  return read_document(out / "sweep.json", "detcert-sweep", [](const Json& stored) {
    if (stored.has("defaults")) return stored["defaults"].object();
    return Json::Object{{"scheme", "captured"}, {"length", 20}, {"dx", 0.04}, {"dy", 0.2}};
  });
}

void compute_share(const SweepPlan& plan, const Path& out, int threads) {
  create_directories(out / "points");
  std::vector<std::size_t> mine;
  for (auto index = static_cast<std::size_t>(ranks().rank); index < plan.size();
       index += ranks().size) {
    if (!point_succeeded(out, index)) mine.push_back(index);
  }
  Progress progress("sweep");
  const StopRequest stop;
  parallel_for(
      mine.size(),
      [&](std::size_t i) {
        if (StopRequest::made())
          throw ComputationError("interrupted; the same command goes on from here");
        compute_point(plan, out, mine[i]);
        progress.advance(1.0 / static_cast<double>(mine.size()));
      },
      threads);
}

Outcome publish(const SweepPlan& plan, const Path& out) {
  const Table table = collect_points(plan, out);
  const auto failed = std::ranges::count_if(
      table.rows, [&](const Json::Array& row) { return row[plan.axes.size()].text() != "ok"; });
  Outcome outcome{
      result("sweep", to_json(plan)).add("points", to_json(table)).add("failed", failed),
      fmt::format("{}{} points, {} failed; the table is {}\n",
                  table.rows.size() <= 50 ? to_text(table) : "", table.rows.size(), failed,
                  printable((out / "table.csv").string())),
      failed > 0 ? exit_not_completed : exit_done};
  for (const char* mark : {outdated_point, foreign_point}) {
    const auto marked = std::ranges::count_if(
        table.rows, [&](const Json::Array& row) { return cell_text(row.back()).ends_with(mark); });
    if (marked > 0) outcome.warnings.push_back(fmt::format("{} of the points: {}", marked, mark));
  }
  if (const std::size_t warned = count_warned(plan, out); warned > 0)
    outcome.warnings.push_back(
        fmt::format("{} of the points have a warning in their rows", warned));
  std::vector drawings{
      sweep_map(table, plan.axes.size(), plan.task == SweepPlan::Task::spectrum ? "re" : "cells")};
  if (const std::optional<RunRequest> planar = planar_point(plan)) {
    warn_of_idle_amplitude(*planar);
    const Table maxima = collect_maxima(plan, out);
    if (!maxima.rows.empty()) drawings.push_back(bifurcation_diagram(maxima));
  }
  std::ranges::copy(draw_or_complain(drawings, out), std::back_inserter(outcome.warnings));
  // Last, since it marks the sweep as finished.
  write_file(out / "table.csv", to_csv(table));
  return outcome;
}

Outcome sweep(const Arguments& arguments) {
  const Path out = *arguments.text("out");
  const int threads = threads_from(arguments, ranks().size > 1 ? 1 : available_cores());
  SweepPlan plan;
  std::optional<FolderLock> lock;
  on_all_ranks([&] {
    plan = read_plan(arguments.operands.front());
    if (ranks().rank != 0) return;
    if (const Json fixed = plan.fixed, axes = plan.axes; fixed.has("formula"))
      warn_of_idle_parameters(parse_formula(fixed["formula"].text()), axes.has("alpha"),
                              axes.has("beta"));
    lock.emplace(out, warn);
    claim_folder(plan, out, arguments.has("overwrite"));
  });
  on_all_ranks([&] {
    plan.defaults = stored_defaults(out);
    compute_share(plan, out, threads);
  });
  return ranks().rank == 0 ? publish(plan, out) : Outcome{};
}

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .summary = "Run a grid of spectra or simulations, on all cores or under MPI",
      .example = "mpirun -n 4 detcert sweep sweep.toml --out out/sweep",
      .operands = {"SWEEP.toml", "The task, and a value, a list or a range for each setting", 1, 1},
      .options = {{"threads", "N", "In each process (all cores; 1 under MPI)"},
                  {"resume", "",
                   "Accepted for symmetry with simulate: a sweep always keeps its finished points"},
                  {"overwrite", "", "Replace the sweep that the folder holds"},
                  {"out", "DIR", "Where the sweep goes; all ranks must see it", true}},
      .run = sweep};
}

}  // namespace detcert
