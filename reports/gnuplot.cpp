#include "reports/gnuplot.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <optional>

#include "detcert/io/descriptor.hpp"
#include "detcert/numerics/parallel.hpp"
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

struct GnuplotRun {
  int status;
  std::string picture;
  std::string complaint;
};

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

std::string rest_of(const Descriptor& stream) {
  std::string bytes;
  read_pieces(stream, "gnuplot's output", [&](std::string_view piece) {
    bytes += piece;
    return true;
  });
  return bytes;
}

/// Nothing if there is no gnuplot. The picture comes through a pipe, since gnuplot does not report
/// a write that failed.
std::optional<GnuplotRun> run_gnuplot(const Path& folder, const std::string& name,
                                      const std::string& format,
                                      std::vector<std::string> environment = {}) {
  // -d keeps a user's own settings out.
  std::vector<std::string> words{"gnuplot", "-d", "-e",
                                 fmt::format("format='{}'; picture='/dev/stdout'", format),
                                 name + ".gp"};
  for (char** entry = environ; *entry != nullptr; ++entry) environment.emplace_back(*entry);

  const auto cannot_start = [&](int error) {
    return ComputationError(file_message(folder, "gnuplot cannot be started", error));
  };
  std::array<int, 2> ends{};
  const Descriptor log(::memfd_create("gnuplot", MFD_CLOEXEC));
  if (log.number < 0 || ::pipe2(ends.data(), O_CLOEXEC) != 0) throw cannot_start(errno);
  const Descriptor picture(ends[0]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, log.number, STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int error = posix_spawnp(&child, "gnuplot", &actions, nullptr, pointers_to(words).data(),
                                 pointers_to(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);
  if (error == ENOENT || error == EACCES || error == ENOTDIR) return std::nullopt;
  if (error != 0) throw cannot_start(error);

  GnuplotRun run{-1, rest_of(picture), ""};
  while (waitpid(child, &run.status, 0) < 0 && errno == EINTR) {
  }
  ::lseek(log.number, 0, SEEK_SET);
  run.complaint = rest_of(log);
  return run;
}

constexpr std::string_view date_key = "/CreationDate (";

/// Cairo stamps a PDF with the time. Blanks of the same length keep the file's offsets right.
void remove_date(std::string& pdf) {
  const std::size_t start = pdf.rfind(date_key);
  if (start == std::string::npos) return;
  const std::size_t length = pdf.find(')', start) + 1 - start;
  pdf.replace(start, length, length, ' ');
}

bool draw_format(const Path& folder, const std::string& name, const std::string& format) {
  const Path path = folder / (name + '.' + format);
  remove(path);
  std::optional<GnuplotRun> run = run_gnuplot(folder, name, format);
  // From 1.18 on, cairo compresses the part of a PDF that holds its date, unless told not to.
  if (run && format == "pdf" && run->picture.find(date_key) == std::string::npos)
    run = run_gnuplot(folder, name, format, {"CAIRO_DEBUG_PDF=1"});
  if (!run) return false;
  if (run->status != 0 || run->picture.empty()) {
    throw ComputationError(
        fmt::format("gnuplot could not draw {}: {}", path.string(), printable(run->complaint)));
  }
  if (format == "pdf") remove_date(run->picture);
  write_file(path, run->picture);
  return true;
}

}  // namespace

std::string gnuplot_script(const Drawing& drawing) {
  std::string script = fmt::format(
      "# Run `gnuplot {0}.gp` for a PNG, or `gnuplot -e \"format='pdf'\" {0}.gp` for a PDF.\n",
      drawing.name);
  if (drawing.usual_format == "gif")
    script = fmt::format("# Run `gnuplot {}.gp` for a GIF.\nformat = 'gif'\n", drawing.name);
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

std::vector<std::string> draw_or_complain(const std::vector<Drawing>& drawings, const Path& folder,
                                          int threads) {
  try {
    std::atomic<bool> drawn = true;
    parallel_for(
        drawings.size(),
        [&](std::size_t i) {
          if (!draw(drawings[i], folder, {drawings[i].usual_format})) drawn = false;
        },
        threads);
    return drawn ? std::vector<std::string>{} : std::vector<std::string>{gnuplot_missing};
  } catch (const FileError&) {
    throw;
  } catch (const ComputationError& error) {
    return {error.what()};
  }
}

}  // namespace detcert
