#pragma once

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "detcert/io/tables/table.hpp"
#include "detcert/model/forcing.hpp"
#include "detcert/numerics/portable.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {

struct Row {
  std::map<std::string, double> values{};
  std::string source{};
  std::map<std::string, double> roundings{};  ///< of the values that lack some digits of a double

  [[nodiscard]] double at(const std::string& column) const { return values.at(column); }
  [[nodiscard]] Known known(const std::string& column) const;
  /// A complex number.
  [[nodiscard]] Known known(const std::string& re, const std::string& im) const;
  [[nodiscard]] Known known_sigma() const { return known("re_sigma", "im_sigma"); }
};

/// The rows of reference/exact/NAME.csv.
std::vector<Row> exact_rows(const std::string& name);

/// Brings a row of 0.1.0 or 0.2.0, which may have only some decimals, to today's form.
void upgrade(Row& row, const std::string& table);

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
