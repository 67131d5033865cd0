#pragma once

// Which rows of a history count, and in which order.

#include "detcert/flow/front.hpp"
#include "detcert/io/tables/columns.hpp"
#include "verification/grading/axis.hpp"

namespace detcert {

/// For each of the lines in y, its rows of a table t, y, x_s, u_s in order of time. A jump back
/// ends the older run there, and nearly equal times are one. Throws BadInput unless all lines then
/// have the same times, or if it cannot be told which of two rows counts.
std::vector<Rows> series_in_time(const Columns& table, const std::vector<double>& lines,
                                 std::vector<std::string>& warnings);

/// Where samples are missing.
std::vector<Interval> gaps_in(const FrontHistory& history);

}  // namespace detcert
