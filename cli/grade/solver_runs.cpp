#include "cli/grade/solver_runs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <set>

#include "cli/programs/shell_run.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/files/stop.hpp"
#include "detcert/io/text/text.hpp"
#include "reports/certificate/certificate.hpp"

namespace detcert {
namespace {

/// The text as the shell will take it literally, inside this kind of quotes or none.
std::string literal(const std::string& text, char quote) {
  std::string safe;
  for (const char letter : text) {
    if (quote == '"' && std::string_view("\"$`\\").find(letter) != std::string_view::npos)
      safe += '\\';
    safe += quote != '"' && letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return quote == 0 ? '\'' + safe + '\'' : safe;
}

std::string filled_in(const SolverStudy& study, const std::string& grid, const Path& out) {
  std::string_view command = study.command;
  std::string line;
  char quote = 0;
  while (!command.empty()) {
    std::size_t taken = command.front() == '\\' && quote != '\'' ? 2 : 1;
    if (command.starts_with("{n}")) {
      line += grid;
      taken = 3;
    } else if (command.starts_with("{problem}")) {
      line += study.problem;
      taken = 9;
    } else if (command.starts_with("{out}")) {
      line += literal(out.string(), quote);
      taken = 5;
    } else {
      const char letter = command.front();
      if (letter == quote) {
        quote = 0;
      } else if (quote == 0 && (letter == '"' || letter == '\'')) {
        quote = letter;
      }
      line += command.substr(0, taken);
    }
    command.remove_prefix(std::min(taken, command.size()));
  }
  return line;
}

std::string last_words(const Path& log) {
  std::ifstream file(log, std::ios::binary);
  const std::uintmax_t size = file ? file_size(log) : 0;
  file.seekg(static_cast<std::streamoff>(size - std::min<std::uintmax_t>(size, 300)));
  const std::string tail(std::istreambuf_iterator<char>(file), {});
  if (trimmed(tail).empty()) return "";
  return fmt::format("; {} ends with: {}", log.string(), trimmed(tail));
}

/// The .csv of a command in which every {out} is {out}.csv, or "".
std::string ending_in(std::string_view command) {
  std::set<std::string_view> endings;
  for (std::size_t at = 0; (at = command.find("{out}")) != command.npos;) {
    command.remove_prefix(at + 5);
    endings.insert(command.substr(0, command.find_first_of(" \t\n;&|<>()'\"")));
  }
  return endings.size() == 1 ? std::string(*endings.begin()) : "";
}

/// numpy adds its own ending to a name, and `detcert simulate` makes a folder of it.
Path result_at(const Path& out, const SolverStudy& study) {
  if (study.ending) return out.string() + (*study.ending == "none" ? "" : *study.ending);
  if (Path named = out.string() + ending_in(study.command); named != out && is_regular_file(named))
    return named;
  if (is_directory(out)) return out / "front.csv";
  // Beside {out} itself, a log or a backup is no second result.
  const std::set<Path> of_data{".csv", ".tsv", ".txt", ".dat", ".tec", ".plt",
                               ".npy", ".npz", ".nc",  ".h5",  ".hdf5"};
  std::set<std::string> endings;
  for (const Path& entry : entries_of(out.parent_path())) {
    const std::string name = entry.filename();
    if (name.starts_with(out.filename().string() + '.') &&
        (!exists(out) || of_data.contains(entry.extension())))
      endings.insert(name.substr(out.filename().string().size()));
  }
  if (exists(out)) endings.insert("");
  if (endings.size() < 2) return out.string() + (endings.empty() ? "" : *endings.begin());
  throw BadInput(
      fmt::format("several files in {} fit {{out}}: result{:.200}; say which is the result, as "
                  "with --ending {}",
                  out.parent_path().string(), fmt::format("{}", fmt::join(endings, ", result")),
                  endings.begin()->empty() ? "none" : *endings.begin()));
}

constexpr const char* previous_runs = "previous";
constexpr const char* solver_record = "solver";
/// Stands in a run's folder while the solver writes there, and so also after a kill.
constexpr const char* running_mark = ".detcert-running";

std::string grid_name(double grid) { return fmt::format("{:.0f}", grid); }

/// The log, and what begins as {out} does. Any other file in a run's folder is left alone.
std::vector<Path> solver_files(const Path& run) {
  std::vector<Path> names = files_under(run);
  std::erase_if(names, [](const Path& name) {
    return name != "log" && !name.string().starts_with("result") &&
           !name.string().starts_with(".detcert");
  });
  return names;
}

void remove_results(const Path& run) {
  for (const Path& name : solver_files(run)) remove_all(run / *name.begin());
  std::error_code holds_other_files;
  remove(run, holds_other_files);
}

void record_results(const Path& run) {
  std::set<Path> folders;
  for (const Path& name : solver_files(run)) folders.insert((run / name).parent_path());
  for (const Path& folder : folders) record_files(folder, solver_record, folder);
}

/// An earlier result must not stand in for one that the next run fails to write.
void set_aside(const Path& run, const Path& previous) {
  const Uninterrupted whole;
  if (solver_files(previous).empty()) {
    for (const Path& name : solver_files(run)) {
      create_directories((previous / name).parent_path());
      rename(run / name, previous / name);
    }
    record_results(previous);
  }
  remove_results(run);
}

/// Returns how the solver failed, if it did.
std::string run_and_record(const std::string& line, const Path& output, const Path& run,
                           double seconds) {
  // A stop is heeded within, where the solver is given time to end.
  const Uninterrupted whole;
  require_writable(run);
  write_file(run / running_mark, "");
  std::string fault = run_in_shell(line, output, run / "log", seconds);
  record_results(run);
  remove(run / running_mark);
  return fault;
}

}  // namespace

void require_own_results(const std::vector<double>& grids, const Path& folder, const Path& runs,
                         bool overwrite) {
  // Releases up to 0.2.0 kept no records, but their certificates name the results.
  std::string certificates;
  for (const Path& place : {folder, folder / previous_certificate}) {
    const Path path = place / "certificate.json";
    if (is_regular_file(path) && is_ours(path)) certificates += read_bytes(path, 256);
  }
  for (const double grid : grids) {
    for (const Path& run : {runs / grid_name(grid), runs / previous_runs / grid_name(grid)}) {
      const bool is_vouched_for =
          exists(folder / run / running_mark) ||
          (!exists(folder / run / record_name(solver_record)) &&
           certificates.find((run / "result").string()) != std::string::npos);
      std::vector<Path> names{run / "log"};
      for (const Path& name : solver_files(folder / run)) names.push_back(run / name);
      require_ours(folder, names, overwrite || is_vouched_for);
    }
  }
}

void validate(const SolverStudy& study) {
  if (study.grids.empty()) throw BadInput("--run needs --grids, as in --grids 60,120,240");
  require_range("the number of --grids", static_cast<double>(study.grids.size()), 1, 64);
  for (const double grid : study.grids) {
    require_range("each of --grids", grid, 1, 1e9);
    if (grid != std::floor(grid))
      throw BadInput(fmt::format("--grids: {} is not a whole number", grid));
  }
  if (std::set(study.grids.begin(), study.grids.end()).size() < study.grids.size())
    throw BadInput("--grids names a grid twice");
  if (study.command.find("{n}") == std::string::npos)
    throw BadInput("--run must hold {n}, where each of --grids goes, as in './solver {n} > {out}'");
  if (study.ending && study.command.find("{out}") == std::string::npos)
    throw BadInput("--ending is what the solver adds to {out}, but --run has no {out}");
  require_range("--timeout", study.seconds, 1e-3, 1e7);
}

std::vector<Path> run_solver(const SolverStudy& study, const Path& folder) {
  Progress progress("solver runs for " + study.problem);
  std::vector<Path> results;
  for (const double grid : study.grids) {
    const std::string name = grid_name(grid);
    const Path own = folder / name;
    set_aside(own, folder / previous_runs / name);
    const Path out = own / "result";
    const Path log = own / "log";
    const bool names_out = study.command.find("{out}") != std::string::npos;
    std::string fault = run_and_record(filled_in(study, name, absolute(out)), names_out ? log : out,
                                       own, study.seconds);
    if (stop_requested()) throw Interrupted("the solver was interrupted at n = " + name);
    if (fault.empty()) results.push_back(result_at(out, study));
    if (fault.empty() && (!is_regular_file(results.back()) || is_empty(results.back()))) {
      fault = names_out
                  ? "wrote nothing to {out}" + results.back().string().substr(out.string().size())
                  : "wrote nothing";
    }
    if (!fault.empty())
      throw ComputationError(
          fmt::format("the solver {} at n = {}{}", fault, name, last_words(log)));
    progress.advance(1 / static_cast<double>(study.grids.size()));
  }
  for (const double grid : study.grids) remove_results(folder / previous_runs / grid_name(grid));
  std::error_code holds_other_files;
  remove(folder / previous_runs, holds_other_files);
  return results;
}

}  // namespace detcert
