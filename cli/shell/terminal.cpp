#include "cli/shell/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <utility>

#include "reports/tables.hpp"

namespace detcert {
namespace {

std::atomic<bool> stop_requested = false;
std::vector<std::string> warnings;

void handle_stops(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  for (const int signal : {SIGINT, SIGTERM, SIGQUIT}) sigaction(signal, &action, nullptr);
  // Under nohup, the work should outlive its terminal.
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

}  // namespace

void Progress::advance(double share) {
  static const bool on_terminal = isatty(STDERR_FILENO) == 1;
  const std::scoped_lock lock(mutex_);
  share_ += share;
  const Clock::time_point now = Clock::now();
  if (!on_terminal || share_ <= start_share_ ||
      (shown_ && now - *shown_ < std::chrono::milliseconds(200)))
    return;
  shown_ = now;
  const double spent = std::chrono::duration<double>(now - start_).count();
  const auto left = static_cast<long>(spent * std::max(1 - share_, 0.0) / (share_ - start_share_));
  fmt::print(stderr, "\r{}: {:.0f}%, about {}:{:02} left\033[K", label_, 100 * share_, left / 60,
             left % 60);
}

void Progress::clear() {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(shown_, std::nullopt)) std::fputs("\r\033[K", stderr);
}

void warn(const std::string& warning) {
  std::fputs(("detcert: warning: " + printable(warning) + '\n').c_str(), stderr);
  warnings.push_back(warning);
}

const std::vector<std::string>& warnings_given() { return warnings; }

StopRequest::StopRequest() {
  handle_stops([](int) { stop_requested = true; });
}

StopRequest::~StopRequest() { handle_stops(SIG_DFL); }

bool StopRequest::made() { return stop_requested; }

}  // namespace detcert
