#include "cli/programs/process.hpp"

#include <gio/gio.h>

namespace detcert {
namespace {

std::string bytes_in(GBytes* bytes) {
  if (bytes == nullptr || g_bytes_get_size(bytes) == 0) return "";
  return {static_cast<const char*>(g_bytes_get_data(bytes, nullptr)), g_bytes_get_size(bytes)};
}

}  // namespace

Process::Process(const Launch& launch) : process_(nullptr, g_object_unref) {
  const int flags = launch.output.empty()
                        ? G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE
                    : launch.output == launch.log ? G_SUBPROCESS_FLAGS_STDERR_MERGE
                                                  : G_SUBPROCESS_FLAGS_NONE;
  g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
      static_cast<GSubprocessFlags>(flags | G_SUBPROCESS_FLAGS_INHERIT_FDS));
  if (!launch.folder.empty()) g_subprocess_launcher_set_cwd(launcher, launch.folder.c_str());
  for (const auto& [name, value] : launch.environment)
    g_subprocess_launcher_setenv(launcher, name.c_str(), value.c_str(), TRUE);
  if (launch.input >= 0) g_subprocess_launcher_take_stdin_fd(launcher, launch.input);
  if (!launch.output.empty())
    g_subprocess_launcher_set_stdout_file_path(launcher, launch.output.c_str());
  if (launch.log != launch.output)
    g_subprocess_launcher_set_stderr_file_path(launcher, launch.log.c_str());
  if (launch.prepare) {
    g_subprocess_launcher_set_child_setup(
        launcher, [](void* of) { static_cast<const Launch*>(of)->prepare(); },
        const_cast<Launch*>(&launch), nullptr);
  }
  std::vector<const char*> words(launch.words.size() + 1);
  for (std::size_t i = 0; i < launch.words.size(); ++i) words[i] = launch.words[i].c_str();
  g_autoptr(GError) error = nullptr;
  process_.reset(g_subprocess_launcher_spawnv(launcher, words.data(), &error));
  if (process_) return;
  for (const int code : {G_SPAWN_ERROR_NOENT, G_SPAWN_ERROR_ACCES, G_SPAWN_ERROR_NOTDIR}) {
    if (g_error_matches(error, G_SPAWN_ERROR, code)) throw NoSuchProgram(error->message);
  }
  throw ComputationError(launch.words.front() + " cannot be started: " + error->message);
}

bool Process::has_ended() const { return g_subprocess_get_identifier(process_.get()) == nullptr; }

Process::Ending Process::finish() {
  GSubprocess* const process = process_.get();
  g_autoptr(GBytes) output = nullptr;
  g_autoptr(GBytes) log = nullptr;
  g_autoptr(GError) error = nullptr;
  if (!g_subprocess_communicate(process, nullptr, nullptr, &output, &log, &error))
    throw ComputationError(error->message);
  return {g_subprocess_get_if_signaled(process) ? 128 + g_subprocess_get_term_sig(process)
                                                : g_subprocess_get_exit_status(process),
          bytes_in(output), bytes_in(log)};
}

}  // namespace detcert
