#pragma once

// Which rows of a field's file are graded, among its times, restarts and zones.

#include "detcert/io/tables/columns.hpp"
#include "verification/grading/axis.hpp"

namespace detcert {

struct FieldRows {
  const std::vector<double>& x;
  const std::vector<double>& y;  ///< empty for a line
  const std::vector<double>& t;  ///< empty if the file has no times
  const std::vector<TablePart>& parts;
};

struct Snapshot {
  Rows rows;  ///< in the order of the file
  std::optional<double> time;
};

/// Whether a solver that was to stop at `goal` may well have stopped at this time.
bool is_near_time(double time, double goal);

/// The rows at the time nearest to `goal`, or else at the last, of the newest run. Throws BadInput
/// if that time is not near, or if there are two solutions for it.
Snapshot choose_snapshot(const FieldRows& file, std::optional<double> goal,
                         std::vector<std::string>& warnings);

}  // namespace detcert
