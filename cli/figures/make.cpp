#include "cli/figures/make.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "cli/programs/gnuplot.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/files/replacement.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/run_cache.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/io/text/toml.hpp"
#include "detcert/numerics/parallel.hpp"
#include "regression/figures/data.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// What a figure is made from: numbers, or runs.
struct Sources {
  Json parameters = Json::Object{};
  std::vector<StoredRun> runs{};
};

Sources read_inputs(const Figure& figure, const FigureOptions& options) {
  Sources inputs;
  if (figure.flow_cases.empty()) {
    read_toml(
        options.cases / (figure.name + ".toml"),
        [&](const std::string& key, const Json& value) { inputs.parameters.add(key, value); });
  }
  for (const std::string& name : figure.flow_cases) {
    RunSettings settings = read_case(options.cases / (name + ".toml")).settings;
    if (options.draft) {
      settings.dx *= 2.5;
      settings.dy *= 2.5;
    }
    inputs.runs.push_back({settings, options.out / "runs" / cache_key(settings)});
  }
  return inputs;
}

void complete_runs(const std::vector<Sources>& all_inputs, const FigureOptions& options) {
  std::vector<StoredRun> runs;
  double total_cost = 0;
  for (const Sources& inputs : all_inputs) {
    for (const StoredRun& run : inputs.runs) {
      if (std::ranges::count(runs, run.folder, &StoredRun::folder) > 0) continue;
      runs.push_back(run);
      total_cost += run.settings.cost();
    }
  }
  std::ranges::stable_sort(runs, std::greater{},
                           [](const StoredRun& run) { return run.settings.cost(); });
  parallel_for(runs.size(), [&](std::size_t i) {
    const Execution execution{std::max(1, available_cores() / static_cast<int>(runs.size()))};
    run_cached({runs[i].settings}, execution, runs[i].folder,
               {options.recompute, [&](double share) {
                  options.progress(share * runs[i].settings.cost() / total_cost);
                }});
  });
}

Json describe(const Sources& inputs) {
  Json description = inputs.parameters;
  for (std::size_t i = 0; i < inputs.runs.size(); ++i)
    description.add(fmt::format("run {}", i + 1), to_json(inputs.runs[i].settings));
  return description;
}

ResultFiles files_of(const Figure& figure, const FigureOptions& options) {
  const std::string& name = figure.name;
  return {options.out / name,
          name,
          {name + ".gp", name + ".pdf", name + ".png", "manifest.json"},
          options.overwrite};
}

void require_room(const Figure& figure, const Sources& inputs, const FigureOptions& options) {
  // The names of its data are known only once they are computed.
  std::vector<Path> data{Path(figure.name) / (figure.name + ".csv")};
  for (const Path& name : files_under(options.out / figure.name)) {
    if (name.string().starts_with(figure.name + '-') && name.extension() == ".csv")
      data.push_back(figure.name / name);
  }
  files_of(figure, options);
  require_ours(options.out, data, options.overwrite);
  for (const StoredRun& run : inputs.runs) {
    require_ours(options.out, {run.folder.lexically_relative(options.out) / "summary.json"}, true);
    require_own_run(run.folder, {.overwrite = options.overwrite});
  }
}

Drawing drawing_of(const Figure& figure, const Sources& inputs, const FigureOptions& options) {
  if (figure.of_runs) return figure.of_runs(inputs.runs);
  const FigureData data =
      figure_data({figure.name, inputs.parameters, options.draft, options.progress});
  Drawing drawing{figure.name, figure.name, data.variables};
  for (const auto& [file, table] : data.tables) drawing.data[file] = to_csv(table);
  return drawing;
}

FinishedFigure finish(const Figure& figure, const Sources& inputs, const FigureOptions& options) {
  const Drawing drawing = in_place((options.cases / figure.name).string(),
                                   [&] { return drawing_of(figure, inputs, options); });
  ResultFiles files = files_of(figure, options);
  const Path folder = files.draft();
  FinishedFigure finished{&figure, describe(inputs), {}, draw(drawing, folder, {"png", "pdf"})};
  Json sums = Json::Object{};
  for (const auto& [name, text] : drawing.data) {
    finished.data_sha256.emplace_back(name, Sha256().add(text).hex());
    sums.add(name, finished.data_sha256.back().second);
  }
  for (const char* extension : {".gp", ".png", ".pdf"}) {
    const std::string name = figure.name + extension;
    if (exists(folder / name)) sums.add(name, Sha256().add_file(folder / name).hex());
  }
  Json manifest = document("detcert-figure");
  manifest.add("name", figure.name)
      .add("title", figure.title)
      .add("quality", options.draft ? "draft" : "paper");
  manifest.add("choices", figure.choices).add("inputs", finished.inputs).add("sha256", sums);
  if (!inputs.runs.empty()) {
    finished.scheme = inputs.runs.front().settings.scheme;
    add_revision(manifest,
                 revision_of(scheme_kind(finished.scheme), inputs.runs.front().settings.model));
  }
  manifest.add("provenance", provenance());
  write_file(folder / "manifest.json", manifest.dump() + '\n');
  files.publish();
  return finished;
}

}  // namespace

std::vector<FinishedFigure> make_figures(const std::vector<const Figure*>& wanted,
                                         const FigureOptions& options) {
  std::vector<Sources> inputs;
  inputs.reserve(wanted.size());
  for (const Figure* figure : wanted)
    require_room(*figure, inputs.emplace_back(read_inputs(*figure, options)), options);
  complete_runs(inputs, options);
  const auto slow = static_cast<double>(std::ranges::count(wanted, true, &Figure::on_demand));
  FigureOptions each = options;
  each.progress = [&](double share) { options.progress(share / slow); };
  std::vector<FinishedFigure> finished(wanted.size());
  parallel_for(wanted.size(),
               [&](std::size_t i) { finished[i] = finish(*wanted[i], inputs[i], each); });
  return finished;
}

}  // namespace detcert
