#pragma once

#include <map>
#include <string>
#include <vector>

#include "detcert/io/table.hpp"
#include "detcert/model/forcing.hpp"

namespace detcert {

using Row = std::map<std::string, double>;

/// The rows of reference/exact/NAME.csv.
std::vector<Row> exact_rows(const std::string& name);

/// The model in a row's alpha, beta and zeta; a row without one has the default.
Parameters model_of(const Row& row);

/// Reads every table once, and throws BadInput at the first that is missing or damaged.
void read_all_exact_values();

/// "a4.05-b0.1-z1.05", for ids.
std::string label(const Parameters& model);

}  // namespace detcert
