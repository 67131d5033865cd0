#include "detcert/stability/growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/programs/gnuplot.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "reports/flow_drawings.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// Writes growth.csv and growth.png, and returns warnings.
std::vector<std::string> draw_curve(const Parameters& model, const Table& table,
                                    const Path& folder) {
  const Drawing drawing{"growth",
                        "curve",
                        Json::Object{{"heading", model_title(model)}},
                        {{"growth.csv", to_csv(table)}}};
  if (std::ranges::any_of(table.rows,
                          [](const Json::Array& row) { return std::isfinite(row[1].number()); }))
    return draw_or_complain({drawing}, folder);
  draw(drawing, folder, {});
  return {"no root was found, so there is no curve to draw"};
}

Outcome growth(const Arguments& arguments) {
  const Parameters model = model_from(arguments);
  const std::vector<double> ell = arguments.range("ell");
  const Wave wave(model);
  std::optional<FolderLock> lock;
  std::optional<ResultFiles> files;
  if (const std::optional<std::string> folder = arguments.text("out")) {
    lock.emplace(*folder, warn);
    files.emplace(*folder, "growth", std::vector<Path>{"growth.gp", "growth.png", "growth.csv"},
                  arguments.has("overwrite"));
  }
  const GrowthCurve curve = growth_curve(
      wave, ell, {.sign = arguments.has("printed-sign") ? Sign::printed : Sign::corrected});

  const Root none{{NAN, NAN}, NAN};
  Table table{"The leading root; - where the wave is stable and no root could be followed",
              {"ell", "re", "im", "error"}};
  std::vector<double> re;
  std::vector<double> im;
  std::vector<double> error;
  for (const GrowthPoint& point : curve.points) {
    const Root root = point.root.value_or(none);
    if (point.root) require_digits(fmt::format("the root at ell = {}", point.ell), root.error);
    re.push_back(root.sigma.real());
    im.push_back(root.sigma.imag());
    error.push_back(root.error);
    table.rows.push_back({point.ell, re.back(), im.back(), cell_text(root.error, 2)});
  }
  Json json = result("growth", to_json(model).add("printed_sign", arguments.has("printed-sign")));
  json.add("ell", ell)
      .add("re", re)
      .add("im", im)
      .add("error", error)
      .add("evaluations", curve.evaluations);
  const GrowthPoint& fastest = curve.most_unstable;
  const Complex sigma = fastest.root.value_or(none).sigma;
  json.add("most_unstable", Json::Object{{"ell", fastest.root ? fastest.ell : NAN},
                                         {"re", sigma.real()},
                                         {"im", sigma.imag()}});
  const std::string summary =
      fastest.root ? fmt::format("The fastest mode has ell = {:.5f} and sigma = {:.9f}{:+.6f}i.\n",
                                 fastest.ell, sigma.real(), sigma.imag())
                   : "The wave is stable over this range.\n";
  std::vector<std::string> warnings = range_warnings(model, ell.back());
  if (files) {
    std::ranges::copy(draw_curve(model, table, files->draft()), std::back_inserter(warnings));
    files->publish();
  }
  return {json, to_text(table) + summary, exit_done, warnings};
}

}  // namespace

Command growth_command() {
  return {.name = "growth",
          .summary = "Follow the leading eigenvalue over wavenumbers",
          .example = "detcert growth --alpha 4.5 --ell 0:1.5:31",
          .operands = {},
          .options = with_model({{"ell", "FROM:TO:COUNT", "The wavenumbers", true},
                                 {"printed-sign", "", "Use the wrong sign that the paper prints"},
                                 overwrite_option(),
                                 {"out", "DIR", "Also write growth.csv and growth.png there"}}),
          .run = growth};
}

}  // namespace detcert
