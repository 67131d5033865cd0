#include "verification/grading/formats/request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace detcert {

ColumnRequest with_choices(ColumnRequest request, const FileChoices& choices) {
  for (const auto& [name, theirs] : choices.columns) {
    const auto column = std::ranges::find(request.columns, name, &WantedColumn::name);
    if (column == request.columns.end()) {
      std::vector<std::string> names(request.columns.size());
      std::ranges::transform(request.columns, names.begin(), &WantedColumn::name);
      throw BadInput(fmt::format("--column: '{}' is not read here; before the = put one of {}",
                                 name, fmt::join(names, ", ")));
    }
    if (theirs == "none" && !column->optional)
      throw BadInput(fmt::format("--column: {} is needed, and cannot be none", name));
    if (theirs != "none" && std::ranges::count(request.columns, theirs, &WantedColumn::chosen) > 0)
      throw BadInput(fmt::format("--column: '{}' is given for two columns", theirs));
    column->chosen = theirs;
  }
  return request;
}

FileRequest::FileRequest(const ColumnRequest& usual, std::vector<std::string> value_names,
                         const FileChoices& choices)
    : wanted(with_choices(usual, choices)), values(std::move(value_names)), axes(choices.axes) {}

bool FileRequest::is_value(const WantedColumn& column) const {
  return std::ranges::count(values, column.name) > 0;
}

BadInput two_zones(const TablePart& one, const TablePart& other, const std::string& column) {
  return BadInput{fmt::format(
      "zones {0:.60} and {1:.60} each cover the domain; say which by its number, title or strand, "
      "as with --column {2}={3}/{2} or --column {2}=strand1/{2}",
      one.name, other.name, column, bare_name(one.name))};
}

std::optional<std::string> take_group(WantedColumn& column) {
  // A unit, as in "u [m/s]", holds no group.
  const std::size_t slash = column.chosen.rfind('/', column.chosen.find_first_of("[("));
  if (slash == std::string::npos) return std::nullopt;
  std::string group = column.chosen.substr(0, slash);
  column.chosen.erase(0, slash + 1);
  if (group.starts_with('/')) group.erase(0, 1);
  return group;
}

}  // namespace detcert
