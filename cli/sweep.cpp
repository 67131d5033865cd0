#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "cli/programs/gnuplot.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "cli/sweep/points.hpp"
#include "cli/sweep/ranks.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/sweep_map.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// The table comes last, since it marks the sweep as finished.
const std::vector<Path> overview_files{"map.png",     "map.csv",    "map.gp",   "diagram.png",
                                       "diagram.csv", "diagram.gp", "table.csv"};

std::vector<Path> sweep_files(const Path& folder) {
  std::vector<Path> names{"sweep.json", record_name("sweep")};
  for (const Path& name : files_under(folder / "points")) names.push_back("points" / name);
  names.insert(names.end(), overview_files.begin(), overview_files.end());
  return names;
}

bool holds_sweep(const Path& folder, const SweepPlan& plan) {
  return exists(folder / "sweep.json") &&
         read_document(folder / "sweep.json", "detcert-sweep", [&](const Json& stored) {
           return stored["inputs"].dump() == to_json(plan).dump();
         });
}

/// A sweep that is to replace a finished one is made in a folder beside that one's files.
Path work_folder(const SweepPlan& plan, const Path& out) {
  return holds_sweep(out / next_folder, plan) ? out / next_folder : out;
}

void warn_of_other_build(const Path& work) {
  read_document(work / "sweep.json", "detcert-sweep", [&](const Json& stored) {
    if (const Json first = stored["provenance"]; build_key(first) != build_key()) {
      warn(fmt::format(
          "another build began this sweep (detcert {}, commit {:.10}, {}), and its numerics may "
          "differ; the points that it finished are kept, and --overwrite computes them afresh",
          first["detcert"].text(), first["commit"].text(), first["compiler"].text()));
    }
  });
}

/// Makes a place for this sweep, or keeps the points that it already has.
void claim_folder(const SweepPlan& plan, const Path& out, bool overwrite) {
  const Path next = out / next_folder;
  mend_replacement(next, out);
  for (const Path& place : {Path(), Path(next_folder)}) {
    if (!exists(out / place)) continue;
    for (const Path& name : overview_files) require_ours(out, {place / name}, overwrite);
    require_ours(out, {place / "sweep.json"}, overwrite);
  }
  if (!overwrite) {
    if (const Path work = work_folder(plan, out); holds_sweep(work, plan))
      return warn_of_other_build(work);
    if (exists(out / "sweep.json"))
      throw BadInput(out.string() +
                     ": the folder holds another sweep; use another, or --overwrite");
    for (const char* name : {"table.csv", "points"}) {
      if (exists(out / name))
        throw BadInput((out / name).string() +
                       " is in the way; use another folder, or --overwrite");
    }
  }
  const Path work = exists(out / "sweep.json") && exists(out / "table.csv") ? next : out;
  require_own_points(plan, out, true);
  remove_ours(next, sweep_files(next));
  if (work == out) remove_ours(out, sweep_files(out));
  create_directories(work);
  write_file(work / "sweep.json",
             result("sweep", to_json(plan)).add("defaults", plan.defaults).dump() + '\n');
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
  parallel_for(
      mine.size(),
      [&](std::size_t i) {
        if (stop_requested())
          throw Interrupted("interrupted; the same command, without --overwrite, goes on");
        compute_point(plan, out, mine[i]);
        progress.advance(1.0 / static_cast<double>(mine.size()));
      },
      threads);
}

void replace_sweep(const Path& next, const Path& out, bool overwrite) {
  const std::vector<Path> coming = sweep_files(next);
  require_ours(out, coming, overwrite);
  std::vector<Path> names = sweep_files(out);
  const std::set<Path> both(coming.begin(), coming.end());
  std::erase_if(names, [&](const Path& name) { return both.contains(name); });
  names.insert(names.end(), coming.begin(), coming.end());
  replace_files(next, out, names);
}

Outcome publish(const SweepPlan& plan, const Path& work, const Path& out, bool overwrite) {
  const Table table = collect_points(plan, work);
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
  if (const std::size_t warned = count_warned(plan, work); warned > 0)
    outcome.warnings.push_back(
        fmt::format("{} of the points have a warning in their rows", warned));
  std::vector drawings{
      sweep_map(table, plan.axes.size(), plan.task == SweepPlan::Task::spectrum ? "re" : "cells")};
  if (const std::optional<RunRequest> planar = planar_point(plan)) {
    warn_of_idle_amplitude(*planar);
    const Table maxima = collect_maxima(plan, work);
    if (!maxima.rows.empty()) drawings.push_back(bifurcation_diagram(maxima));
  }
  ResultFiles files(work, "sweep", overview_files, overwrite);
  std::ranges::copy(draw_or_complain(drawings, files.draft()),
                    std::back_inserter(outcome.warnings));
  write_file(files.draft() / "table.csv", to_csv(table));
  files.publish();
  if (work != out) replace_sweep(work, out, overwrite);
  return outcome;
}

Outcome sweep(const Arguments& arguments) {
  const Path out = *arguments.text("out");
  const int threads = threads_from(arguments, ranks().size > 1 ? 1 : available_cores());
  const bool overwrite = arguments.has("overwrite");
  SweepPlan plan;
  std::optional<FolderLock> lock;
  on_all_ranks([&] {
    plan = read_plan(arguments.operands.front());
    if (ranks().rank != 0) return;
    if (const Json fixed = plan.fixed, axes = plan.axes; fixed.has("formula"))
      warn_of_idle_parameters(parse_formula(fixed["formula"].text()), axes.has("alpha"),
                              axes.has("beta"));
    lock.emplace(out, warn);
    claim_folder(plan, out, overwrite);
    require_own_points(plan, work_folder(plan, out), overwrite);
  });
  Path work;
  on_all_ranks([&] {
    work = work_folder(plan, out);
    plan.defaults = stored_defaults(work);
    compute_share(plan, work, threads);
  });
  return ranks().rank == 0 ? publish(plan, work, out, overwrite) : Outcome{};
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
                  {"overwrite", "",
                   "Replace the sweep that the folder holds, and any file in the way"},
                  {"out", "DIR", "Where the sweep goes; all ranks must see it", true}},
      .run = sweep};
}

}  // namespace detcert
