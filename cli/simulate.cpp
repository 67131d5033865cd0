#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/case_file.hpp"
#include "detcert/io/checkpoint.hpp"
#include "detcert/io/revision.hpp"
#include "detcert/io/run_folder.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/flow_drawings.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

RunSettings settings_for(const Arguments& arguments, const Path& folder) {
  if (arguments.has("mode") && arguments.has("seed"))
    throw BadInput("--mode and --seed are two ways to start; keep one");
  if (arguments.has("resume") && arguments.has("overwrite"))
    throw BadInput("--resume and --overwrite contradict each other; keep one");
  RunSettings settings;
  if (!arguments.operands.empty()) {
    settings = read_case(arguments.operands.front()).settings;
  } else if (arguments.has("resume") && exists(checkpoint_path(folder))) {
    settings = checkpoint_settings(checkpoint_path(folder));
  }
  apply_flags(arguments, settings);
  // A stored run keeps the start that it has.
  const bool goes_on = arguments.has("resume") && exists(checkpoint_path(folder)) &&
                       checkpoint_settings(checkpoint_path(folder)).kick == 0;
  if (settings.rows() == 1 && arguments.has("amplitude") && !arguments.has("kick") && !goes_on)
    settings.kick = settings.amplitude;
  warn_of_idle_amplitude(settings);
  if (arguments.has("no-foil")) settings.foil = false;
  return settings;
}

Execution execution_for(const Arguments& arguments, const RunSettings& settings) {
  // A thread needs so many cells to be worth its waiting.
  const double enough = settings.scheme == "fitted" ? 1e4 : 5e4;
  const double cells = settings.width / settings.dy * settings.length / settings.dx;
  const double useful = std::clamp<double>(std::floor(cells / enough), 1, available_cores());
  return {threads_from(arguments, static_cast<int>(useful)),
          arguments.has("isa") ? isa_named(*arguments.text("isa")) : Execution{}.isa};
}

std::string cells_text(const std::string& title, const Json& summary) {
  const Json& pattern = summary["pattern"];
  return to_text(
      Table{title,
            {"cells", "mean", "size", "length", "regularity", "strength", "steps", "sha256"},
            {{summary["cells"], cell_text(pattern["mean_count"], 4), cell_text(pattern["size"], 4),
              cell_text(pattern["length"], 4), cell_text(pattern["regularity"], 3),
              cell_text(pattern["strength"], 4), summary["steps"], summary["sha256"]}}});
}

std::string pulsation_text(const std::string& title, const Json& summary) {
  const Json& pattern = summary["pattern"];
  const bool aperiodic = pattern["regime"].text() == "aperiodic";
  return to_text(Table{
             title,
             {"regime", "period", "maxima of u_s", "spread", "steps", "sha256"},
             {{pattern["regime"], cell_text(pattern["period"], 6), maxima_text(pattern["maxima"]),
               cell_text(pattern["maxima_spread"], 2), summary["steps"], summary["sha256"]}}}) +
         (aperiodic ? "u_s is chaotic, or has not settled: a later --t-end or `detcert lyapunov` "
                      "tells which.\n"
                    : "");
}

Outcome simulate(const Arguments& arguments) {
  const Path folder = *arguments.text("out");
  const RunSettings settings = settings_for(arguments, folder);
  const double checkpoint_seconds =
      arguments.number("checkpoint-seconds").value_or(FolderOptions{}.checkpoint_seconds);
  require_range("--checkpoint-seconds", checkpoint_seconds, 0, 1e9);
  const StopRequest stop;
  Simulation simulation(settings, execution_for(arguments, settings));
  std::optional<Progress> progress;
  std::vector<std::string> warnings;
  const auto keep_going = [&] {
    if (!progress) progress.emplace("simulate", simulation.state.time / settings.t_end);
    progress->advance(settings.sample_interval / settings.t_end);
    return !StopRequest::made();
  };
  const auto add_pictures = [&] {
    if (arguments.has("no-pictures")) return;
    create_directories(folder / "pictures");
    const int threads = simulation.execution().threads;
    warnings =
        draw_or_complain(run_drawings({settings, folder}, threads), folder / "pictures", threads);
  };
  const Json summary =
      run_in_folder(simulation, folder,
                    {arguments.has("resume"), arguments.has("overwrite"), checkpoint_seconds,
                     keep_going, add_pictures, run_drawing_files("pictures"), warn});

  if (const auto warning = revision_warning(summary, settings.scheme)) warnings.push_back(*warning);
  const std::string title =
      fmt::format("The run reached t = {} in {}", settings.t_end, folder.string());
  return {summary, (settings.rows() == 1 ? pulsation_text : cells_text)(title, summary), exit_done,
          warnings};
}

}  // namespace

Command simulate_command() {
  return {
      "simulate",
      "Run the model in a channel, or in 1D",
      "detcert simulate --alpha 4.1 --width 20 --t-end 500 --out out/run",
      {"CASE.toml", "A case file; flags override it", 0, 1},
      with_model({{"width", "W", "Of the channel (20)"},
                  {"length", "L", "The distance behind the shock (20)"},
                  {"dx", "DX", "The spacing in x (0.04)"},
                  {"dy", "DY", "The spacing in y (0.2); one row is the 1D model"},
                  {"t-end", "T", "The end time (100)"},
                  {"mode", "M", "Start with the front shifted by A cos(M pi y / W)"},
                  {"seed", "N", "Start from broadband shifts (1)"},
                  {"amplitude", "A", "Of the shift (0.01); with one row it sets the kick"},
                  {"kick", "K", "Start with u_s = 1 + K across the channel (0)"},
                  {"scheme", "NAME", "captured (the default) or fitted"},
                  {"y-order", "P", "Of the differences in y: 2 (the default), or 4 if fitted"},
                  {"sample-interval", "DT", "Between samples of the front and the foil (0.25)"},
                  {"no-foil", "", "Do not record the soot foil"},
                  {"no-pictures", "", "Do not draw pictures"},
                  {"threads", "N", "How many (as many as help); the result does not depend on it"},
                  {"isa", "NAME", "avx512, avx2, sse4, neon or scalar (the fastest); nor on this"},
                  {"resume", "",
                   "Go on from the folder's checkpoint, whose settings are then the defaults"},
                  {"overwrite", "", "Replace the run that the folder holds"},
                  {"checkpoint-seconds", "S", "Between checkpoints (20)"},
                  {"out", "DIR", "Where the run goes", true}}),
      simulate};
}

}  // namespace detcert
