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

Json run_cached(const RunSettings& settings, const Execution& execution, const Path& folder,
                const CacheOptions& options) {
  const auto report = [&](double share) {
    return !options.keep_going || options.keep_going(share);
  };
  const auto attempt = [&](bool afresh) {
    Simulation simulation(settings, execution);
    double reported = 0;
    return run_in_folder(
        simulation, folder,
        {.resume = true, .overwrite = afresh, .keep_going = [&] {
           return report((simulation.state.time - std::exchange(reported, simulation.state.time)) /
                         settings.t_end);
         }});
  };
  try {
    const bool whole = exists(folder / "summary.json") && exists(folder / "fields.nc") &&
                       exists(folder / "front.csv") && exists(folder / tracks_file);
    if (options.recompute || !whole) return attempt(options.recompute);
    Json summary = Json::parse(read_text(folder / "summary.json"));
    if (settings_from(summary["inputs"]) != settings) return attempt(true);
    report(1);
    return summary;
  } catch (const BadInput&) {
    return attempt(true);  // A fault that was not the folder's comes again.
  }
}

}  // namespace detcert
