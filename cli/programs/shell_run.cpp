#include "cli/programs/shell_run.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>
#include <thread>

#include "cli/programs/process.hpp"
#include "detcert/io/files/stop.hpp"

namespace detcert {
namespace {

/// What a launcher such as mpirun may take to pass SIGTERM on to its ranks, and see them end.
constexpr int seconds_to_end = 5;

/// Stops the solver's session: first asks, and then kills what is left. A launcher gives each rank
/// a process group of its own, so the solver's group would not do.
///
/// A shell does this, once a pipe that only we hold has ended. So it happens also if this process
/// is killed by SIGKILL.
class Watchdog {
 public:
  Watchdog() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
      throw ComputationError(fmt::format("the solver cannot be watched: {}", std::strerror(errno)));
    pipe_ = ends[1];
    // After its name in brackets, /proc/PID/stat has the state, parent, group and session.
    const std::string script = fmt::format(R"sh(read session || exit; read end
      signal() {{
        sent=$1 found=false
        for file in /proc/[0-9]*/stat; do
          read -r line < "$file" || continue
          set -- ${{line##*) }}
          [ "$4" = "$session" ] && [ "$1" != Z ] && kill -s "$sent" "${{line%% *}}" && found=true
        done
        $found
      }}
      signal TERM || exit
      for tenth in $(seq {}); do sleep 0.1; signal 0 || exit; done
      signal KILL; kill -s KILL -- "-$session")sh",
                                           10 * seconds_to_end);
    shell_.emplace(Launch{.words = {"/bin/sh", "-c", script},
                          .input = ends[0],
                          .output = "/dev/null",
                          .log = "/dev/null",
                          .prepare = ::setsid});
  }
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() {
    ::close(pipe_);
    shell_->finish();
  }

  /// For the solver's process to call, before it runs anything.
  void watch_new_session() const {
    std::array<char, 16> line{};
    char* const end = std::to_chars(line.begin(), line.end() - 1, ::setsid()).ptr;
    *end = '\n';
    if (::write(pipe_, line.data(), end + 1 - line.data()) < 0) ::_exit(126);
  }

 private:
  int pipe_ = -1;
  std::optional<Process> shell_;
};

}  // namespace

std::string run_in_shell(const std::string& line, const Path& output, const Path& log,
                         double seconds) {
  const Watchdog watchdog;
  Process solver({.words = {"/bin/sh", "-c", line}, .output = output, .log = log, .prepare = [&] {
                    std::signal(SIGXFSZ, SIG_DFL);  // which this command ignores
                    watchdog.watch_new_session();
                  }});
  using Clock = std::chrono::steady_clock;
  for (const Clock::time_point start = Clock::now(); !solver.has_ended();) {
    if (stop_requested()) return "was interrupted";
    if (std::chrono::duration<double>(Clock::now() - start).count() > seconds)
      return fmt::format("ran past the time limit of {:g} s (--timeout) and was stopped", seconds);
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  const int code = solver.finish().code;
  if (code > 128 && code < 128 + 32)
    return fmt::format("crashed with signal {} ({})", code - 128, strsignal(code - 128));
  if (code == 126 || code == 127) return fmt::format("could not be run (exit code {})", code);
  return code == 0 ? "" : fmt::format("crashed with exit code {}", code);
}

}  // namespace detcert
