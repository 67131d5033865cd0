#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/runs/checkpoint_reader.hpp"
#include "detcert/io/runs/resolution.hpp"
#include "detcert/io/runs/run_folder.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/film.hpp"
#include "reports/flow_drawings.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// The checkpoint of the run that --start-from names.
std::optional<CheckpointReader> origin_of(const Arguments& arguments, const Path& folder) {
  if (!arguments.has("start-from")) return std::nullopt;
  arguments.refuse_unless({"mode", "seed", "amplitude"}, {}, "a run with --start-from");
  const Path other = *arguments.text("start-from");
  const Path checkpoint = is_regular_file(other) ? other : checkpoint_path(other);
  if (!exists(checkpoint))
    throw BadInput(fmt::format("--start-from: {} holds no run with a checkpoint", other.string()));
  if (exists(checkpoint_path(folder)) && equivalent(checkpoint, checkpoint_path(folder)))
    throw BadInput("--start-from and --out are the same run; use another folder, or --resume");
  if (!exists(checkpoint.parent_path() / "summary.json"))
    warn(fmt::format("{} is not a finished run, so its last checkpoint is the start",
                     other.string()));
  return CheckpointReader(checkpoint);
}

/// The folder's own checkpoint, if the run is to go on from it.
std::optional<CheckpointReader> resumed_in(const Arguments& arguments, const Path& folder) {
  if (arguments.has("resume") && arguments.has("overwrite"))
    throw BadInput("--resume and --overwrite contradict each other; keep one");
  if (!arguments.has("resume") || !exists(checkpoint_path(folder))) return std::nullopt;
  return CheckpointReader(checkpoint_path(folder));
}

/// From the defaults, an earlier run, a case file and the flags. Each changes only what it names.
RunSettings settings_for(const Arguments& arguments, const std::optional<CheckpointReader>& resumed,
                         const std::optional<CheckpointReader>& origin) {
  if (arguments.has("mode") && arguments.has("seed"))
    throw BadInput("--mode and --seed are two ways to start; keep one");
  Case stated{.name = "", .description = "", .settings = {}};
  if (resumed || origin) stated.settings = (resumed ? resumed : origin)->settings();
  // How the other run was disturbed is no setting of this one.
  if (origin && !resumed) stated.settings.kick = 0;
  if (!arguments.operands.empty())
    stated = read_case_over(arguments.operands.front(), stated.settings);
  RunSettings settings = stated.settings;
  apply_flags(arguments, settings);
  const auto is_named = [&](const char* key) {
    return arguments.has(key) || std::ranges::count(stated.keys, key) > 0;
  };
  warn_of_idle_parameters(settings.model.formula, is_named("alpha"), is_named("beta"));
  if (origin) {
    if (is_named("mode") || is_named("seed") || is_named("amplitude"))
      warn("the case's mode, seed and amplitude change nothing, since --start-from is the start");
    settings.amplitude = 0;
    // A new width keeps the rows.
    const int rows = origin->settings().rows();
    if (!is_named("dy") && settings.rows() != rows) settings.dy = settings.width / rows;
  }
  // A stored run keeps the start that it has.
  const bool goes_on = resumed && resumed->settings().kick == 0;
  if (settings.rows() == 1 && arguments.has("amplitude") && !arguments.has("kick") && !goes_on)
    settings.kick = settings.amplitude;
  warn_of_idle_amplitude(settings);
  if (arguments.has("no-foil")) settings.foil = false;
  return settings;
}

/// 0 for a run without frames. --animate alone takes about as many as its film shows.
double frame_interval_for(const Arguments& arguments, const RunSettings& settings,
                          const std::optional<CheckpointReader>& resumed) {
  if (arguments.has("animate") && arguments.has("no-pictures"))
    throw BadInput("--animate and --no-pictures contradict each other; keep one");
  if (const std::optional<double> interval = arguments.number("frames")) {
    frame_count(settings, *interval);
    return *interval;
  }
  if (resumed && resumed->frame_interval() > 0) return resumed->frame_interval();
  if (!arguments.has("animate")) return 0;
  return settings.sample_interval *
         (1 + std::floor(settings.t_end / settings.sample_interval / film_length));
}

Execution execution_for(const Arguments& arguments, const RunSettings& settings) {
  // A thread needs so many cells to be worth its waiting.
  const double enough = scheme_kind(settings.scheme) == SchemeKind::captured ? 5e4 : 1e4;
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
         (aperiodic ? "u_s is chaotic, has not settled, or is shaken by the grid: a later --t-end, "
                      "a smaller --dx or `detcert lyapunov` tells which.\n"
                    : "");
}

Outcome simulate(const Arguments& arguments) {
  const Path folder = *arguments.text("out");
  const std::optional<CheckpointReader> origin = origin_of(arguments, folder);
  const std::optional<CheckpointReader> resumed = resumed_in(arguments, folder);
  const RunSettings settings = settings_for(arguments, resumed, origin);
  const double checkpoint_seconds =
      arguments.number("checkpoint-seconds").value_or(FolderOptions{}.checkpoint_seconds);
  require_range("--checkpoint-seconds", checkpoint_seconds, 0, 1e9);
  const StopRequest stop;
  Simulation simulation(settings, execution_for(arguments, settings));
  if (origin) origin->start(simulation);
  const double frame_interval = frame_interval_for(arguments, settings, resumed);
  if (frame_interval > 0) {
    const std::int64_t count = frame_count(settings, frame_interval);
    fmt::print(stderr, "{} will have {} frames, and take {:.1f} MB\n", frames_file, count,
               1e-6 * static_cast<double>(count) *
                   static_cast<double>(frame_bytes(simulation.cartesian())));
  }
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
    std::vector<Drawing> drawings = run_drawings({settings, folder}, threads);
    if (arguments.has("animate")) drawings.push_back(film_drawing({settings, folder}));
    warnings = draw_or_complain(drawings, folder / "pictures", threads);
  };
  const Json summary = run_in_folder(simulation, folder,
                                     {.resume = arguments.has("resume"),
                                      .overwrite = arguments.has("overwrite"),
                                      .checkpoint_seconds = checkpoint_seconds,
                                      .keep_going = keep_going,
                                      .before_summary = add_pictures,
                                      .own_files = run_drawing_files("pictures"),
                                      .warn = warn,
                                      .extend = true,
                                      .frame_interval = frame_interval});

  if (const auto warning = revision_warning(summary, settings.scheme)) warnings.push_back(*warning);
  if (const auto warning = resolution_warning(simulation.state)) warnings.push_back(*warning);
  const std::string title =
      fmt::format("The run reached t = {} in {}", settings.t_end, folder.string());
  return {summary,
          (settings.rows() == 1 ? pulsation_text : cells_text)(title, summary) +
              resolution_text(simulation.state),
          exit_done, warnings};
}

}  // namespace

Command simulate_command() {
  return {.name = "simulate",
          .summary = "Run the model in a channel, or in 1D",
          .example = "detcert simulate --alpha 4.1 --width 20 --t-end 500 --out out/run",
          .operands = {"CASE.toml",
                       "A case file; it overrides an earlier run, and flags override it", 0, 1},
          .options = with_model(
              {{"width", "W", "Of the channel (20)"},
               {"length", "L", "The distance behind the shock (20)"},
               {"dx", "DX", "The spacing in x (0.04); if spectral, at the shock"},
               {"dy", "DY", "The spacing in y (0.2), or W over the modes; one row is the 1D model"},
               {"t-end", "T", "The end time (100)"},
               {"mode", "M", "Start with the front shifted by A cos(M pi y / W)"},
               {"seed", "N", "Start from broadband shifts (1)"},
               {"amplitude", "A", "Of the shift (0.01); with one row it sets the kick"},
               {"kick", "K", "Start with u_s = 1 + K across the channel (0)"},
               {"scheme", "NAME", "captured (the default), fitted or spectral"},
               {"y-order", "P", "Of the differences in y: 2 (the default), or 4 if fitted"},
               {"sample-interval", "DT", "Between samples of the front and the foil (0.25)"},
               {"no-foil", "", "Do not record the soot foil"},
               {"no-pictures", "", "Do not draw pictures"},
               {"threads", "N", "How many (as many as help); the result does not depend on it"},
               {"isa", "NAME", "avx512, avx2, sse4, neon or scalar (the fastest); nor on this"},
               {"frames", "DT",
                "Write u, v and f to frames.nc this often, a multiple of the sample interval"},
               {"animate", "",
                "Make pictures/film.gif from the frames, and choose DT if it is not given"},
               {"resume", "",
                "Go on from the folder's checkpoint, whose settings are then the defaults; a "
                "later --t-end extends the run"},
               {"start-from", "DIR",
                "Start from this run's last state; its settings are then the defaults"},
               {"overwrite", "", "Replace the run that the folder holds"},
               {"checkpoint-seconds", "S", "Between checkpoints (20)"},
               {"out", "DIR", "Where the run goes", true}}),
          .run = simulate};
}

}  // namespace detcert
