// Holds the error bars of seeded default runs against the truth: detcert_error_bars SEED COUNT

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <map>
#include <numeric>

#include "ci/tools/error_bars/trial.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/control/request.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// Two equal counts may differ in their last bits.
double error_over_bar(const JudgedBar& judged) {
  return judged.error <= 1e-14 * judged.value ? 0 : judged.error / judged.bar;
}

JudgedRun judged_aloud(std::uint64_t seed) {
  const auto start = std::chrono::steady_clock::now();
  JudgedRun run = judge_default_run(seed);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::string text =
      fmt::format("{}, {:.0f} s: {}\n  {}\n", seed, time.count(), run.flags, run.outcome);
  for (const JudgedBar& judged : run.bars) {
    if (error_over_bar(judged) <= 1) continue;
    text += fmt::format("  {} = {:.6g} +- {:.2g} is off by {:.2g}\n", judged.measure, judged.value,
                        judged.bar, judged.error);
  }
  std::fputs(text.c_str(), stderr);
  return run;
}

/// Adds the row of these bars, and tells whether they meet the goals.
bool add_row(Table& table, const std::string& name, const std::vector<JudgedBar>& bars) {
  std::vector<double> ratios;
  std::vector<double> shares;
  for (const JudgedBar& judged : bars) {
    ratios.push_back(error_over_bar(judged));
    shares.push_back(judged.bar / std::max(judged.value, 1e-300));
  }
  const double covered =
      static_cast<double>(std::ranges::count_if(ratios, [](double ratio) { return ratio <= 1; })) /
      static_cast<double>(bars.size());
  const double ratio = quantile(ratios, 0.5);
  const double share = quantile(shares, 0.5);
  table.rows.push_back({name, bars.size(), covered, largest(ratios), 1 / ratio, share});
  return covered >= 0.95 && largest(ratios) <= 3 && (ratio > 0.1 || share < usual_tolerance / 5);
}

int study(std::uint64_t seed, int count) {
  std::vector<std::uint64_t> seeds(count);
  std::iota(seeds.begin(), seeds.end(), 1000 * seed);
  const std::vector<JudgedRun> runs = parallel_map(seeds, judged_aloud);
  std::map<std::string, std::vector<JudgedBar>> by_measure;
  std::vector<JudgedBar> all;
  for (const JudgedRun& run : runs) {
    for (const JudgedBar& judged : run.bars) by_measure[judged.measure].push_back(judged);
    all.insert(all.end(), run.bars.begin(), run.bars.end());
  }
  Table table{
      "",
      {"measure", "bars", "covered", "worst error/bar", "median bar/error", "median bar/value"}};
  for (const auto& [name, bars] : by_measure) add_row(table, name, bars);
  const bool honest = add_row(table, "all", all);
  const auto how_many = [&](auto is) { return std::ranges::count_if(runs, is); };
  const auto false_cells = how_many(&JudgedRun::has_false_cells);
  fmt::print(
      "{}Of {} runs, {} were held against the truth, {} of them in its regime. {} met the "
      "tolerance "
      "or were irregular, and {} have cells where the wave is stable.\n",
      to_text(table, 3), count, how_many([](const JudgedRun& run) { return !run.bars.empty(); }),
      how_many(&JudgedRun::same_regime), how_many(&JudgedRun::met_tolerance), false_cells);
  return honest && false_cells == 0 ? 0 : 1;
}

}  // namespace
}  // namespace detcert

int main(int count, char** words) {
  if (count == 3) return detcert::study(std::stoull(words[1]), std::stoi(words[2]));
  std::fputs("usage: detcert_error_bars SEED COUNT\n", stderr);
  return 2;
}
