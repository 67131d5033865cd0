#include "cli/grade/solver_runs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <set>

#include "cli/grade/shell_run.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/text/text.hpp"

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
  for (const auto& entry : std::filesystem::directory_iterator(out.parent_path())) {
    const std::string name = entry.path().filename();
    if (name.starts_with(out.filename().string() + '.') &&
        (!exists(out) || of_data.contains(entry.path().extension())))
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

}  // namespace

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
  const StopRequest stop;
  Progress progress("solver runs for " + study.problem);
  std::vector<Path> results;
  for (const double grid : study.grids) {
    const std::string name = fmt::format("{:.0f}", grid);
    // An earlier result must not stand in for one that this run fails to write.
    const Path own = folder / name;
    remove_all(own);
    require_writable(own);
    const Path out = own / "result";
    const Path log = own / "log";
    const bool names_out = study.command.find("{out}") != std::string::npos;
    std::string fault = run_in_shell(filled_in(study, name, absolute(out)), names_out ? log : out,
                                     log, study.seconds);
    if (StopRequest::made()) throw Interrupted("the solver was interrupted at n = " + name);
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
  return results;
}

}  // namespace detcert
