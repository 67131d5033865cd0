#include "verification/grading/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "verification/support/harness/claim.hpp"

namespace detcert {

Reading::Reading(const Path& path, const TableReading& table, const ColumnRequest& request)
    : file(path.string()), format(table.format), notes(table.notes) {
  for (std::size_t i = 0; i < table.sources.size(); ++i) {
    if (table.sources[i].empty()) continue;
    columns += fmt::format("{}{}: {}", columns.empty() ? "" : "; ", request.columns[i].name,
                           table.sources[i]);
  }
}

std::vector<std::string> record_readings(const std::vector<Reading>& readings) {
  Table table{"Files", {"file", "format", "columns", "grid", "notes"}};
  std::vector<std::string> warnings;
  for (const Reading& reading : readings) {
    table.rows.push_back({reading.file, reading.format, reading.columns, reading.grid,
                          fmt::format("{}", fmt::join(reading.notes, "; "))});
    for (const std::string& warning : reading.warnings)
      warnings.push_back(reading.file + ": " + warning);
  }
  current_record().tables.push_back(table);
  return warnings;
}

}  // namespace detcert
