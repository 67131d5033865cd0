#include "detcert/io/tables/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "detcert/io/text/text.hpp"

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
  if (word.starts_with("refin") || word.starts_with("refl")) return false;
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

using Names = std::vector<std::string>;

/// From 1, or 0 if it was chosen by a name or not at all.
std::size_t chosen_number(const WantedColumn& column) {
  const std::string& text = column.chosen;
  const bool is_number = text.size() < 5 && text.find_first_not_of("0123456789") == text.npos;
  return is_number && !text.empty() ? std::stoul(text) : 0;
}

bool is_chosen(const WantedColumn& column) {
  return !column.chosen.empty() && column.chosen != "none";
}

/// The places of the names that are one of the group's, as plain names.
std::vector<std::size_t> places_of(const Names& group, const Names& names, const Names& plain,
                                   bool with_capital_t) {
  std::vector<std::size_t> places;
  for (const std::string& name : group) {
    // Letter case, a unit and a label decide only between two that fit.
    const bool as_typed = std::ranges::count(names, name) > 0;
    const std::string wanted = plain_name(name);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const bool is_open = with_capital_t || name != "t" || bare_name(names[i]) != "T";
      if (as_typed ? names[i] == name : plain[i] == wanted && is_open) places.push_back(i);
    }
  }
  return places;
}

}  // namespace

std::vector<std::size_t> WantedColumn::fits(const Names& names) const {
  if (chosen == "none") return {};
  std::vector<Names> ranks{{chosen.empty() ? name : chosen}};
  if (chosen.empty()) {
    for (const std::string& alias : aliases) ranks.push_back({alias});
    ranks.insert(ranks.end(), synonyms.begin(), synonyms.end());
  }
  Names plain(names.size());
  std::ranges::transform(names, plain.begin(), plain_name);
  // A bracket that the user typed is part of the name.
  if (bare_name(chosen) != chosen) plain.assign(names.size(), "(");
  for (const bool with_capital_t : {false, true}) {
    for (const Names& group : ranks) {
      std::vector<std::size_t> places = places_of(group, names, plain, with_capital_t);
      if (!places.empty()) return places;
    }
  }
  return {};
}

ColumnRequest ColumnRequest::of(const std::vector<std::string>& names) {
  ColumnRequest request{{}, {names}};
  for (const std::string& name : names) request.columns.push_back({name});
  return request;
}

Names ColumnRequest::open_to(const WantedColumn& column, Names names) const {
  for (const WantedColumn& other : columns) {
    if (!column.chosen.empty() || !is_chosen(other)) continue;
    for (const std::size_t place : other.fits(names)) names[place].clear();
  }
  return names;
}

std::optional<ColumnPlaces> ColumnRequest::by_name(const Names& names) const {
  const auto found = std::ranges::count_if(names, [&](const auto& name) { return wants(name); });
  if (found < std::ssize(unnamed.front())) return std::nullopt;
  ColumnPlaces places;
  for (const WantedColumn& column : columns) {
    const std::vector<std::size_t> fitting = column.fits(open_to(column, names));
    if (fitting.empty() && (!column.optional || is_chosen(column))) return std::nullopt;
    if (fitting.size() > 1 && plain_name(names[fitting[0]]) == plain_name(names[fitting[1]]))
      throw two_readings(column.name, names[fitting[0]], names[fitting[1]]);
    places.push_back(fitting.empty() ? std::nullopt : std::optional(fitting.front()));
  }
  return places;
}

std::optional<ColumnPlaces> ColumnRequest::by_position(std::size_t count) const {
  if (std::ranges::any_of(columns, chosen_number)) {
    Names numbers;
    for (std::size_t i = 1; i <= std::min(count, most_unnamed_columns); ++i)
      numbers.push_back(std::to_string(i));
    return count == numbers.size() ? by_name(numbers) : std::nullopt;
  }
  for (const Names& names : unnamed) {
    if (names.size() == count) return by_name(names);
  }
  return std::nullopt;
}

void ColumnRequest::require_one_reading(const Names& names, const ColumnPlaces& places) const {
  Names unsettled = names;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!places[i]) continue;
    const std::vector<std::size_t> fitting = columns[i].fits(open_to(columns[i], names));
    if (fitting.size() > 1)
      throw two_readings(columns[i].name, names[fitting[0]], names[fitting[1]]);
    if (is_chosen(columns[i])) unsettled[*places[i]].clear();
  }
  require_unambiguous(unsettled, places);
}

void require_unambiguous(const Names& names, const ColumnPlaces& places) {
  for (const std::optional<std::size_t>& place : places) {
    if (!place || bracket_of(names[*place]) != Bracket::label) continue;
    for (std::size_t other = 0; other < names.size(); ++other) {
      if (names[other].empty() || std::ranges::count(places, std::optional{other}) > 0 ||
          bracket_of(names[other]) == Bracket::reference)
        continue;
      throw BadInput(fmt::format(
          "what follows the name in '{:.60}' is no known unit, so '{:.40}' may be the column that "
          "is meant; say which with --column, or name that one just '{}'",
          names[*place], names[other], bare_name(names[*place])));
    }
  }
}

BadInput two_readings(const std::string& wanted, const std::string& one, const std::string& other) {
  if (one == other) return BadInput{fmt::format("two columns are named '{:.60}'; rename one", one)};
  return BadInput{fmt::format(
      "both '{1:.60}' and '{2:.60}' could be {0}; say which, as with --column '{0}={1:.60}'",
      wanted, one, other)};
}

bool ColumnRequest::wants(std::string_view name) const {
  const std::string plain = plain_name(name);
  const auto is_among = [&](const Names& group) {
    return std::ranges::count(group, plain, plain_name) > 0;
  };
  return std::ranges::any_of(columns, [&](const WantedColumn& column) {
    if (!column.chosen.empty()) return !column.fits({std::string(name)}).empty();
    return plain_name(column.name) == plain || is_among(column.aliases) ||
           std::ranges::any_of(column.synonyms, is_among);
  });
}

std::string ColumnRequest::listed() const {
  Names lists;
  if (std::ranges::any_of(columns, is_chosen)) {
    for (const WantedColumn& column : columns) {
      if (is_chosen(column))
        lists.push_back(fmt::format("'{}' for {}", column.chosen, column.name));
      if (!is_chosen(column) && !column.optional) lists.push_back(column.name);
    }
    return fmt::format("{}", fmt::join(lists, ", "));
  }
  for (const Names& names : unnamed) lists.push_back(fmt::format("{}", fmt::join(names, ", ")));
  return fmt::format("{}", fmt::join(lists, " or "));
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
