#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>
#include <map>

#include "cli/figures/hashes.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/text/text.hpp"
#include "regression/cases.hpp"
#include "regression/suite.hpp"
#include "reports/comparison/report.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/check.hpp"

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
  return hashes_of(make_figures_in(names, {.out = out,
                                           .draft = quality == "draft",
                                           .overwrite = arguments.has("overwrite")}),
                   quality);
}

/// A baseline as it is stored, and as it would be.
struct Renewal {
  Baseline old, fresh;
};

/// One that is missing or damaged counts as empty, since blessing it by name is how it is mended.
Baseline stored_or_empty(const std::string& name) {
  try {
    if (exists(baseline_path(name))) return read_baseline(name);
  } catch (const BadInput& error) {
    warn(fmt::format("the old baseline could not be read: {}", error.what()));
  }
  return {name};
}

std::string baseline_named(const Path& given) {
  std::string name = given.extension() == ".toml" ? given.stem().string() : given.string();
  std::vector<std::string> names = baseline_names();
  for (const auto& set : figure_sets()) names.push_back(set.first);
  if (std::ranges::count(names, name) == 0)
    throw BadInput(fmt::format("there is no case '{}'{}", name, suggestion(name, names)));
  // NAME.toml alone means the stored case, unless a file here has that name.
  const Path stored = reference_folder() / "cases" / (name + ".toml");
  std::error_code missing;
  if (given.extension() == ".toml" && (given.has_parent_path() || exists(given)) &&
      !equivalent(given, stored, missing)) {
    throw BadInput(fmt::format(
        "{} is not the stored case {}; copy it there to bless it, or name its references with "
        "--reference",
        given.string(), stored.string()));
  }
  return name;
}

/// The cases and the sets of figures whose hashes are no longer the stored ones. A set at paper
/// quality takes minutes, so it is tried only if its draft has changed.
std::vector<Renewal> outdated(const Arguments& arguments) {
  std::vector<Renewal> renewals;
  for (const std::string& name : case_names()) {
    const Baseline old = stored_or_empty(name);
    if (is_outdated(old, stored_case(name))) renewals.push_back({old, measure(name, arguments)});
  }
  const auto renew_figures = [&](const std::string& name) {
    if (!exists(baseline_path(name))) return false;
    Renewal renewal{stored_or_empty(name), measure(name, arguments)};
    if (renewal.old.hashes == renewal.fresh.hashes) return false;
    renewals.push_back(std::move(renewal));
    return true;
  };
  for (const auto& [name, set] : figure_sets()) {
    if (set.quality == "draft" && renew_figures(name))
      renew_figures(baseline_of(*figures_named(set.names).front(), "paper"));
  }
  return renewals;
}

/// What `compare` would find between certificates from before and after.
Comparison effect_of(const std::vector<Renewal>& renewals) {
  StoredCertificate before;
  StoredCertificate after;
  for (const auto& [old, fresh] : renewals) {
    std::ranges::move(claims_of(old), std::back_inserter(before.claims));
    std::ranges::move(claims_of(fresh), std::back_inserter(after.claims));
    before.baselines[old.name] = {old.reason, "stored"};
    after.baselines[fresh.name] = {fresh.reason, "fresh"};
  }
  return compare(before, after);
}

/// Blessing all at once must not hide a fault. So each must have an old baseline that can be read,
/// and meet its physics, whatever else has changed.
std::vector<std::string> doubts_about(const std::vector<Renewal>& renewals) {
  std::vector<std::string> doubts;
  for (const auto& [old, fresh] : renewals) {
    if (old.hashes.empty() || (old.physics.empty() && !fresh.physics.empty())) {
      doubts.push_back(fresh.name + " has no old baseline that can be read");
    } else if (has_other_physics(old, fresh)) {
      doubts.push_back(fresh.name + " moved beyond the stored tolerance");
    }
  }
  return doubts;
}

/// All or none.
void store(const std::vector<Renewal>& renewals, ResultFiles& files) {
  for (const Renewal& renewal : renewals)
    write_file(files.draft() / baseline_path(renewal.fresh.name).filename(),
               baseline_text(renewal.fresh));
  files.publish();
}

Outcome bless(const Arguments& arguments) {
  choose_reference(arguments);
  const std::string reason = *arguments.text("reason");
  if (trimmed(reason).empty()) throw BadInput("--reason is empty; say why the new result is right");
  const bool all = arguments.has("outdated");
  if (all == !arguments.operands.empty())
    throw BadInput("bless needs either a CASE, or --outdated for all whose hashes have changed");
  if (all && case_names().empty())
    throw BadInput(reference_folder().string() + ": it holds no cases; name one with --reference");
  const std::string name = all ? "" : baseline_named(arguments.operands.front());

  const FolderLock lock(reference_folder() / "baselines", warn);
  const bool overwrite = arguments.has("overwrite");
  ResultFiles files(reference_folder() / "baselines", "baselines", {}, overwrite);
  if (!all && !arguments.has("dry-run"))
    require_ours(reference_folder() / "baselines", {baseline_path(name).filename()}, overwrite);
  std::vector<Renewal> renewals =
      all ? outdated(arguments)
          : std::vector<Renewal>{{stored_or_empty(name), measure(name, arguments)}};
  for (Renewal& renewal : renewals) renewal.fresh.reason = reason;
  const Comparison effect = effect_of(renewals);
  const std::vector<std::string> suspect =
      all ? doubts_about(renewals) : std::vector<std::string>{};
  const bool writes = !arguments.has("dry-run") && suspect.empty() && !renewals.empty();

  Json inputs = all ? Json::Object{{"outdated", true}} : Json::Object{{"case", name}};
  Outcome outcome{result("bless", inputs.add("reason", reason)),
                  renewals.empty() ? "no baseline is outdated\n" : "\n"};
  if (!all) {
    outcome.json.add("old_reason", renewals[0].old.reason)
        .add("entries", to_json(compare(renewals[0].old, renewals[0].fresh)));
    outcome.text += fmt::format("old reason: {}\n", printable(renewals[0].old.reason));
  }
  add_comparison(outcome.json, effect).add("written", writes);
  if (!arguments.has("json") && !renewals.empty()) {
    std::fputs(changes_text(effect).c_str(), stdout);
    std::fflush(stdout);
  }
  if (writes) store(renewals, files);
  for (const Renewal& renewal : renewals) {
    outcome.text += fmt::format("{}written: {}\n", writes ? "" : "not ",
                                printable(baseline_path(renewal.fresh.name).string()));
  }
  if (suspect.empty()) return outcome;
  return failure(
      fmt::format("nothing was stored, since more than the hashes may have changed: {}. If "
                  "that is right, bless each of these by its name",
                  fmt::join(suspect, "; ")),
      exit_check_failed, outcome);
}

}  // namespace

Command bless_command() {
  return {
      .name = "bless",
      .summary = "Store a new baseline, with the reason for it",
      .example = "detcert bless --outdated --reason \"The fitted steps are a fifth shorter\"",
      .operands = {"CASE",
                   "A case in reference/cases, or limit-cycle, unbounded-cycle, ledger, "
                   "figures-QUALITY, or NAME-QUALITY for a figure that is made only if named",
                   0, 1},
      .options = {{"reason", "TEXT", "Why the new result is right", true},
                  {"outdated", "", "In place of CASE: every case and figure whose hashes changed"},
                  {"dry-run", "", "Show what would change, and store nothing"},
                  overwrite_option(),
                  reference_option(),
                  {"out", "DIR",
                   "Where the runs of figures and the ledger are kept (out/figures)"}},
      .run = bless};
}

}  // namespace detcert
