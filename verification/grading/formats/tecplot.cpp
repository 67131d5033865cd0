// Tecplot's ASCII format: a VARIABLES record, then zones, each with KEY=VALUE pairs and then its
// numbers in free form.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/io/text/lines.hpp"
#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/formats/tecplot_zone.hpp"

namespace detcert {
namespace {

using Words = std::vector<std::string>;

/// A quoted text, a group in parentheses, a bare word and an equals sign are one word each.
void add_words(std::string_view line, Words& words) {
  while (true) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t,"), line.size()));
    if (line.empty()) return;
    const bool quoted = line.front() == '"' || line.front() == '\'';
    const std::size_t end = quoted                ? line.find(line.front(), 1)
                            : line.front() == '(' ? line.find(')')
                            : line.front() == '=' ? 1
                                                  : line.find_first_of(" \t,=");
    words.emplace_back(quoted ? line.substr(1, end - 1) : line.substr(0, end));
    const bool closed = quoted || line.front() == '(';
    line.remove_prefix(end == std::string_view::npos ? line.size() : end + (closed ? 1 : 0));
  }
}

class TecplotReader {
 public:
  explicit TecplotReader(const ColumnRequest& request)
      : request_(request), reading_{"Tecplot", Columns(request.columns.size()), {}} {}

  void read_line(std::string_view line) {
    if (line.empty() || line.starts_with('#')) return;
    const std::string_view first = line.substr(0, line.find_first_of(" \t,"));
    if (line.find_first_of("0123456789+-.*") != 0 && !parse_number(first)) {
      end_zone();
      add_words(line, words_);
      if (words_.size() > 100000) throw BadInput("no numbers come in 100000 words");
      return;
    }
    if (!words_.empty()) read_records();
    if (names_.empty()) throw BadInput("numbers come before the VARIABLES");
    const bool is_first = zone_.numbers.empty();
    Words numbers;
    add_words(line, numbers);
    for (const std::string& number : numbers) add_number(number);
    if (is_first) zone_.one_point_a_line = zone_.numbers.size() == names_.size();
  }

  TableReading take() {
    end_zone();
    if (zones_ > 1) reading_.notes.push_back(fmt::format("{} zones are joined", zones_));
    return std::move(reading_);
  }

 private:
  void read_records() {
    const Words words = std::exchange(words_, {});
    const auto is_key = [&](std::size_t i) { return i + 2 < words.size() && words[i + 1] == "="; };
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!is_key(i)) continue;
      std::string value = words[i + 2];
      std::ranges::transform(value, value.begin(), [](unsigned char c) { return std::tolower(c); });
      zone_.keys[plain_name(words[i])] = value;
      if (plain_name(words[i]) != "variables") continue;
      reading_.restarted = reading_.restarted || !names_.empty();
      names_.clear();
      for (std::size_t j = i + 2; j < words.size() && !is_key(j); ++j) {
        const std::string word = plain_name(words[j]);
        if (word == "zone" || word.ends_with("auxdata")) break;
        if (!word.empty()) names_.push_back(words[j]);
      }
    }
  }

  /// "3*0.25" is that value three times.
  void add_number(std::string_view word) {
    const std::size_t star = word.find('*');
    const double times =
        star == std::string_view::npos ? 1 : parse_number(word.substr(0, star)).value_or(NAN);
    const std::optional<double> value =
        parse_number(word.substr(star == std::string_view::npos ? 0 : star + 1));
    if (!value || !(times >= 1)) throw BadInput(fmt::format("'{:.40}' is not a number", word));
    require_room(numbers_ += times);
    zone_.numbers.insert(zone_.numbers.end(), static_cast<std::size_t>(times), *value);
  }

  void end_zone() {
    if (zone_.numbers.empty()) return;
    const ZoneText text = std::exchange(zone_, {});
    const Zone zone(text, names_.size());
    // The zone's own time is offered as one more variable.
    Words names = names_;
    const std::optional<double> time = parse_number(text.text("solutiontime"));
    if (time && std::ranges::count(names, "time", plain_name) == 0) names.emplace_back("time");
    const std::optional<ColumnPlaces> places = request_.by_name(names);
    if (!places) {
      throw BadInput(fmt::format("its variables are '{:.200}', and not {}",
                                 fmt::format("{}", fmt::join(names_, ", ")), request_.listed()));
    }
    require_unambiguous(names, *places);
    const bool at_centres = std::ranges::any_of(*places, [&](const auto& place) {
      return place && *place < names_.size() && zone.is_at_centres(*place);
    });
    Words sources(places->size());
    std::size_t rows = 0;
    for (std::size_t i = 0; i < places->size(); ++i) {
      const std::size_t place = (*places)[i].value_or(names.size());
      if (place >= names_.size()) continue;
      zone.append(place, at_centres, reading_.columns[i]);
      rows = reading_.columns[i].size();
      sources[i] = fmt::format("variable {} '{:.40}'{}", place + 1, names[place],
                               at_centres ? " at the cells' centres" : "");
    }
    for (std::size_t i = 0; i < places->size(); ++i) {
      if ((*places)[i] == names_.size()) {
        reading_.columns[i].resize(rows, *time);
        sources[i] = "SOLUTIONTIME";
      }
      if (zones_ > 0 && sources[i].empty() != reading_.sources[i].empty())
        throw BadInput("its zones do not all have " + request_.columns[i].name);
    }
    reading_.sources = sources;
    ++zones_;
  }

  const ColumnRequest& request_;
  TableReading reading_;
  Words names_;
  Words words_;  ///< of the records since the last numbers
  ZoneText zone_;
  int zones_ = 0;
  double numbers_ = 0;
};

}  // namespace

bool is_tecplot(std::string_view text) {
  for (int lines = 0; lines < 100 && !text.empty(); ++lines) {
    const std::string_view line = take_line(text);
    const std::size_t equals = line.find('=');
    if (equals != std::string_view::npos && plain_name(line.substr(0, equals)) == "variables")
      return true;
  }
  return false;
}

TableReading parse_tecplot(std::string_view text, const ColumnRequest& request) {
  TecplotReader reader(request);
  visit_lines(text, "line ", [&](std::string_view line, std::string_view /*rest*/) {
    reader.read_line(trimmed(line));
  });
  return reader.take();
}

}  // namespace detcert
