#include "cli/grade/shell_run.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <thread>
#include <utility>

#include "cli/shell/terminal.hpp"
#include "reports/process.hpp"

namespace detcert {
namespace {

ComputationError not_started(int error) {
  return ComputationError{fmt::format("the solver cannot be started: {}", std::strerror(error))};
}

pid_t start_shell(const std::string& line, std::vector<Launch::Stream> streams) {
  const auto [child, error] = start_process(
      {.words = {"/bin/sh", "-c", line}, .streams = std::move(streams), .own_group = true});
  if (error != 0) throw not_started(error);
  return child;
}

/// Kills a process group when it ends, or this process does, even by SIGKILL: a shell waits for
/// the end of a pipe that only we hold.
class Watchdog {
 public:
  Watchdog() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw not_started(errno);
    pipe_ = ends[1];
    shell_ = start_shell("read group && { read end; kill -s KILL -- -$group; }",
                         {{.number = STDIN_FILENO, .descriptor = ends[0]},
                          {STDOUT_FILENO, "/dev/null"},
                          {STDERR_FILENO, "/dev/null"}});
    ::close(ends[0]);
  }
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() {
    ::close(pipe_);
    waitpid(shell_, nullptr, 0);
  }

  void watch(pid_t group) const { ::dprintf(pipe_, "%d\n", group); }

 private:
  int pipe_ = -1;
  pid_t shell_ = 0;
};

std::string wait_for(pid_t child, double seconds) {
  using Clock = std::chrono::steady_clock;
  int status = 0;
  const auto ends_within = [&](double limit, bool heed_stop) {
    const Clock::time_point start = Clock::now();
    for (pid_t found = 0; (found = waitpid(child, &status, WNOHANG)) != child;) {
      if (found < 0) throw ComputationError("the solver's exit code was lost");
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

}  // namespace

std::string run_in_shell(const std::string& line, const Path& output, const Path& log,
                         double seconds) {
  const Watchdog watchdog;
  // Neither is opened for appending, since a zip archive's writer goes back to fill in its sizes.
  const Launch::Stream errors{STDERR_FILENO, output == log ? Path() : log, STDOUT_FILENO};
  const pid_t child =
      start_shell(line, {{STDIN_FILENO, "/dev/null"}, {STDOUT_FILENO, output}, errors});
  watchdog.watch(child);
  return wait_for(child, seconds);
}

}  // namespace detcert
