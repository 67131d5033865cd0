#include "verification/unit/cli/sandbox.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>

namespace detcert {

testing::AssertionResult Finished::ended(int code, const std::string& words) const {
  if (exit_code == code && (out + err).find(words) != std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "it ended with " << exit_code << " and printed:\n"
                                     << out.substr(0, 3000) << err;
}

Finished Sandbox::shell(const std::string& line) const {
  // ci/mutate puts the folder of a faulty command first.
  const Path script =
      file(".script", fmt::format("PATH=${{DETCERT_TESTED:+$DETCERT_TESTED:}}'{}':$PATH\nSOURCE='{}"
                                  "'\ncd '{}'\nexec >.out 2>.err\n{}\n",
                                  DETCERT_BUILD, DETCERT_SOURCE, folder.string(), line));
  const int status = std::system(fmt::format("bash '{}'", script.string()).c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, bytes_of(".out"), bytes_of(".err")};
}

// As a terminal does, it signals the command's whole group. One that lives on is killed.
Finished Sandbox::stopped(const std::string& arguments, const std::string& signal,
                          double seconds) const {
  return shell(fmt::format(R"(set -m; detcert {} & command=$!; set +m
      while [[ -e /proc/$command ]] && ! {{ [[ $(readlink /proc/$command/exe) == */detcert ]] &&
          grep -q '^SigCgt.*4...$' /proc/$command/status; }}; do sleep 0.01; done
      sleep {}; kill -{} -- -$command
      timeout 30 tail --pid $command -s 0.02 -f /dev/null || kill -KILL -- -$command
      wait $command)",
                           arguments, seconds, signal));
}

void Sandbox::copy_reference() const {
  ASSERT_TRUE(shell(R"(rm -rf reference; cp -r "$SOURCE/reference" .)").ended(0));
}

}  // namespace detcert
