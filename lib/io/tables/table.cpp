#include "detcert/io/tables/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "detcert/io/tables/table_header.hpp"
#include "detcert/io/text/lines.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

constexpr std::size_t most_headings = 100;

std::optional<std::string_view> spreadsheet_error(std::string_view text) {
  for (const std::string_view error :
       {"#N/A", "#VALUE!", "#DIV/0!", "#NUM!", "#REF!", "#NAME?", "#NULL!"}) {
    if (text.starts_with(error)) return error;
  }
  return std::nullopt;
}

/// A comment after the data starts at a # or % that follows a blank and is not quoted.
std::string_view without_comment(std::string_view line) {
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    quoted = quoted != (line[i] == '"');
    if (quoted || i == 0 || (line[i] != '#' && line[i] != '%')) continue;
    // After a tab it may also start a name, or a spreadsheet's error.
    if (line[i - 1] == ' ' || (line[i - 1] == '\t' && !spreadsheet_error(line.substr(i)) &&
                               looks_like_data(line.substr(0, i))))
      return line.substr(0, i);
  }
  return line;
}

/// "0,1" is pandas' header, but also the shock's own node or the start of a history. It is a row
/// if the first column goes on from it in like steps.
bool starts_even_steps(std::string_view line, std::string_view rest) {
  const std::string_view content = trimmed(line);
  if (content.size() < 3 || trimmed(content.substr(1, content.size() - 2)).size() > 1 ||
      content.front() != '0')
    return false;
  const auto next_number = [&] {
    const std::string_view next = trimmed(take_line(rest));
    return parse_field(next.substr(0, next.find(content[1]))).value_or(NAN);
  };
  const double first = next_number();
  const double steps = (next_number() - first) / first;
  return steps > 0.6 && steps < 1.6;
}

class TableReader {
 public:
  explicit TableReader(const ColumnRequest& request)
      : request_(request), reading_{"text", Columns(request.columns.size()), {}} {}

  void read_line(std::string_view line, std::string_view rest) {
    const std::string_view content = trimmed(line);
    if (const std::optional<std::string_view> error = spreadsheet_error(content))
      throw BadInput(fmt::format("{} is a spreadsheet's error, not a number", *error));
    if (content.find_first_not_of(",; \t") == std::string_view::npos || content.starts_with("```"))
      return;
    if (content.starts_with('#') || content.starts_with('%')) {
      add_heading({line.substr(std::min(line.find_first_not_of("#% \t"), line.size())), true});
      return;
    }
    line = without_comment(line);
    if (header_ ? is_heading_again(line) : is_first_heading(line, rest)) {
      add_heading({line, false});
      return;
    }
    // is_heading_again has split the line, unless it comes under a header that is new.
    if (!header_ || !headings_.empty()) {
      if (!header_) start_rows(line);
      if (!headings_.empty()) go_on_after_headings(line);
      split_fields(line, header_->layout.separator, fields_);
    }
    read_fields();
  }

  TableReading take() {
    if (!header_)
      throw BadInput("no rows of numbers were found; the columns are " + request_.listed());
    if (reading_.restarted) reading_.notes.emplace_back("the header comes again among the rows");
    return std::move(reading_);
  }

 private:
  void add_heading(Heading heading) {
    if (headings_.size() == most_headings) headings_.erase(headings_.begin());
    headings_.push_back(heading);
  }

  bool holds_a_number(const TableHeader& header, std::string_view line) {
    split_fields(line, header.layout.separator, fields_);
    return std::ranges::any_of(header.layout.positions, [&](std::size_t i) {
      return i < fields_.size() && (parse_field(fields_[i]) || fields_[i] == "NA");
    });
  }

  bool is_first_heading(std::string_view line, std::string_view rest) {
    if (!named_ && is_placeholder_header(line) && !starts_even_steps(line, rest)) {
      placeholders_ = line;
      return true;
    }
    if (looks_like_data(line)) return false;
    if (++other_lines_ > 1000) throw BadInput("no row of numbers comes in the first 1000 lines");
    const auto header = named_header(headings_, line, request_);
    if (header && holds_a_number(*header, line)) return false;
    if (is_header(line, request_)) return named_ = true;
    if (!header) return true;
    // Under the names there may be units and a rule, but a third such line is a broken row.
    reading_.notes.push_back(fmt::format("'{:.40}' under the header is no row", trimmed(line)));
    return reading_.notes.size() <= 2;
  }

  bool is_heading_again(std::string_view line) {
    if (line == placeholders_) return true;
    if (holds_a_number(*header_, line)) return false;
    return std::ranges::count(first_headings_, line, &Heading::text) > 0 ||
           is_header(line, request_);
  }

  void start_rows(std::string_view row) {
    header_ = named_header(headings_, row, request_);
    if (header_) request_.require_one_reading(header_->names, header_->places);
    if (!header_) header_ = unnamed_header(headings_, row, request_);
    for (const std::optional<std::size_t>& place : header_->places) {
      reading_.sources.push_back(
          !place ? ""
          : header_->names.empty()
              ? fmt::format("column {}, by position", *place + 1)
              : fmt::format("column {} '{:.40}'", *place + 1, header_->names[*place]));
    }
    if (header_->row_names) reading_.notes.emplace_back("the first column holds the rows' names");
    if (!placeholders_.empty())
      reading_.notes.push_back(fmt::format("'{:.40}' is a header", trimmed(placeholders_)));
    first_headings_ = std::exchange(headings_, {});
  }

  /// A restart may write its header again, even with the columns in another order.
  void go_on_after_headings(std::string_view row) {
    const std::vector<Heading> headings = std::exchange(headings_, {});
    const std::optional<TableHeader> header = named_header(headings, row, request_);
    if (header || !headings.back().is_comment) start_part(headings);
    if (!header) return;
    request_.require_one_reading(header->names, header->places);
    const auto is_there = [](const std::optional<std::size_t>& place) { return place.has_value(); };
    if (!std::ranges::equal(header->places, header_->places, {}, is_there, is_there))
      throw BadInput("the header above names other columns than the first one");
    header_ = header;
  }

  void start_part(const std::vector<Heading>& headings) {
    for (const Heading& heading : headings) {
      if (std::ranges::count(first_headings_, heading.text, &Heading::text) > 0 ||
          is_header(heading.text, request_) ||
          bracket_of(fmt::format("({})", heading.text)) != Bracket::reference)
        continue;
      throw BadInput(fmt::format(
          "the rows under '{:.60}' may be a restart or a reference; keep only the solver's own, "
          "and no such line above them",
          trimmed(heading.text)));
    }
    reading_.restarted = true;
    if (reading_.parts.empty()) reading_.parts.emplace_back();
    reading_.parts.push_back({rows_});
  }

  void read_fields() {
    ++rows_;
    const TableLayout& layout = header_->layout;
    // Only a separator that is not a blank can show that a field before the end is empty.
    const std::size_t least =
        layout.separator == ' ' ? layout.fields : std::ranges::max(layout.positions) + 1;
    if (fields_.size() < least || fields_.size() > layout.fields ||
        (header_->row_names && !is_row_name(fields_.front()))) {
      throw BadInput(fmt::format(
          "found {} fields where {} were expected{}", fields_.size(),
          layout.fields - (header_->row_names && fields_.size() == layout.fields ? 1 : 0),
          header_->names.empty() ? "; without a header that names them, the columns must be just " +
                                       request_.listed() + ", unless --column gives their numbers"
                                 : " from the header"));
    }
    for (std::size_t i = 0; i < header_->places.size(); ++i) {
      if (const std::optional<std::size_t> place = header_->places[i])
        reading_.columns[i].push_back(value_of(request_.columns[i].name, fields_[*place]));
    }
  }

  double value_of(const std::string& name, std::string_view field) {
    const auto refuse = [&](std::string_view cause) {
      return BadInput(fmt::format("{} = '{:.40}' {}", name, field, cause));
    };
    const std::optional<double> value = parse_field(field);
    if (field.starts_with('*'))
      throw refuse("is Fortran's sign of a number too wide for its format; widen the format");
    if (!value) throw refuse("is not a number");
    if (!std::isfinite(*value)) throw refuse("is not finite");
    saw_point_ = saw_point_ || field.find('.') != std::string_view::npos;
    saw_comma_ = saw_comma_ || field.find(',') != std::string_view::npos;
    if (saw_point_ && saw_comma_)
      throw refuse("is ambiguous: the file's numbers hold both points and commas");
    return *value;
  }

  const ColumnRequest& request_;
  TableReading reading_;
  std::vector<Heading> headings_;  ///< since the last row
  std::vector<Heading> first_headings_;
  std::string_view placeholders_;
  bool named_ = false;  ///< a line that is no comment has named the columns
  int other_lines_ = 0;
  std::size_t rows_ = 0;
  std::optional<TableHeader> header_;
  Fields fields_;
  bool saw_point_ = false;
  bool saw_comma_ = false;
};

}  // namespace

TableReading parse_columns(std::string_view text, const ColumnRequest& request,
                           const std::string& origin) {
  TableReader reader(request);
  visit_lines(text, origin + ':',
              [&](std::string_view line, std::string_view rest) { reader.read_line(line, rest); });
  return in_place(origin, [&] { return reader.take(); });
}

Columns parse_table(std::string_view text, const std::vector<std::string>& names,
                    const std::string& origin) {
  return parse_columns(text, ColumnRequest::of(names), origin).columns;
}

Columns read_table(const Path& path, const std::vector<std::string>& names) {
  return parse_table(read_text(path, table_limit_megabytes), names, path.string());
}

std::string format_table(const std::vector<std::string>& names, const Columns& columns) {
  std::string text = fmt::format("{}\n", fmt::join(names, ","));
  for (std::size_t row = 0; row < columns.front().size(); ++row) {
    for (const std::vector<double>& column : columns) {
      fmt::format_to(std::back_inserter(text), "{}{}", column[row],
                     &column == &columns.back() ? '\n' : ',');
    }
  }
  return text;
}

}  // namespace detcert
