#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace detcert {

struct JudgedBar {
  std::string measure;
  double value, bar, error;
};

/// One default run, held against a finer one from whose far end nothing can return.
struct JudgedRun {
  std::string flags;    ///< with which `simulate` repeats it
  std::string outcome;  ///< its regime and its grid, or why there is none
  std::vector<JudgedBar> bars{};
  bool met_tolerance = false;
  bool same_regime = false;
  bool has_false_cells = false;  ///< though no wall mode grows
};

JudgedRun judge_default_run(std::uint64_t seed);

}  // namespace detcert
