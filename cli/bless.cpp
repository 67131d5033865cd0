#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/figure_hashes.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/text/text.hpp"
#include "regression/suite.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

struct FigureSet {
  std::string quality;
  std::vector<std::string> names;
};

/// By the baseline that holds their hashes.
std::map<std::string, FigureSet> figure_sets() {
  std::map<std::string, FigureSet> sets;
  for (const char* quality : {"draft", "paper"}) {
    for (const Figure& figure : figures()) {
      FigureSet& set = sets[baseline_of(figure, quality)];
      set.quality = quality;
      set.names.push_back(figure.name);
    }
  }
  return sets;
}

Baseline measure(const std::string& name, const Arguments& arguments) {
  const std::map<std::string, FigureSet> sets = figure_sets();
  if (!sets.contains(name) && name != "ledger") return measure_baseline(name);
  const Path out = arguments.text("out").value_or("out/figures");
  const FolderLock lock(out, warn);
  if (name == "ledger") return measure_baseline(name, {out / "runs"});
  const auto& [quality, names] = sets.at(name);
  return hashes_of(make_figures_in(out, names, quality, false), quality);
}

Outcome bless(const Arguments& arguments) {
  choose_reference(arguments);
  const std::string reason = *arguments.text("reason");
  if (trimmed(reason).empty()) throw BadInput("--reason is empty; say why the new result is right");
  const Path given = arguments.operands.front();
  const std::string name = given.extension() == ".toml" ? given.stem().string() : given.string();
  std::vector<std::string> names = baseline_names();
  for (const auto& set : figure_sets()) names.push_back(set.first);
  if (std::ranges::count(names, name) == 0)
    throw BadInput(fmt::format("there is no case '{}'{}", name, suggestion(name, names)));

  const FolderLock lock(baseline_path(name).parent_path(), warn);
  Baseline old{name};
  std::vector<std::string> warnings;
  try {
    if (exists(baseline_path(name))) old = read_baseline(name);
  } catch (const BadInput& error) {
    warnings.push_back(fmt::format("the old baseline could not be read: {}", error.what()));
  }
  Baseline fresh = measure(name, arguments);
  fresh.reason = reason;
  const Table table = compare(old, fresh);
  if (!arguments.has("dry-run")) write_baseline(fresh);
  return {result("bless", Json::Object{{"case", name}, {"reason", reason}})
              .add("old_reason", old.reason)
              .add("entries", to_json(table))
              .add("written", !arguments.has("dry-run")),
          fmt::format("{}old reason: {}\nnew reason: {}\n{} {}\n", to_text(table),
                      printable(old.reason), printable(reason),
                      arguments.has("dry-run") ? "not written:" : "written:",
                      printable(baseline_path(name).string())),
          exit_done, warnings};
}

}  // namespace

Command bless_command() {
  return {.name = "bless",
          .summary = "Store a new baseline, with the reason for it",
          .example = "detcert bless regular --reason \"The limiter is now van Leer's\"",
          .operands = {"CASE",
                       "A case in reference/cases, or limit-cycle, unbounded-cycle, ledger, "
                       "figures-QUALITY, or NAME-QUALITY for a figure that is made only if named",
                       1, 1},
          .options = {{"reason", "TEXT", "Why the new result is right", true},
                      {"dry-run", "", "Show old beside new, and store nothing"},
                      reference_option(),
                      {"out", "DIR",
                       "Where the runs of figures and the ledger are kept (out/figures)"}},
          .run = bless};
}

}  // namespace detcert
