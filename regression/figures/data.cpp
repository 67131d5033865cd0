#include "regression/figures/data.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/io/text/toml.hpp"

namespace detcert {

FigureData figure_data(const FigureInputs& inputs) {
  static const std::map<std::string, FigureData (*)(const FigureInputs&)> computations{
      {"temperatures", temperatures_data},
      {"znd-profiles", profiles_data},
      {"growth", growth_data},
      {"neutral-ell", neutral_ell_data},
      {"neutral-zeta", neutral_zeta_data},
      {"stability-map", stability_map_data},
      {"exponents", exponents_data},
      {"pulsations", pulsations_data},
      {"shock-depth", shock_depth_data}};
  return computations.at(inputs.name)(inputs);
}

std::vector<double> numbers(const Json& list) {
  std::vector<double> values;
  std::ranges::transform(listed_values(list), std::back_inserter(values), &Json::number);
  return values;
}

std::vector<double> thinned(const std::vector<double>& values, std::size_t stride) {
  std::vector<double> kept;
  for (std::size_t i = 0; i < values.size(); i += stride) kept.push_back(values[i]);
  return kept;
}

double rounded(double value, double unit) { return std::round(value * unit) / unit; }

}  // namespace detcert
