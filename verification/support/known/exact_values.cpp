#include "verification/support/known/exact_values.hpp"

#include <fmt/format.h>

#include <map>

#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

const std::map<std::string, std::vector<std::string>> tables{
    {"known-eigenvalues", {"alpha", "beta", "zeta", "ell", "re_sigma", "im_sigma"}},
    {"precise-eigenvalues", {"alpha", "beta", "zeta", "ell", "re_sigma", "im_sigma"}},
    {"precise-znd", {"beta", "zeta", "xi", "u", "f"}},
    {"printed-sign", {"alpha", "beta", "zeta", "ell", "re_sigma", "im_sigma"}},
    {"chapman-jouguet", {"alpha", "beta", "zeta", "ell", "re_sigma", "im_sigma"}},
    {"root-counts", {"alpha", "beta", "zeta", "ell", "count"}},
    {"fastest-modes", {"alpha", "beta", "zeta", "ell", "growth"}},
    {"onsets", {"beta", "zeta", "planar_alpha", "alpha", "ell"}},
    {"weno-solver",
     {"alpha", "beta", "zeta", "growth", "frequency", "formula_growth", "formula_frequency"}},
    {"triple-point", {"a", "x_over_t", "y_over_t"}}};

const std::vector<std::string> optional_columns{"proved", "precise", "stable_up_to", "unstable_at"};

}  // namespace

Known Row::known(const std::string& column) const {
  return {at(column), source, roundings.contains(column) ? roundings.at(column) : 0};
}

Known Row::known(const std::string& re, const std::string& im) const {
  return {Complex{at(re), at(im)}, source, std::hypot(known(re).rounding, known(im).rounding)};
}

std::vector<Row> exact_rows(const std::string& name) {
  ColumnRequest request = ColumnRequest::of(tables.at(name));
  for (const std::string& column : optional_columns)
    request.columns.push_back({.name = column, .optional = true});
  const Path path = reference_folder() / "exact" / (name + ".csv");
  const Columns columns =
      parse_columns(read_text(path, table_limit_megabytes), request, path.string()).columns;
  std::vector<Row> rows(columns.front().size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Row& row = rows[i];
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (!columns[column].empty()) row.values[request.columns[column].name] = columns[column][i];
    }
    if (row.values["precise"] == 1)
      row.source = "shooting in Boost.Multiprecision, by detcert_precise";
    if (row.values["proved"] == 1) row.source = "proved in ball arithmetic";
    upgrade(row, name);
  }
  return rows;
}

Parameters model_of(const Row& row) {
  return {row.values.contains("alpha") ? row.at("alpha") : Parameters{}.alpha, row.at("beta"),
          row.at("zeta")};
}

void read_all_exact_values() {
  for (const auto& table : tables) exact_rows(table.first);
}

std::string label(const Parameters& model) {
  return fmt::format("{}a{:.4g}-b{:.3g}-z{:.9g}",
                     model.forcing == "gaussian" ? "" : model.forcing + '-', model.alpha,
                     model.beta, model.zeta);
}

std::string root_label(const Row& row) {
  return fmt::format("{}-l{}-r{:.2f}", label(model_of(row)), row.at("ell"), row.at("re_sigma"));
}

}  // namespace detcert
