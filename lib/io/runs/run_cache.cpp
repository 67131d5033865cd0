#include "detcert/io/runs/run_cache.hpp"

#include <utility>

#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/track_files.hpp"
#include "detcert/io/settings/case_file.hpp"

namespace detcert {

std::string cache_key(const RunSettings& settings) {
  return Sha256().add(to_json(settings).dump()).add(build_key()).hex().substr(0, 20);
}

Json run_cached(const RunRequest& request, const Execution& execution, const Path& folder,
                const CacheOptions& options) {
  const auto attempt = [&](bool afresh) {
    const Simulation* running = nullptr;
    double reported = 0;
    const auto keep_going = [&] {
      const double time = running->state.time;
      options.progress((time - std::exchange(reported, time)) / request.settings.t_end);
      return true;
    };
    return run_request(request, folder,
                       {.folder = {.resume = true, .overwrite = afresh, .keep_going = keep_going},
                        .execution = [&](const RunSettings&) { return execution; },
                        .begin = [&](Simulation& run, bool) { running = &run; }});
  };
  try {
    const bool whole = exists(folder / "summary.json") && exists(folder / "fields.nc") &&
                       exists(folder / "front.csv") && exists(folder / tracks_file);
    if (options.recompute || !whole) return attempt(options.recompute);
    Json summary = Json::parse(read_text(folder / "summary.json"));
    const RunRequest wanted = request.is_controlled() ? request : RunRequest{request.single_run()};
    if (stored_request(checkpoint_path(folder)) != wanted) return attempt(true);
    // A summary of 0.1.0 or 0.2.0 is brought to today's form by measuring its run again.
    if (!summary.has("forcing_revision")) return attempt(false);
    options.progress(1);
    return summary;
  } catch (const BadInput&) {
    return attempt(true);  // A fault that was not the folder's comes again.
  }
}

}  // namespace detcert
