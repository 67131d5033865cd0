#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/programs/gnuplot.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/range.hpp"
#include "detcert/stability/spectrum.hpp"
#include "reports/mode_drawing.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

std::vector<double> points_for(const Arguments& arguments, const Wave& wave) {
  if (!arguments.has("x"))
    return linear_range(-std::clamp(std::ceil(wave.forcing().reach), 10.0, 40.0), 0, 801);
  std::vector<double> xi = arguments.range("x");
  if (xi.size() < 2 || xi.front() >= xi.back() || xi.back() > 0)
    throw BadInput(
        "--x: the mode lies behind the shock; give FROM < TO <= 0, and two points or more");
  return xi;
}

Root chosen_root(const Wave& wave, double ell, std::size_t number) {
  const std::vector<Root> roots = laplace_spectrum(wave, ell).roots;
  if (roots.empty()) throw no_unstable_mode(ell);
  if (number > roots.size()) {
    throw BadInput(fmt::format("--root {}: `detcert spectrum` lists only {} at ell = {}", number,
                               roots.size(), ell));
  }
  return roots[number - 1];
}

Outcome mode(const Arguments& arguments) {
  const Parameters model = model_from(arguments);
  const double ell = *arguments.number("ell");
  const int number = arguments.whole("root", 1, 1, 1000);
  const Path folder = arguments.text("out").value_or("out/mode");
  const Wave wave(model);
  const std::vector<double> xi = points_for(arguments, wave);
  const FolderLock lock(folder, warn);
  ResultFiles files(folder, "mode",
                    {"mode.gp", "mode.png", "mode-u.csv", "mode-v.csv", "mode.csv", "mode.json"},
                    arguments.has("overwrite"));
  const auto [sigma, sigma_error] = chosen_root(wave, ell, number);
  const Table table = mode_table(ell, xi, mode_shape(wave, ell, sigma, xi));
  const double error = mode_shape_error(wave, ell, {sigma, sigma_error});
  require_digits("the mode", error);

  Json json = result("mode", to_json(model).add("ell", ell).add("root", number));
  json.add("sigma", to_json(Quantity{sigma}).add("error", sigma_error)).add("error_bar", error);
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    Json::Array column;
    for (const Json::Array& row : table.rows) column.push_back(row[i]);
    json.add(table.columns[i], column);
  }
  std::vector<std::string> warnings =
      draw_or_complain({mode_drawing(model, ell, sigma, table)}, files.draft());
  write_file(files.draft() / "mode.json", json.dump() + '\n');
  files.publish();
  std::ranges::copy(range_warnings(model, ell), std::back_inserter(warnings));
  const Table summary{
      "The mode whose front moves by exp(sigma t) cos(ell y)",
      {"re", "im", "error of sigma", "error of u and v"},
      {{sigma.real(), sigma.imag(), cell_text(sigma_error, 2), cell_text(error, 2)}}};
  return {json,
          to_text(summary) +
              fmt::format("mode.csv and mode.png are in {}\n", printable(folder.string())),
          exit_done, warnings};
}

}  // namespace

Command mode_command() {
  return {.name = "mode",
          .summary = "Write and plot the complex eigenfunction of an unstable root",
          .example = "detcert mode --ell 0.6 --out out/mode",
          .operands = {},
          .options = with_model(
              {{"ell", "L", "The transverse wavenumber", true},
               {"root", "K", "Which of the roots that `spectrum` lists (1)"},
               {"x", "FROM:TO:COUNT", "The points behind the shock (801, over 10 or more)"},
               overwrite_option(),
               {"out", "DIR", "Where the table and the picture go (out/mode)"}}),
          .run = mode};
}

}  // namespace detcert
