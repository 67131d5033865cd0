#include "cli/grade/solver_runs.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>
#include <set>
#include <thread>

#include "cli/shell/terminal.hpp"
#include "detcert/io/text/text.hpp"
#include "reports/process.hpp"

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

pid_t start_shell(const std::string& line, const Path& output, const Path& log) {
  const auto [child, error] = start_process(
      {.words = {"/bin/sh", "-c", line},
       .streams = {{STDIN_FILENO, "/dev/null"}, {STDOUT_FILENO, output}, {STDERR_FILENO, log}},
       .own_group = true});
  if (error != 0)
    throw ComputationError(fmt::format("the solver cannot be started: {}", std::strerror(error)));
  return child;
}

/// What went wrong, or nothing.
std::string wait_for(pid_t child, double seconds) {
  using Clock = std::chrono::steady_clock;
  int status = 0;
  const auto ends_within = [&](double limit, bool heed_stop) {
    const Clock::time_point start = Clock::now();
    while (waitpid(child, &status, WNOHANG) == 0) {
      if (std::chrono::duration<double>(Clock::now() - start).count() > limit) return false;
      if (heed_stop && StopRequest::made()) return false;
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return true;
  };
  const bool ended = ends_within(seconds, true);
  if (!ended) {
    // A launcher such as mpirun needs a moment to stop its ranks.
    kill(-child, SIGTERM);
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
  kill(-child, SIGKILL);
  if (!ended) {
    ends_within(5, false);
    return fmt::format("ran past the time limit of {:g} s (--timeout) and was stopped", seconds);
  }
  // The shell reports a signal that ended its command as 128 plus its number.
  const int code = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  if (code > 128 && code < 128 + 32)
    return fmt::format("crashed with signal {} ({})", code - 128, strsignal(code - 128));
  if (code == 126 || code == 127) return fmt::format("could not be run (exit code {})", code);
  return code == 0 ? "" : fmt::format("crashed with exit code {}", code);
}

std::string last_words(const Path& log) {
  std::ifstream file(log, std::ios::binary);
  const std::uintmax_t size = file ? file_size(log) : 0;
  file.seekg(static_cast<std::streamoff>(size - std::min<std::uintmax_t>(size, 300)));
  const std::string tail(std::istreambuf_iterator<char>(file), {});
  if (trimmed(tail).empty()) return "";
  return fmt::format("; {} ends with: {}", log.string(), trimmed(tail));
}

/// numpy adds its own ending to a name, and `detcert simulate` makes a folder of it.
Path result_at(const Path& out) {
  if (is_directory(out)) return out / "front.csv";
  for (const auto& entry : std::filesystem::directory_iterator(out.parent_path())) {
    if (!exists(out) && entry.path().stem() == out.filename()) return entry.path();
  }
  return out;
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
    std::string fault =
        wait_for(start_shell(filled_in(study, name, absolute(out)), names_out ? log : out, log),
                 study.seconds);
    if (StopRequest::made()) throw Interrupted("the solver was interrupted at n = " + name);
    results.push_back(result_at(out));
    if (fault.empty() && (!is_regular_file(results.back()) || is_empty(results.back())))
      fault = names_out ? "wrote nothing to {out}" : "wrote nothing";
    if (!fault.empty())
      throw ComputationError(
          fmt::format("the solver {} at n = {}{}", fault, name, last_words(log)));
    progress.advance(1 / static_cast<double>(study.grids.size()));
  }
  return results;
}

}  // namespace detcert
