#include "reports/gnuplot.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <optional>

#include "reports/assets.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

// Nothing is substituted inside single quotes.
std::string literal(const Json& value) {
  if (value.is<double>()) return std::isfinite(value.number()) ? value.dump() : "NaN";
  if (!value.is<std::string>()) return value.dump();
  std::string text = "'";
  for (const char letter : printable(value.text())) text.append(letter == '\'' ? 2 : 1, letter);
  return text + '\'';
}

std::string assignment(const std::string& name, const Json& value) {
  if (!value.is<Json::Array>()) return fmt::format("{} = {}\n", name, literal(value));
  std::vector<std::string> items;
  std::ranges::transform(value.array(), std::back_inserter(items), literal);
  return fmt::format("array {}[{}] = [{}]\n", name, items.size(), fmt::join(items, ", "));
}

/// The exit status, or nothing if there is no gnuplot. What it prints goes to `log`.
std::optional<int> run_gnuplot(const Path& folder, std::vector<std::string> words,
                               const Path& log) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int error = posix_spawnp(&child, "gnuplot", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return std::nullopt;
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

/// Cairo stamps a PDF with the time. Blanks of the same length keep the file's offsets right.
void remove_date(const Path& pdf) {
  std::ifstream file(pdf, std::ios::binary);
  std::string bytes(std::istreambuf_iterator<char>(file), {});
  const std::size_t start = bytes.rfind("/CreationDate (");
  if (start == std::string::npos) return;
  const std::size_t length = bytes.find(')', start) + 1 - start;
  OutputFile(pdf).write(bytes.replace(start, length, length, ' '));
}

bool draw_format(const Path& folder, const std::string& name, const std::string& format) {
  const std::string picture = name + '.' + format;
  const Path log = folder / (name + ".log");
  const Path temporary = folder / (picture + ".part");
  remove(folder / picture);
  // -d keeps a user's own settings out.
  const std::optional<int> status =
      run_gnuplot(folder,
                  {"gnuplot", "-d", "-e",
                   fmt::format("format='{}'; picture='{}.part'", format, picture), name + ".gp"},
                  log);
  const std::string complaint = status.value_or(0) == 0 ? "" : printable(read_text(log));
  remove(log);
  if (!status) return false;
  if (*status != 0) {
    remove(temporary);
    throw ComputationError(
        fmt::format("gnuplot could not draw {}: {}", (folder / picture).string(), complaint));
  }
  if (format == "pdf") remove_date(temporary);
  rename(temporary, folder / picture);
  return true;
}

}  // namespace

std::string gnuplot_script(const Drawing& drawing) {
  std::string script = fmt::format(
      "# Run `gnuplot {0}.gp` for a PNG, or `gnuplot -e \"format='pdf'\" {0}.gp` for a PDF.\n",
      drawing.name);
  script += assignment("name", drawing.name);
  for (const auto& [name, value] : drawing.variables.object()) script += assignment(name, value);
  return script + '\n' + asset("style.gp") + '\n' + asset(drawing.recipe + ".gp");
}

bool draw(const Drawing& drawing, const Path& folder, const std::vector<std::string>& formats) {
  for (const auto& [name, text] : drawing.data) write_file(folder / name, text);
  write_file(folder / (drawing.name + ".gp"), gnuplot_script(drawing));
  return std::ranges::count_if(formats, [&](const std::string& format) {
           return draw_format(folder, drawing.name, format);
         }) > 0;
}

}  // namespace detcert
