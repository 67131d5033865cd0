#pragma once

#include <cmath>

#include "verification/grading/formats/request.hpp"
#include "verification/grading/reading.hpp"
#include "verification/grading/roots/known_roots.hpp"

namespace detcert {

/// Two roots this close are one, found twice.
constexpr double same_root = 1e-8;

struct EigenvalueFile {
  Reading reading;
  std::map<double, std::vector<Complex>> by_ell{};  ///< with ell and im made positive
  double rounding = 0;
  std::vector<std::pair<double, Complex>> as_written{};
};

EigenvalueFile read_eigenvalues(const Path& path, const FileChoices& choices);

struct MatchedRow {
  double ell;
  Complex sigma;
  std::optional<Complex> root;
  bool stands_for_leader = false;  ///< the leading root is missing, and this row is the nearest

  [[nodiscard]] double error() const { return root ? std::abs(sigma - *root) : NAN; }
};

/// Each row with its root, and one more for each leading root that no row has.
std::vector<MatchedRow> match_roots(const EigenvalueFile& file, KnownRoots& known);

}  // namespace detcert
