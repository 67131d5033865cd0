#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/io/tables/table.hpp"
#include "detcert/model/asymptotic.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/stability/growth.hpp"
#include "detcert/stability/neutral.hpp"
#include "regression/figures/data.hpp"

namespace detcert {
namespace {

/// Rounded to the decimals that are right, with an empty field where there is no value.
Table curve_table(const std::vector<std::string>& names, const Columns& columns,
                  double unit = 1e9) {
  Table table{"", names, std::vector<Json::Array>(columns.front().size())};
  for (const std::vector<double>& column : columns) {
    for (std::size_t i = 0; i < column.size(); ++i)
      table.rows[i].emplace_back(rounded(column[i], unit));
  }
  return table;
}

Table growth_panel(const std::vector<double>& ell, const std::vector<Parameters>& models) {
  std::vector<std::string> names{"ell"};
  Columns columns{ell};
  for (const Parameters& model : models) {
    for (const Sign sign : {Sign::corrected, Sign::printed}) {
      names.push_back(fmt::format("alpha{}_zeta{}{}", model.alpha, model.zeta,
                                  sign == Sign::printed ? "_printed" : ""));
      columns.emplace_back();
      for (const GrowthPoint& point : growth_curve(Wave(model), ell, {.sign = sign}).points)
        columns.back().push_back(point.root ? point.root->sigma.real() : NAN);
    }
  }
  return curve_table(names, columns);
}

constexpr Onset no_onset{NAN, NAN, NAN, NAN};

}  // namespace

FigureData temperatures_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  const std::vector<double> x = numbers(given["x"]);
  FigureData data{Json::Object{{"q", numbers(given["q"])}}};
  for (const double q : numbers(given["q"])) {
    const AsymptoticModel model{q, given["theta_q"].number(), given["k"].number(),
                                given["zeta"].number()};
    Columns columns{x};
    for (const Temperature temperature :
         {Temperature::exact, Temperature::uniform, Temperature::nonuniform}) {
      columns.emplace_back();
      for (const AsymptoticState& state : asymptotic_wave(model, temperature, x))
        columns.back().push_back(state.u);
    }
    const std::string file = fmt::format("{}-{}.csv", inputs.name, data.tables.size() + 1);
    data.tables[file] = curve_table({"x", "exact", "uniform", "nonuniform"}, columns);
  }
  return data;
}

FigureData profiles_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  std::vector<std::string> names{"xi"};
  Columns columns{numbers(given["xi"])};
  for (const double zeta : numbers(given["zeta"])) {
    const Wave wave(Parameters{.beta = given["beta"].number(), .zeta = zeta});
    names.push_back(fmt::format("zeta{}", zeta));
    columns.emplace_back();
    for (const double xi : columns.front()) columns.back().push_back(wave.u(xi));
  }
  return {Json::Object{{"zeta", numbers(given["zeta"])}},
          {{inputs.name + ".csv", curve_table(names, columns)}}};
}

FigureData growth_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  const Parameters base{given["alpha"].number(), given["beta"].number(), given["zeta"].number()};
  std::vector<Parameters> by_zeta;
  std::vector<Parameters> by_alpha;
  for (const double zeta : numbers(given["zetas"]))
    by_zeta.push_back({base.alpha, base.beta, zeta});
  for (const double alpha : numbers(given["alphas"]))
    by_alpha.push_back({alpha, base.beta, base.zeta});
  const Json::Array headings{fmt::format("α = {}, β = {}", base.alpha, base.beta),
                             fmt::format("β = {}, ζ = {}", base.beta, base.zeta)};
  return {Json::Object{{"zeta", numbers(given["zetas"])},
                       {"alpha", numbers(given["alphas"])},
                       {"headings", headings}},
          {{inputs.name + "-1.csv", growth_panel(numbers(given["ell"]), by_zeta)},
           {inputs.name + "-2.csv", growth_panel(numbers(given["ell"]), by_alpha)}}};
}

FigureData neutral_ell_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  std::vector<std::string> names{"ell"};
  Columns columns{numbers(given["ell"])};
  for (const double zeta : numbers(given["zeta"])) {
    names.push_back(fmt::format("zeta{}", zeta));
    columns.push_back(parallel_map(columns.front(), [&](double ell) {
      return find_onset({.beta = given["beta"].number(), .zeta = zeta}, ell, 15)
          .value_or(no_onset)
          .alpha;
    }));
  }
  return {Json::Object{{"zeta", numbers(given["zeta"])}},
          {{inputs.name + ".csv", curve_table(names, columns, 1e6)}}};
}

FigureData neutral_zeta_data(const FigureInputs& inputs) {
  const std::vector<double> zeta = numbers(inputs.parameters["zeta"]);
  Columns columns(5, zeta);
  parallel_for(zeta.size(), [&](std::size_t i) {
    const Parameters model{.beta = inputs.parameters["beta"].number(), .zeta = zeta[i]};
    const Onset first = find_first_onset(model).value_or(no_onset);
    columns[1][i] = find_onset(model, 0, 15).value_or(no_onset).alpha;
    columns[2][i] = first.alpha;
    columns[3][i] = first.ell;
    columns[4][i] = first.frequency;
  });
  return {Json::Object{},
          {{inputs.name + ".csv",
            curve_table({"zeta", "planar_alpha", "alpha", "ell", "frequency"}, columns, 1e4)}}};
}

}  // namespace detcert
