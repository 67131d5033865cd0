#pragma once

#include "detcert/io/files/files.hpp"
#include "detcert/io/tables/columns.hpp"

namespace detcert {

/// What was read as what in one file, for its certificate.
struct Reading {
  Reading(const Path& path, const TableReading& table, const ColumnRequest& request);

  std::string file;
  std::string format;
  std::string columns;
  std::string grid;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;  ///< of rows that were left out
};

/// Adds the table "Files" to the running check, and returns the warnings.
std::vector<std::string> record_readings(const std::vector<Reading>& readings);

}  // namespace detcert
