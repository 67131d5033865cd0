#include "reports/drawing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "reports/assets.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

// Nothing is substituted inside single quotes.
std::string literal(const Json& value) {
  if (value.is_real()) return std::isfinite(value.number()) ? value.dump() : "NaN";
  if (!value.is_text()) return value.dump();
  std::string text = "'";
  for (const char letter : printable(value.text())) text.append(letter == '\'' ? 2 : 1, letter);
  return text + '\'';
}

std::string assignment(const std::string& name, const Json& value) {
  if (!value.is_array()) return fmt::format("{} = {}\n", name, literal(value));
  std::vector<std::string> items;
  std::ranges::transform(value.array(), std::back_inserter(items), literal);
  return fmt::format("array {}[{}] = [{}]\n", name, items.size(), fmt::join(items, ", "));
}

}  // namespace

std::string gnuplot_script(const Drawing& drawing) {
  std::string script = fmt::format(
      "# Run `gnuplot {0}.gp` for a PNG, or `gnuplot -e \"format='pdf'\" {0}.gp` for a PDF.\n",
      drawing.name);
  if (drawing.usual_format == "gif")
    script = fmt::format("# Run `gnuplot {}.gp` for a GIF.\nformat = 'gif'\n", drawing.name);
  script += assignment("name", drawing.name);
  for (const auto& [name, value] : drawing.variables.object()) script += assignment(name, value);
  return script + '\n' + asset("style.gp") + '\n' + asset(drawing.recipe + ".gp");
}

}  // namespace detcert
