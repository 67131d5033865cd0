#pragma once

// Which columns a reader wants, and what it found. Every format is matched by these rules.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "detcert/numerics/error.hpp"

namespace detcert {

/// The wanted columns of a file of numbers, in the order asked for.
using Columns = std::vector<std::vector<double>>;

struct WantedColumn {
  std::string name;
  std::vector<std::string> aliases{};  ///< tried in turn if no column has the name itself
  bool optional = false;
  /// Tried after the aliases, group by group. Two columns that fit one group are ambiguous.
  std::vector<std::vector<std::string>> synonyms{};
  /// The user's word on which it is, in place of all those: a name, the number of a column that has
  /// none, or "none".
  std::string chosen{};

  /// The places of the names that fit it best. A capital T fits t least, since beside `time` it
  /// is a temperature.
  [[nodiscard]] std::vector<std::size_t> fits(const std::vector<std::string>& names) const;
};

/// Where each wanted column stands among a file's own; nothing for an optional one that it lacks.
using ColumnPlaces = std::vector<std::optional<std::size_t>>;

/// A table without names whose columns are chosen by number may have this many.
constexpr std::size_t most_unnamed_columns = 100;

struct ColumnRequest {
  std::vector<WantedColumn> columns;
  /// What a file without names holds, for each number of columns that it may have, fewest first.
  std::vector<std::vector<std::string>> unnamed;

  /// All of these, and in this order if the file names none.
  static ColumnRequest of(const std::vector<std::string>& names);

  /// Nothing unless the names hold every column that is needed. Throws BadInput if two fit one.
  [[nodiscard]] std::optional<ColumnPlaces> by_name(const std::vector<std::string>& names) const;
  [[nodiscard]] std::optional<ColumnPlaces> by_position(std::size_t count) const;
  [[nodiscard]] bool wants(std::string_view name) const;
  /// The names, but with "" for those that the user gave to another column than this one.
  [[nodiscard]] std::vector<std::string> open_to(const WantedColumn& column,
                                                 std::vector<std::string> names) const;
  /// Throws BadInput, with both readings, if another of the names could be meant for a column.
  void require_one_reading(const std::vector<std::string>& names, const ColumnPlaces& places) const;
  /// As in "t, u_s or t, y, x_s, u_s".
  [[nodiscard]] std::string listed() const;
};

/// Where a file's rows begin anew: under a header that comes again, or in a zone.
struct TablePart {
  std::size_t first_row = 0;
  std::string name{};       ///< of a zone
  bool may_restart = true;  ///< or else it stands beside the parts before it
  bool timeless = false;    ///< it holds at all times, whatever its column of times says
  std::string strand{};     ///< a part can be the restart only of one with the same
};

struct TableReading {
  std::string format;
  Columns columns;                   ///< empty for an optional column that the file lacks
  std::vector<std::string> sources;  ///< what each was in the file, as in "column 3 'U'"
  std::vector<std::string> notes{};  ///< what was passed over
  bool restarted = false;            ///< a header came again among the rows
  std::vector<TablePart> parts{};    ///< none, or one for each from row 0
  std::vector<double> quanta{};      ///< none, or for each column the step that it was packed in
};

/// What follows a name from its first bracket on. Exact values that are taken for a solver's own
/// would pass any solver.
enum class Bracket {
  unit,       ///< or nothing: "u", "u [m/s]" and "u(x)" are u
  reference,  ///< "u (exact)" is never u
  label,      ///< "u (run 2)" is u only if no other column could be meant
};
Bracket bracket_of(std::string_view name);

/// Throws BadInput if a column was found under a label, while another is left over.
void require_unambiguous(const std::vector<std::string>& names, const ColumnPlaces& places);

/// The error for two of a file's names that could each be the wanted column.
BadInput two_readings(const std::string& wanted, const std::string& one, const std::string& other);

/// The name up to its first bracket.
std::string_view bare_name(std::string_view name);

/// Lower case, without underscores, a unit or a label: "X_s [m]" is "xs".
std::string plain_name(std::string_view name);

/// Whether these are what a program calls columns that have no names: 0, 1, 2 or V1, V2, V3.
bool are_placeholders(const std::vector<std::string>& names);

}  // namespace detcert
