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

const std::vector<std::string> later_columns{"proved", "precise", "stable_up_to", "unstable_at"};

}  // namespace

std::vector<Row> exact_rows(const std::string& name) {
  ColumnRequest request = ColumnRequest::of(tables.at(name));
  for (const std::string& column : later_columns)
    request.columns.push_back({.name = column, .optional = true});
  const Path path = reference_folder() / "exact" / (name + ".csv");
  const Columns columns =
      parse_columns(read_text(path, table_limit_megabytes), request, path.string()).columns;
  std::vector<Row> rows(columns.front().size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t column = 0; column < columns.size(); ++column)
      rows[i][request.columns[column].name] = columns[column].empty() ? 0 : columns[column][i];
  }
  return rows;
}

Parameters model_of(const Row& row) {
  return {row.contains("alpha") ? row.at("alpha") : Parameters{}.alpha, row.at("beta"),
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
