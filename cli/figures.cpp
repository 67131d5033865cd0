#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "cli/figures/hashes.hpp"
#include "cli/programs/gnuplot.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "regression/ledger/ledger.hpp"
#include "reports/figures/gallery.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

std::vector<Finding> ledger_in(const Path& out, const std::string& extent) {
  if (extent != "all") return extent == "none" ? std::vector<Finding>{} : linear_findings();
  Progress progress("ledger");
  return all_findings({out / "runs", [&](double share) { progress.advance(share); }});
}

/// The data files whose hash is not the stored one, or that only one side has.
Json::Array changed_files(const Baseline& fresh, const Baseline& stored,
                          const std::string& figure) {
  std::map<std::string, std::vector<std::string>> hashes;
  for (const Baseline* side : {&fresh, &stored}) {
    for (const auto& [file, hash] : side->hashes) {
      if (file.starts_with(figure + '/')) hashes[file].push_back(hash);
    }
  }
  Json::Array changed;
  for (const auto& [file, both] : hashes) {
    if (both.size() != 2 || both[0] != both[1]) changed.emplace_back(file);
  }
  return changed;
}

/// The baseline of each figure that is to be checked.
using Stored = std::map<const Figure*, Baseline>;

Outcome report(const std::vector<FinishedFigure>& finished, const std::string& quality,
               const Path& out, const Stored& baselines) {
  Table table{"", {"name", "title", "drawn", "data"}};
  const Baseline fresh = hashes_of(finished, quality);
  Json::Array changed;
  Json::Array of_other_revision;
  std::string failures;
  for (const FinishedFigure& one : finished) {
    const Baseline* stored = baselines.empty() ? nullptr : &baselines.at(one.figure);
    const Json::Array its_changes =
        stored ? changed_files(fresh, *stored, one.figure->name) : Json::Array{};
    changed.insert(changed.end(), its_changes.begin(), its_changes.end());
    const std::optional<std::string> revised = its_changes.empty() || one.scheme.empty()
                                                   ? std::nullopt
                                                   : stored->other_revision(one.scheme);
    for (const Json& file : its_changes) {
      failures += fmt::format("FAILED {} does not have its stored hash{}\n", printable(file.text()),
                              revised ? ": " + printable(*revised) : "");
      if (revised) of_other_revision.push_back(file);
    }
    table.rows.push_back({one.figure->name, one.figure->title, one.drawn,
                          !stored               ? "written"
                          : its_changes.empty() ? "as stored"
                          : revised             ? "REVISED"
                                                : "CHANGED"});
  }
  Outcome outcome{
      result("figures", Json::Object{{"quality", quality}}).add("figures", to_json(table)), ""};
  for (const Json::Array& row : table.rows)
    outcome.text +=
        fmt::format("  {:<16} {:<10} {}\n", row[0].text(), row[3].text(), row[1].text());
  outcome.text += fmt::format("gallery: {}\n", printable((out / "index.html").string()));
  if (!baselines.empty())
    outcome.json.add("verdict", changed.empty() ? "pass" : "fail")
        .add("changed", changed)
        .add("of_other_revision", of_other_revision);
  outcome.text += failures;
  if (!changed.empty()) outcome.exit_code = exit_check_failed;
  if (!std::ranges::all_of(finished, &FinishedFigure::drawn))
    outcome.warnings.emplace_back(gnuplot_missing);
  return outcome;
}

Outcome list_figures() {
  Table table{"", {"name", "title", "made"}};
  for (const Figure& figure : figures())
    table.rows.push_back({figure.name, figure.title, figure.on_demand ? "if named" : "always"});
  return {Json::Object{{"figures", to_json(table)}}, to_text(table)};
}

Outcome make(const Arguments& arguments) {
  if (arguments.has("list")) return list_figures();
  choose_reference(arguments);
  const std::string quality = arguments.choice("quality", {"draft", "paper"});
  const std::string usual = quality == "paper" && arguments.operands.empty() ? "all" : "linear";
  const std::string extent =
      arguments.has("ledger") ? arguments.choice("ledger", {"all", "linear", "none"}) : usual;
  const std::vector<const Figure*> wanted = figures_named(arguments.operands);
  Stored stored;
  try {
    for (const Figure* figure : wanted) {
      if (arguments.has("check")) stored[figure] = read_baseline(baseline_of(*figure, quality));
    }
  } catch (const BadInput& error) {
    return {Json::Object{{"verdict", "fail"}, {"error", error.what()}},
            "FAILED " + printable(error.what()) + '\n', exit_check_failed};
  }
  const Path out = arguments.text("out").value_or("out/figures");
  const FolderLock lock(out, warn);
  const bool overwrite = arguments.has("overwrite");
  require_room_for_page(out, overwrite);
  const SmallGallery gallery{out, arguments.text("gallery").value_or(""), wanted, overwrite};
  if (arguments.has("gallery")) {
    require_writable(gallery.folder);
    if (equivalent(gallery.folder, out)) throw BadInput("--gallery and --out are the same folder");
    gallery.require_room(quality == "draft");
  }
  const std::vector<FinishedFigure> finished =
      make_figures_in(arguments.operands, {.out = out,
                                           .draft = quality == "draft",
                                           .recompute = !stored.empty(),
                                           .overwrite = overwrite});
  write_gallery(out, ledger_in(out, extent));
  if (arguments.has("gallery")) gallery.renew();
  return report(finished, quality, out, stored);
}

}  // namespace

std::vector<FinishedFigure> make_figures_in(const std::vector<std::string>& names,
                                            FigureOptions options) {
  Progress progress("figures");
  options.cases = reference_folder() / "cases" / "figures";
  options.progress = [&](double share) { progress.advance(share); };
  return make_figures(figures_named(names), options);
}

std::string baseline_of(const Figure& figure, const std::string& quality) {
  return (figure.on_demand ? figure.name : "figures") + '-' + quality;
}

Baseline hashes_of(const std::vector<FinishedFigure>& finished, const std::string& quality) {
  Baseline baseline{baseline_of(*finished.front().figure, quality)};
  for (const FinishedFigure& one : finished) {
    for (const auto& [file, hash] : one.data_sha256)
      baseline.hashes.emplace_back(one.figure->name + '/' + file, hash);
  }
  return baseline;
}

Command figures_command() {
  return {.name = "figures",
          .summary = "Compute and draw the paper's figures",
          .example = "detcert figures growth foil-4.5 --quality paper",
          .operands = {"NAME", "The figures to make (all but those that --list marks)", 0, 100},
          .options =
              {{"quality", "QUALITY", "draft (the default) or paper"},
               {"list", "", "Print the names of the figures"},
               {"check", "", "Compute afresh, and compare the data's hashes with the stored ones"},
               {"ledger", "PART",
                "all, linear or none (all with every figure at paper quality, else linear)"},
               {"resume", "",
                "Accepted for symmetry with simulate: figures always go on from their checkpoints"},
               {"gallery", "DIR", "Also copy the page, PNG files and manifests here"},
               {"overwrite", "",
                "Replace files in the way that detcert did not write, and let drafts into a "
                "gallery of paper quality"},
               reference_option(),
               {"out", "DIR", "Where the figures go (out/figures)"}},
          .run = make};
}

}  // namespace detcert
