#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "cli/programs/gnuplot.hpp"
#include "cli/run_text.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/runs/frames_file.hpp"
#include "detcert/io/runs/requested_run.hpp"
#include "detcert/io/runs/summary.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/film.hpp"
#include "reports/flow_drawings.hpp"

namespace detcert {
namespace {

/// The checkpoint of the run that --start-from names, or an empty path.
Path origin_of(const Arguments& arguments, const Path& folder) {
  if (!arguments.has("start-from")) return {};
  arguments.refuse_unless({"mode", "seed", "amplitude"}, {}, "a run with --start-from");
  const Path other = *arguments.text("start-from");
  Path checkpoint = is_regular_file(other) ? other : checkpoint_path(other);
  if (!exists(checkpoint))
    throw BadInput(fmt::format("--start-from: {} holds no run with a checkpoint", other.string()));
  if (exists(folder) && equivalent(absolute(checkpoint).parent_path(), folder))
    throw BadInput("--start-from and --out are the same run; use another folder, or --resume");
  if (!exists(checkpoint.parent_path() / "summary.json"))
    warn(fmt::format("{} is not a finished run, so its last checkpoint is the start",
                     other.string()));
  return checkpoint;
}

/// From the defaults, an earlier run, a case file and the flags. Each changes only what it names.
RunRequest request_for(const Arguments& arguments, const Path& folder, const Path& origin) {
  if (arguments.has("resume") && arguments.has("overwrite"))
    throw BadInput("--resume and --overwrite contradict each other; keep one");
  if (arguments.has("mode") && arguments.has("seed"))
    throw BadInput("--mode and --seed are two ways to start; keep one");
  const std::optional<RunRequest> resumed =
      arguments.has("resume") ? stored_request(checkpoint_path(latest_run(folder))) : std::nullopt;
  const RunRequest earlier = resumed          ? *resumed
                             : origin.empty() ? RunRequest{}
                                              : stored_request(origin).value();
  RunRequest request = earlier;
  RunSettings& settings = request.settings;
  // How the other run was disturbed is no setting of this one.
  if (!resumed) settings.kick = 0;
  std::vector<std::string> keys;
  if (!arguments.operands.empty()) keys = read_case_over(arguments.operands.front(), request).keys;
  apply_flags(arguments, settings);
  if (arguments.has("tolerance")) assign(request, "tolerance", *arguments.number("tolerance"));
  const auto is_named = [&](const char* key) {
    return arguments.has(key) || std::ranges::count(keys, key) > 0;
  };
  warn_of_idle_parameters(settings.model.formula, is_named("alpha"), is_named("beta"));
  if (!origin.empty()) {
    if (is_named("mode") || is_named("seed") || is_named("amplitude"))
      warn("the case's mode, seed and amplitude change nothing, since --start-from is the start");
    settings.amplitude = 0;
    // A new width keeps the rows.
    if (!is_named("dy") && settings.dy != 0 && settings.rows() != earlier.settings.rows())
      settings.dy = settings.width / earlier.settings.rows();
  }
  // A stored run keeps the start that it has.
  const bool goes_on = resumed && (earlier.settings.kick == 0 || !arguments.has("amplitude"));
  if (!goes_on && (arguments.has("amplitude") ? !arguments.has("kick")
                                              : request.is_controlled() && !is_named("kick")))
    request.kick_if_planar();
  warn_of_idle_amplitude(request);
  if (arguments.has("no-foil")) settings.foil = false;
  return request;
}

/// 0 for a run without frames. --animate alone takes about as many as its film shows.
double frame_interval_for(const Arguments& arguments, const RunSettings& settings,
                          const Path& folder) {
  if (arguments.has("animate") && arguments.has("no-pictures"))
    throw BadInput("--animate and --no-pictures contradict each other; keep one");
  if (const std::optional<double> interval = arguments.number("frames")) {
    frame_count(settings, *interval);
    return *interval;
  }
  if (const double stored = arguments.has("resume") ? stored_frame_interval(latest_run(folder)) : 0;
      stored > 0)
    return stored;
  if (!arguments.has("animate")) return 0;
  return settings.sample_interval *
         (1 + std::floor(settings.t_end / settings.sample_interval / film_length));
}

Execution execution_for(const Arguments& arguments, const RunSettings& settings) {
  // A thread needs so many cells to be worth its waiting.
  const double enough = scheme_kind(settings.scheme) == SchemeKind::captured ? 5e4 : 1e4;
  // The spectral scheme shares out its rows, and a thread with few of them only waits.
  const double most = is_spectral(settings) ? settings.rows() / 64.0 : HUGE_VAL;
  const double useful = std::clamp<double>(std::floor(std::min(settings.cells() / enough, most)), 1,
                                           available_cores());
  return {threads_from(arguments, static_cast<int>(useful)),
          arguments.has("isa") ? isa_named(*arguments.text("isa")) : Execution{}.isa};
}

void announce_frames(const Simulation& simulation, double interval) {
  const std::int64_t count = frame_count(simulation.settings(), interval);
  fmt::print(stderr, "{} will have {} frames, and take {:.1f} MB\n", frames_file, count,
             1e-6 * static_cast<double>(count) * static_cast<double>(frame_bytes(simulation)));
}

std::vector<Path> picture_files() {
  std::vector<Path> names = run_drawing_files(true);
  names.emplace_back(record_name("pictures"));
  for (Path& name : names) name = "pictures" / name;
  return names;
}

/// Returns warnings.
std::vector<std::string> draw_run(const Arguments& arguments, const StoredRun& run, int threads) {
  const Progress progress("pictures");
  ResultFiles files(run.folder / "pictures", "pictures",
                    run_drawing_files(arguments.has("animate")), arguments.has("overwrite"));
  std::vector<Drawing> drawings = run_drawings(run, threads);
  if (arguments.has("animate")) drawings.push_back(film_drawing(run));
  std::vector<std::string> warnings = draw_or_complain(drawings, files.draft(), threads);
  files.publish();
  return warnings;
}

Outcome simulate(const Arguments& arguments) {
  const Path folder = *arguments.text("out");
  const Path origin = origin_of(arguments, folder);
  const RunRequest request = request_for(arguments, folder, origin);
  const double checkpoint_seconds =
      arguments.number("checkpoint-seconds").value_or(FolderOptions{}.checkpoint_seconds);
  require_range("--checkpoint-seconds", checkpoint_seconds, 0, 1e9);
  const double frame_interval = frame_interval_for(arguments, request.settings, folder);
  execution_for(arguments, {});  // which refuses a bad flag before anything is written
  const Simulation* running = nullptr;
  std::optional<Progress> progress;
  std::vector<std::string> warnings;
  const auto begin = [&](Simulation& simulation, bool is_result) {
    running = &simulation;
    progress.reset();
    if (is_result && frame_interval > 0) announce_frames(simulation, frame_interval);
  };
  const auto keep_going = [&] {
    const RunSettings& settings = running->settings();
    if (!progress) {
      progress.emplace(fmt::format("simulate, {} at dx = {}", settings.scheme, settings.dx),
                       running->state.time / settings.t_end);
    }
    progress->advance(settings.sample_interval / settings.t_end);
    return true;
  };
  const std::function add_pictures = [&](const Path& work) {
    progress.reset();
    warnings = draw_run(arguments, {running->settings(), work}, running->execution().threads);
  };
  const Json summary = run_request(
      request, folder,
      {.folder = {.resume = arguments.has("resume"),
                  .overwrite = arguments.has("overwrite"),
                  .checkpoint_seconds = checkpoint_seconds,
                  .keep_going = keep_going,
                  .before_summary = arguments.has("no-pictures") ? nullptr : add_pictures,
                  .own_files = picture_files(),
                  .warn = warn,
                  .extend = true,
                  .frame_interval = frame_interval},
       .origin = origin,
       .execution = [&](const RunSettings& run) { return execution_for(arguments, run); },
       .begin = begin});
  progress.reset();

  std::ranges::copy(run_warnings(summary), std::back_inserter(warnings));
  const Outcome outcome{summary, run_text(summary, folder.string()), exit_done, warnings};
  const std::optional<std::string> cause = why_unusable(summary);
  return cause ? failure(*cause, exit_not_completed, outcome) : outcome;
}

}  // namespace

Command simulate_command() {
  return {
      .name = "simulate",
      .summary = "Run the model in a channel, or in 1D, and measure it with error bars",
      .example = "detcert simulate --alpha 4.1 --width 20 --t-end 500 --out out/run",
      .operands = {"CASE.toml", "A case file; it overrides an earlier run, and flags override it",
                   0, 1},
      .options = with_settings(
          {{"tolerance", "E",
            "Refine until the error bars are within this share (0.01); a named scheme or grid is "
            "refined only with this flag"},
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
           {"overwrite", "", "Replace the run that the folder holds, and any file in the way"},
           {"checkpoint-seconds", "S", "Between checkpoints (20)"},
           {"out", "DIR", "Where the run goes", true}}),
      .run = simulate};
}

}  // namespace detcert
