#include "detcert/io/tables/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

/// The runs of letters from a name's first bracket on, in lower case.
std::vector<std::string> bracketed_words(std::string_view name) {
  std::vector<std::string> words(1);
  for (const unsigned char letter : name.substr(std::min(name.find_first_of("[("), name.size()))) {
    if (std::isalpha(letter) != 0) {
      words.back() += static_cast<char>(std::tolower(letter));
    } else {
      words.emplace_back();
    }
  }
  std::erase(words, "");
  return words;
}

bool marks_a_reference(const std::string& word) {
  constexpr std::array stems{"ref", "analy", "theo", "true", "truth", "expect"};
  return word.find("xact") != std::string_view::npos ||
         std::ranges::any_of(stems, [&](const char* stem) { return word.starts_with(stem); });
}

/// One letter is a unit, or an argument as in u(x, t).
bool is_harmless(const std::string& word) {
  static const std::vector<std::string_view> known = split(
      "km cm mm um nm ms us ns sec cgs si au arb arbitrary unit units unitless code non nd dim "
      "nondim dimensional dimensionless nondimensional scaled normalized normalised xi "
      "position distance time velocity speed "
      "num numeric numerical computed simulated solver col column",
      ' ');
  return word.size() == 1 || std::ranges::count(known, word) > 0;
}

std::optional<std::size_t> place_of(const std::string& name,
                                    const std::vector<std::string>& names) {
  // Letter case decides only between two that fit, such as t and T.
  if (std::ranges::count(names, name) == 1) return std::ranges::find(names, name) - names.begin();
  const std::string plain = plain_name(name);
  const auto fits = [&](const std::string& other) { return plain_name(other) == plain; };
  const auto count = std::ranges::count_if(names, fits);
  if (count > 1) throw BadInput(fmt::format("two columns are named '{}'", name));
  if (count == 0) return std::nullopt;
  return std::ranges::find_if(names, fits) - names.begin();
}

}  // namespace

ColumnRequest ColumnRequest::of(const std::vector<std::string>& names) {
  ColumnRequest request{{}, {names}};
  for (const std::string& name : names) request.columns.push_back({name});
  return request;
}

std::optional<ColumnPlaces> ColumnRequest::by_name(const std::vector<std::string>& names) const {
  const auto found = std::ranges::count_if(names, [&](const auto& name) { return wants(name); });
  if (found < std::ssize(unnamed.front())) return std::nullopt;
  ColumnPlaces places;
  for (const WantedColumn& column : columns) {
    std::optional<std::size_t> place = place_of(column.name, names);
    for (const std::string& alias : column.aliases) {
      if (!place) place = place_of(alias, names);
    }
    if (!place && !column.optional) return std::nullopt;
    places.push_back(place);
  }
  return places;
}

std::optional<ColumnPlaces> ColumnRequest::by_position(std::size_t count) const {
  for (const std::vector<std::string>& names : unnamed) {
    if (names.size() == count) return by_name(names);
  }
  return std::nullopt;
}

void require_unambiguous(const std::vector<std::string>& names, const ColumnPlaces& places) {
  for (const std::optional<std::size_t>& place : places) {
    if (!place || bracket_of(names[*place]) != Bracket::label) continue;
    for (std::size_t other = 0; other < names.size(); ++other) {
      if (names[other].empty() || std::ranges::count(places, std::optional{other}) > 0 ||
          bracket_of(names[other]) == Bracket::reference)
        continue;
      throw BadInput(fmt::format(
          "what follows the name in '{:.60}' is no known unit, so '{:.40}' may be the column that "
          "is meant; name that one just '{}'",
          names[*place], names[other], bare_name(names[*place])));
    }
  }
}

bool ColumnRequest::wants(std::string_view name) const {
  const std::string plain = plain_name(name);
  return std::ranges::any_of(columns, [&](const WantedColumn& column) {
    return plain_name(column.name) == plain ||
           std::ranges::count(column.aliases, plain, plain_name) > 0;
  });
}

std::string ColumnRequest::listed() const {
  std::string text;
  for (const std::vector<std::string>& names : unnamed)
    text += fmt::format("{}{}", text.empty() ? "" : " or ", fmt::join(names, ", "));
  return text;
}

Bracket bracket_of(std::string_view name) {
  const std::vector<std::string> words = bracketed_words(name);
  if (std::ranges::any_of(words, marks_a_reference)) return Bracket::reference;
  return std::ranges::all_of(words, is_harmless) ? Bracket::unit : Bracket::label;
}

std::string_view bare_name(std::string_view name) {
  return trimmed(name.substr(0, name.find_first_of("[(")));
}

std::string plain_name(std::string_view name) {
  std::string plain;
  for (const char letter :
       bracket_of(name) == Bracket::reference ? trimmed(name) : bare_name(name)) {
    if (letter != '_' && letter != ' ')
      plain += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return plain;
}

bool are_placeholders(const std::vector<std::string>& names) {
  const auto count_from = [&](std::string_view stem, std::size_t number) {
    return std::ranges::all_of(names, [&](const std::string& name) {
      return plain_name(name) == fmt::format("{}{}", stem, number++);
    });
  };
  if (names.empty()) return false;
  // Those of R, Julia, MATLAB, numpy and spreadsheets. Bare numbers from 0 are pandas'.
  for (const std::string_view stem : {"v", "x", "var", "f", "arr", "col", "column"}) {
    if (count_from(stem, 0) || count_from(stem, 1)) return true;
  }
  return count_from("", 0);
}

}  // namespace detcert
