#include <algorithm>
#include <csignal>
#include <filesystem>

#include "cli/shell/common.hpp"
#include "cli/shell/ending.hpp"
#include "cli/shell/parser.hpp"
#include "cli/sweep/ranks.hpp"
#include "detcert/io/files/hdf5.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

Outcome run(const std::vector<std::string>& words) {
  const std::vector<Command> commands{verify_command(),   znd_command(),      spectrum_command(),
                                      mode_command(),     growth_command(),   neutral_command(),
                                      simulate_command(), figures_command(),  bless_command(),
                                      exact_command(),    grade_command(),    sweep_command(),
                                      floquet_command(),  lyapunov_command(), compare_command()};
  // Before the flags are read, so that one rank reports a bad one for all.
  if (!words.empty() && words.front() == "sweep") join_ranks();
  const Invocation invocation = parse(commands, words);
  if (invocation.command == nullptr)
    return {Json::Object{{"text", invocation.text}}, invocation.text};
  return invocation.command->run(invocation.arguments);
}

Outcome run_safely(const std::vector<std::string>& words) {
  try {
    return run(words);
  } catch (const BadInput& error) {
    return failure(error.what(), exit_bad_input);
  } catch (const std::filesystem::filesystem_error& error) {
    const std::string place = error.path1().string();
    return failure(place.empty() ? error.what() : place + ": " + error.code().message(),
                   exit_not_completed);
  } catch (const std::bad_alloc&) {
    return failure("out of memory; use a smaller problem", exit_not_completed);
  } catch (const std::exception& error) {
    return failure(error.what(), exit_not_completed);
  }
}

}  // namespace
}  // namespace detcert

int main(int count, char** values) {
  // A limit on the size of files then shows as an error of write(), with a message.
  std::signal(SIGXFSZ, SIG_IGN);
  // If a caller left this ignored, the exit codes of our own children would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  detcert::hdf5::do_without_locks();
  const std::vector<std::string> words(values + 1, values + count);
  detcert::heed_signals(std::ranges::count(words, "--json") > 0);
  const int exit_code = detcert::conclude(detcert::run_safely(words));
  detcert::leave_ranks();
  return exit_code;
}
