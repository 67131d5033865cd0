#pragma once

#include <functional>
#include <string>
#include <vector>

#include "reports/flow_drawings.hpp"

namespace detcert {

struct Figure {
  std::string name;
  std::string title;
  /// In reference/cases/figures. A figure without any has the numbers of NAME.toml there, and the
  /// recipe of its own name.
  std::vector<std::string> flow_cases{};
  std::function<Drawing(const std::vector<StoredRun>&)> of_runs = nullptr;
  std::string choices;  ///< what the paper leaves unstated, apart from the inputs
  /// It is made only when named: it takes minutes. So its hashes have a baseline of their own.
  bool on_demand = false;
};

/// The paper's nine figures in its order, then those that go past it.
const std::vector<Figure>& figures();

/// The figures of these names, or all but those on demand. Throws BadInput for an unknown name.
std::vector<const Figure*> figures_named(const std::vector<std::string>& names);

}  // namespace detcert
