#pragma once

#include <functional>
#include <map>

#include "detcert/io/files/files.hpp"

using GSubprocess = struct _GSubprocess;

namespace detcert {

/// A program to start, and what it starts with.
struct Launch {
  std::vector<std::string> words;                    ///< the first is sought on the PATH
  Path folder{};                                     ///< empty for the current one
  std::map<std::string, std::string> environment{};  ///< beside our own
  int input = -1;  ///< a descriptor, which it takes over; without one it reads nothing
  /// New files for its standard output and error, which may be one. Without them `finish` has both.
  Path output{}, log{};
  /// Called in the new process, so it may do only what a signal handler may.
  std::function<void()> prepare = nullptr;
};

struct NoSuchProgram : ComputationError {
  using ComputationError::ComputationError;
};

/// Another program, which GLib starts and watches.
class Process {
 public:
  /// Throws NoSuchProgram, or another ComputationError with the cause.
  explicit Process(const Launch& launch);

  [[nodiscard]] bool has_ended() const;

  struct Ending {
    int code;  ///< as a shell reports it: for a signal, 128 plus its number
    std::string output, log;
  };
  /// Waits for its end.
  Ending finish();

 private:
  std::unique_ptr<GSubprocess, void (*)(void*)> process_;
};

}  // namespace detcert
