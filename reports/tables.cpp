#include "reports/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

std::string csv_field(const Json& cell) {
  if (cell.is_real()) return std::isfinite(cell.number()) ? fmt::format("{}", cell.number()) : "";
  if (!cell.is_text()) return cell.is_null() ? "" : cell.dump();
  const std::string text = printable(cell.text());
  std::string field = text.find_first_of("=+-@") == 0 ? "'" : "";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field.find_first_of(",\"") == std::string::npos ? field : '"' + field + '"';
}

}  // namespace

std::string cell_text(const Json& cell, int digits) {
  if (cell.is_text()) return cell.text();
  if (cell.is_boolean()) return cell.boolean() ? "yes" : "no";
  if (cell.is_real())
    return std::isnan(cell.number()) ? "-" : fmt::format("{:.{}g}", cell.number(), digits);
  return cell.is_null() ? "-" : cell.dump();
}

std::string with_error_bar(double value, double bar) {
  if (!(bar > 0) || !std::isfinite(bar)) return cell_text(value, 4) + " +- " + cell_text(bar);
  const double place = std::floor(std::log10(bar / 2));
  const double unit = std::pow(10, place);
  const double shown = std::ceil(bar / unit - 1e-9) * unit;
  if (place >= -7) {
    const int decimals = static_cast<int>(std::max(-place, 0.0));
    return fmt::format("{:.{}f} +- {:.{}f}", std::round(value / unit) * unit, decimals, shown,
                       decimals);
  }
  const double rounded = std::round(value / unit) * unit;
  const double digits = rounded == 0 ? 1 : std::floor(std::log10(std::abs(rounded))) - place + 1;
  return fmt::format("{:.{}g} +- {:.2g}", rounded, static_cast<int>(digits), shown);
}

std::string printable(std::string_view text) {
  std::string safe = as_utf8(text);
  std::ranges::replace_if(
      safe, [](unsigned char letter) { return letter < 0x20 || letter == 0x7f; }, ' ');
  // U+FFFE and U+FFFF are no characters, and not XML.
  for (const char* none : {"\uFFFE", "\uFFFF"}) {
    for (std::size_t at = 0; (at = safe.find(none, at)) != safe.npos;)
      safe.replace(at, 3, "\uFFFD");
  }
  return safe;
}

std::string to_text(const Table& table, int digits) {
  std::vector<std::vector<std::string>> lines{table.columns};
  for (const Json::Array& row : table.rows) {
    lines.emplace_back();
    for (const Json& cell : row) lines.back().push_back(printable(cell_text(cell, digits)));
  }
  std::vector<std::size_t> widths(table.columns.size());
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i)
      widths.at(i) = std::max(widths.at(i), line[i].size());
  }
  std::string text = table.title.empty() ? "" : printable(table.title) + '\n';
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i)
      text += fmt::format("  {:{}}", line[i], widths[i]);
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string to_csv(const Table& table) {
  std::string text = fmt::format("{}\n", fmt::join(table.columns, ","));
  for (const Json::Array& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      text += csv_field(row[i]) + (i + 1 < row.size() ? ',' : '\n');
  }
  return text;
}

Json to_json(const Table& table) {
  Json::Array objects;
  for (const Json::Array& row : table.rows) {
    Json object = Json::Object{};
    for (std::size_t i = 0; i < row.size(); ++i) object.add(table.columns.at(i), row[i]);
    objects.push_back(object);
  }
  return objects;
}

}  // namespace detcert
