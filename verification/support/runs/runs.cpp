#include "verification/support/runs/runs.hpp"

#include <algorithm>
#include <list>
#include <utility>

#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {

FrontHistory Run::window() const {
  return history.between(cell_window_start(state.time), state.time);
}

std::string Run::front_sha256() const {
  Sha256 sum;
  sum.add(front_header);
  for (const Front& front : history.samples) sum.add(front_lines(front, state.field.dy));
  return sum.hex();
}

Run compute_run(const RunSettings& settings, const Execution& execution) {
  Simulation simulation(settings, execution);
  FrontHistory history = simulation.finish();
  return {std::move(history), std::move(simulation.state), std::move(simulation.foil)};
}

double dx_share(const Parameters& model) {
  constexpr double usual_scale = 0.44;  // the default forcing's finest feature
  return std::min(1.0, make_forcing(model).scale / usual_scale);
}

std::vector<RunSettings> other_seeds(const RunSettings& settings, int count) {
  std::vector<RunSettings> runs(count, settings);
  for (int i = 0; i < count; ++i) {
    runs[i].mode.reset();
    runs[i].seed += i + 1;
    runs[i].foil = false;
  }
  return runs;
}

std::vector<const Run*> shared_runs(const std::vector<RunSettings>& settings) {
  using Entry = std::pair<RunSettings, Run>;
  static std::list<Entry> known;
  const auto find = [](const RunSettings& wanted) {
    return std::ranges::find(known, wanted, &Entry::first);
  };
  std::vector<RunSettings> missing;
  for (const RunSettings& wanted : settings) {
    if (find(wanted) == known.end() && std::ranges::count(missing, wanted) == 0)
      missing.push_back(wanted);
  }
  // The longest first, so that the cores finish together. A fitted step costs about four captured
  // ones.
  std::ranges::stable_sort(missing, std::greater{}, [](const RunSettings& s) {
    return s.cost() * (scheme_kind(s.scheme) == SchemeKind::fitted ? 4 : 1);
  });
  std::vector<Run> fresh =
      parallel_map(missing, [](const RunSettings& wanted) { return compute_run(wanted); });
  for (std::size_t i = 0; i < missing.size(); ++i)
    known.emplace_back(missing[i], std::move(fresh[i]));

  std::vector<const Run*> runs;
  runs.reserve(settings.size());
  for (const RunSettings& wanted : settings) runs.push_back(&find(wanted)->second);
  return runs;
}

const Run& shared_run(const RunSettings& settings) { return *shared_runs({settings}).front(); }

}  // namespace detcert
