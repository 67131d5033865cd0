#include "cli/shell/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/range.hpp"

namespace detcert {
namespace {

double finite_number(const std::string& name, std::string_view word) {
  const std::optional<double> value = parse_number(trimmed(word));
  if (value && std::isfinite(*value)) return *value;
  throw BadInput(fmt::format("--{}: '{}' is not a finite number", name, word));
}

}  // namespace

void Arguments::refuse_unless(const std::vector<std::string>& some,
                              const std::vector<std::string>& applying,
                              const std::string& subject) const {
  for (const std::string& name : some) {
    if (has(name) && std::ranges::count(applying, name) == 0)
      throw BadInput(fmt::format("--{} does not apply to {}", name, subject));
  }
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(flags.at(name)) : std::nullopt;
}

std::string Arguments::choice(const std::string& name,
                              const std::vector<std::string>& choices) const {
  std::string word = text(name).value_or(choices.front());
  if (std::ranges::count(choices, word) > 0) return word;
  throw BadInput(fmt::format("--{}: '{}' is unknown{}", name, word, suggestion(word, choices)));
}

std::optional<double> Arguments::number(const std::string& name) const {
  return has(name) ? std::optional(finite_number(name, flags.at(name))) : std::nullopt;
}

int Arguments::whole(const std::string& name, int usual, int low, int high) const {
  const double value = number(name).value_or(usual);
  if (value != std::floor(value))
    throw BadInput(fmt::format("--{}: {} is not a whole number", name, value));
  require_range("--" + name, value, low, high);
  return static_cast<int>(value);
}

std::vector<double> Arguments::numbers(const std::string& name, char separator) const {
  std::vector<double> values;
  if (!has(name)) return values;
  for (const std::string_view word : split(flags.at(name), separator))
    values.push_back(finite_number(name, word));
  return values;
}

std::vector<double> Arguments::range(const std::string& name, bool centres) const {
  const std::vector<double> parts = numbers(name, ':');
  if (parts.size() != 3 || parts[2] != std::floor(parts[2]) || parts[2] < 1 || parts[2] > 1e6) {
    throw BadInput(fmt::format(
        "--{}: '{}' is not FROM:TO:COUNT with a whole COUNT from 1 to a million, as in 0:1.5:31",
        name, flags.at(name)));
  }
  const double inset = centres ? (parts[1] - parts[0]) / parts[2] / 2 : 0;
  return linear_range(parts[0] + inset, parts[1] - inset, static_cast<int>(parts[2]));
}

}  // namespace detcert
