#include "verification/support/known/exact_values.hpp"

namespace detcert {

void upgrade(Row& row, const std::string& table) {
  // Half a unit of the last decimal. The eigenvalues were only good to a whole one.
  static const std::map<std::string, std::map<std::string, double>> roundings{
      {"known-eigenvalues", {{"re_sigma", 1e-11}, {"im_sigma", 1e-11}}},
      {"printed-sign", {{"re_sigma", 5e-7}, {"im_sigma", 5e-7}}},
      {"chapman-jouguet", {{"re_sigma", 5e-7}, {"im_sigma", 5e-7}}},
      {"fastest-modes", {{"ell", 5e-5}, {"growth", 5e-7}}},
      {"onsets", {{"planar_alpha", 5e-7}, {"alpha", 5e-7}, {"ell", 5e-5}}},
      {"weno-solver", {{"formula_growth", 5e-7}, {"formula_frequency", 5e-7}}}};
  if (table == "onsets") {
    row.values.try_emplace("stable_up_to", row.at("alpha") - 5e-7);
    row.values.try_emplace("unstable_at", row.at("alpha") + 5e-7);
  }
  if (!row.source.empty()) return;
  row.source = "an unpublished prototype";
  if (roundings.contains(table)) row.roundings = roundings.at(table);
}

}  // namespace detcert
