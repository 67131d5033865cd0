#include "verification/grading/roots/eigenvalue_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verification/grading/columns.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/rounding.hpp"

namespace detcert {
namespace {

constexpr std::size_t most_rows = 2000;
/// A round number such as 0.1 shows few digits, but is not allowed more rounding than this.
constexpr double most_rounding = 0.01;
/// A root moves with ell about as fast as a transverse wave, at 1.2.
constexpr double steepest_root = 2;

}  // namespace

EigenvalueFile read_eigenvalues(const Path& path, const FileChoices& choices) {
  const FileRequest request(eigenvalue_columns(), {"re", "im"}, choices);
  const TableReading table = read_columns(path, request);
  const Columns& columns = table.columns;
  if (columns[0].size() > most_rows)
    throw BadInput(fmt::format("{}: it has {} rows, past the limit of {}", path.string(),
                               columns[0].size(), most_rows));
  EigenvalueFile file{{path, table, request.wanted}};
  std::vector<double> parts = columns[1];
  parts.insert(parts.end(), columns[2].begin(), columns[2].end());
  const Rounding rounding(parts, std::max(table.quanta[1], table.quanta[2]));
  // A root and its conjugate are one mode, and so are ell and -ell.
  for (std::size_t i = 0; i < columns[0].size(); ++i) {
    file.by_ell[std::abs(columns[0][i])].emplace_back(columns[1][i], std::abs(columns[2][i]));
    file.as_written.emplace_back(columns[0][i], Complex(columns[1][i], columns[2][i]));
    const double digits = std::hypot(rounding.of(columns[1][i]), rounding.of(columns[2][i]));
    file.rounding = std::max(file.rounding, std::min(digits, most_rounding));
  }
  file.rounding += steepest_root * std::max(coordinate_rounding(columns[0]), table.quanta[0] / 2);
  file.reading.grid =
      fmt::format("{} rows at {} values of ell", columns[0].size(), file.by_ell.size());
  return file;
}

std::vector<MatchedRow> match_roots(const EigenvalueFile& file, KnownRoots& known) {
  std::vector<MatchedRow> rows;
  in_place(file.reading.file, [&] {
    for (const auto& [ell, values] : file.by_ell) {
      const std::optional<Complex> leader = known.leading(ell);
      bool has_leader = !leader;
      for (const Complex sigma : values) {
        const std::optional<Complex> root = known.nearest(ell, sigma);
        rows.push_back({ell, sigma, root});
        has_leader =
            has_leader || (root && *root != 0.0 && root->real() > leader->real() - same_root);
      }
      if (has_leader) continue;
      const auto distance = [&](Complex sigma) { return std::abs(sigma - *leader); };
      rows.push_back({ell, std::ranges::min(values, {}, distance), leader, true});
    }
  });
  return rows;
}

}  // namespace detcert
