#include "cli/programs/gnuplot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <optional>

#include "cli/programs/process.hpp"
#include "detcert/io/files/stop.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// Nothing if there is no gnuplot. The picture comes through a pipe, since gnuplot does not report
/// a write that failed.
std::optional<Process::Ending> run_gnuplot(const Path& folder, const std::string& name,
                                           const std::string& format, bool uncompressed) {
  // -d keeps a user's own settings out.
  Launch launch{{"gnuplot", "-d", "-e", fmt::format("format='{}'; picture='/dev/stdout'", format),
                 name + ".gp"},
                folder};
  if (uncompressed) launch.environment["CAIRO_DEBUG_PDF"] = "1";
  try {
    return Process(launch).finish();
  } catch (const NoSuchProgram&) {
    return std::nullopt;
  }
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
  // From 1.18 on, cairo compresses the part of a PDF that holds its date, unless told not to. The
  // first PDF shows whether it must be told.
  static std::atomic<bool> hides_date = false;
  const bool uncompressed = format == "pdf" && hides_date;
  std::optional<Process::Ending> run = run_gnuplot(folder, name, format, uncompressed);
  if (!run) return false;
  if (stop_requested()) throw Interrupted("interrupted while drawing");
  if (run->code != 0 || run->output.empty()) {
    throw ComputationError(fmt::format("gnuplot could not draw {}: {}", path.filename().string(),
                                       printable(run->log)));
  }
  if (format == "pdf" && !uncompressed && run->output.find(date_key) == std::string::npos) {
    hides_date = true;
    return draw_format(folder, name, format);
  }
  if (format == "pdf") remove_date(run->output);
  write_file(path, run->output);
  return true;
}

}  // namespace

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
  } catch (const Interrupted&) {
    throw;
  } catch (const ComputationError& error) {
    return {error.what()};
  }
}

}  // namespace detcert
