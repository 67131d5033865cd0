#pragma once

// The rule of all readers: whatever bears on the result is understood as its format's specification
// says, or refused with its place and the cure. Of two readings, the user chooses.

#include <map>

#include "detcert/io/tables/columns.hpp"

namespace detcert {

/// What the user has said of files that can be read in more than one way.
struct FileChoices {
  std::map<std::string, std::string> columns{};  ///< their name for each of ours
  std::vector<std::string> axes{};               ///< of an array whose shape does not show them
};

/// Throws BadInput for a choice of a column that the request does not have, or cannot do without.
ColumnRequest with_choices(ColumnRequest request, const FileChoices& choices);

struct FileRequest {
  FileRequest(const ColumnRequest& usual, std::vector<std::string> values,
              const FileChoices& choices);

  [[nodiscard]] bool is_value(const WantedColumn& column) const;

  ColumnRequest wanted;
  std::vector<std::string> values;  ///< the columns that hold the solution; the others say where
  std::vector<std::string> axes;
};

/// The error for two zones of which either could be the solution.
BadInput two_zones(const TablePart& one, const TablePart& other, const std::string& column);

/// Takes the group or zone off a chosen name, as "flow" off "flow/u". The root is "".
std::optional<std::string> take_group(WantedColumn& column);

}  // namespace detcert
