#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace detcert {

/// A line on standard error with the time left, if that is a terminal. Any thread may advance it.
class Progress {
 public:
  explicit Progress(std::string label, double done = 0)
      : label_(std::move(label)), start_share_(done), share_(done) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  /// Adds a share of the whole work.
  void advance(double share);
  /// Takes the line away, so that something else can be printed.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;
  std::string label_;
  double start_share_;
  double share_;
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> shown_;
  std::mutex mutex_;
};

/// Prints a warning now, when it can still save the user a long wait, and keeps it for the JSON.
void warn(const std::string& warning);
const std::vector<std::string>& warnings_given();

/// While it lives, the first Ctrl-C, SIGTERM, SIGQUIT or SIGHUP only asks for a stop, so that work
/// can be saved.
class StopRequest {
 public:
  StopRequest();
  StopRequest(const StopRequest&) = delete;
  StopRequest& operator=(const StopRequest&) = delete;
  ~StopRequest();
  [[nodiscard]] static bool made();
};

}  // namespace detcert
