#pragma once

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "detcert/io/tables/table.hpp"
#include "detcert/model/forcing.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

using Row = std::map<std::string, double>;

/// The rows of reference/exact/NAME.csv. A column that older tables lack is 0 there.
std::vector<Row> exact_rows(const std::string& name);

inline bool is_proved(const Row& row) { return row.at("proved") == 1; }

/// Whether the row has all the digits of a double. In an older folder some have six decimals.
inline bool has_all_digits(const Row& row) { return is_proved(row) || row.at("precise") == 1; }

/// Where a row's values come from.
inline const char* source_of(const Row& row) {
  if (is_proved(row)) return "proved in ball arithmetic";
  return has_all_digits(row) ? "shooting in Boost.Multiprecision, by detcert_precise"
                             : "an unpublished prototype";
}

/// How far a value of the row may be from the truth, if an older folder holds it to these decimals.
inline double rounding_of(const Row& row, int decimals) {
  return has_all_digits(row) ? 0 : 0.5 * std::pow(10.0, -decimals);
}

inline Complex sigma_of(const Row& row) { return {row.at("re_sigma"), row.at("im_sigma")}; }

/// "a4.05-b0.1-z1.05-l0.6-r0.07", for the id of a claim about a row's eigenvalue.
std::string root_label(const Row& row);

/// The model in a row's alpha, beta and zeta; a row without one has the default.
Parameters model_of(const Row& row);

/// Reads every table once, and throws BadInput at the first that is missing or damaged.
void read_all_exact_values();

/// "a4.05-b0.1-z1.05", for ids.
std::string label(const Parameters& model);

}  // namespace detcert
