// Tecplot's ASCII format is a row of records, each of which starts with its name. A zone has
// KEY=VALUE pairs, and then its numbers in free form.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/formats/tecplot_words.hpp"
#include "verification/grading/formats/tecplot_zone.hpp"

namespace detcert {
namespace {

/// These hold nothing of the solution.
const std::set<std::string> idle_records{"title",        "filetype",       "text",      "geometry",
                                         "customlabels", "datasetauxdata", "varauxdata"};

class TecplotReader {
 public:
  TecplotReader(std::string_view text, const FileRequest& request)
      : words_(text),
        request_(request),
        wanted_(request.wanted),
        reading_{"Tecplot", Columns(wanted_.columns.size()),
                 std::vector<std::string>(wanted_.columns.size())} {
    for (WantedColumn& column : wanted_.columns) {
      if (const std::optional<std::string> zone = take_group(column)) chosen_zone_ = zone;
    }
  }

  TableReading read() {
    while (!words_.ended()) {
      const std::size_t line = words_.next().line;
      in_place(fmt::format("the record at line {}", line), [&] { read_record(); });
    }
    if (chosen_zone_ && reading_.parts.empty())
      throw BadInput(fmt::format("it has no zone '{:.60}'", *chosen_zone_));
    if (reading_.parts.size() > 1)
      reading_.notes.push_back(fmt::format("{} zones are joined", reading_.parts.size()));
    if (idle_zones_ > 0)
      reading_.notes.push_back(fmt::format("{} zones hold no values", idle_zones_));
    return std::move(reading_);
  }

 private:
  [[nodiscard]] bool at_record() const {
    if (words_.next().is_quoted ||
        std::isalpha(static_cast<unsigned char>(words_.next().text[0])) == 0)
      return false;
    const std::string name = words_.next().lower();
    const bool has_value = name == "title" || name == "filetype" || name == "variables";
    return words_.at_key() == has_value &&
           (has_value || name == "zone" || idle_records.contains(name));
  }

  [[nodiscard]] bool at_number() const {
    const TecplotWord& word = words_.next();
    return !word.is_quoted && !words_.at_key() &&
           (word.text.find_first_of("0123456789+-.*") == 0 || parse_number(word.text));
  }

  [[nodiscard]] bool in_record() const { return !words_.ended() && !at_record(); }

  /// Takes a key and its equals sign too.
  TecplotWord take_value() {
    words_.take();
    words_.take();
    return words_.take();
  }

  void read_record() {
    const std::string name = at_record() ? words_.next().lower() : "";
    if (name == "variables") return read_variables();
    if (name == "zone") words_.take();
    if (name == "zone" || (name.empty() && !names_.empty())) return read_zone();
    if (name.empty() && at_number()) throw BadInput("numbers come before the VARIABLES");
    words_.at_key() ? take_value() : words_.take();
    if (name == "varauxdata") words_.take();
    // Only a geometry has lines of numbers, so others are those of a zone without a header.
    while (in_record() && (name == "geometry" || !at_number()))
      words_.at_key() ? take_value() : words_.take();
  }

  void read_variables() {
    words_.take();
    words_.take();
    restarted_ = !names_.empty();
    names_.clear();
    zones_.clear();
    while (in_record() && !at_number() && !words_.at_key()) {
      const TecplotWord word = words_.take();
      if (!word.is_quoted && !names_.empty() && word.text.find_first_of("[(") == 0) {
        names_.back().append(" ").append(word.text);
      } else if (word.is_quoted || word.text != ";") {
        names_.emplace_back(word.text);
      }
    }
  }

  void read_zone() {
    if (names_.empty()) throw BadInput("a zone comes before the VARIABLES");
    ZoneText text;
    while (in_record() && !at_number()) read_key(text);
    const std::size_t first_line = words_.next().line;
    while (in_record()) {
      const TecplotWord word = words_.take();
      add_number(word, text.numbers);
      if (word.line == first_line) text.on_first_line = text.numbers.size();
    }
    // A variable takes as much room as a few numbers, even if it is shared.
    require_room(numbers_ += 4 * static_cast<double>(names_.size()));
    zones_.emplace_back(Zone(text, names_.size(), zones_));
    const std::string number = std::to_string(++zones_seen_);
    const std::set<std::string> ways{text.title, number, "strand" + text.text("strandid")};
    if (!chosen_zone_ || ways.contains(*chosen_zone_)) add_zone(zones_.back(), text, number);
  }

  void read_key(ZoneText& text) {
    const bool is_auxiliary = !words_.at_key() && words_.next().lower() == "auxdata";
    if (is_auxiliary) words_.take();
    if (!words_.at_key()) {
      throw BadInput(fmt::format("'{:.40}' on line {} is no record, key or number",
                                 words_.next().text, words_.next().line));
    }
    const std::string key = words_.next().lower();
    const TecplotWord value = take_value();
    if (is_auxiliary) return;
    if (key == "t") {
      text.title = trimmed(value.text);
    } else if (!text.keys.emplace(key, value.lower()).second && text.keys[key] != value.lower()) {
      throw BadInput(fmt::format("it gives {:.40} twice", key));
    }
  }

  /// "3*0.25" is that value three times.
  void add_number(const TecplotWord& word, std::vector<double>& numbers) {
    const std::size_t star = word.text.find('*');
    const bool once = star == std::string_view::npos;
    const double times = once ? 1 : parse_number(word.text.substr(0, star)).value_or(NAN);
    const std::optional<double> value = parse_number(word.text.substr(once ? 0 : star + 1));
    if (!value || !(times >= 1) || times != std::floor(times))
      throw BadInput(fmt::format("'{:.40}' on line {} is not a number", word.text, word.line));
    require_room(numbers_ += times);
    numbers.insert(numbers.end(), static_cast<std::size_t>(times), *value);
  }

  /// STRANDID=0 marks a zone that has no time, whatever SOLUTIONTIME says, unless the user asks.
  [[nodiscard]] std::optional<double> time_of(const ZoneText& text) const {
    if (!text.keys.contains("solutiontime")) return std::nullopt;
    const std::optional<double> time = parse_number(text.text("solutiontime"));
    if (!time) throw BadInput("its SOLUTIONTIME is no number");
    const bool is_static = parse_number(text.text("strandid")) == 0.0;
    return is_static && !wanted_.wants("SOLUTIONTIME") ? std::nullopt : time;
  }

  void add_zone(const Zone& zone, const ZoneText& text, const std::string& number) {
    // The zone's own time is offered as one more variable.
    std::vector<std::string> names = names_;
    const std::optional<double> time = time_of(text);
    if (time && wanted_.wants("SOLUTIONTIME")) names.emplace_back("SOLUTIONTIME");
    if (time && std::ranges::count(names, "time", plain_name) == 0) names.emplace_back("time");
    const std::optional<ColumnPlaces> places = wanted_.by_name(names);
    if (!places) {
      throw BadInput(
          fmt::format("its variables are '{:.200}', and not {}; --column says which is which",
                      fmt::format("{}", fmt::join(names_, ", ")), wanted_.listed()));
    }
    wanted_.require_one_reading(names, *places);
    const std::optional<bool> at_centres = place_of_values(zone, *places);
    if (!at_centres || zone.size(*at_centres) == 0) {
      ++idle_zones_;
      return;
    }
    const bool is_reference = bracket_of('(' + text.title) == Bracket::reference;
    TablePart part{.first_row = rows_,
                   .name = text.title.empty() ? number : fmt::format("{} ({})", number, text.title),
                   .may_restart = std::exchange(restarted_, false) && !is_reference,
                   .strand = text.text("strandid") + (is_reference ? " reference" : "")};
    rows_ += zone.size(*at_centres);
    const auto present =
        std::ranges::count_if(*places, [](const auto& place) { return place.has_value(); });
    require_room(static_cast<double>(rows_) * static_cast<double>(present));
    for (std::size_t i = 0; i < places->size(); ++i) {
      const std::optional<std::size_t> place = (*places)[i];
      std::vector<double>& column = reading_.columns[i];
      std::string& source = reading_.sources[i];
      if (place && *place < names_.size()) {
        if (column.size() != part.first_row || zone.is_passive(*place) || source == "SOLUTIONTIME")
          throw BadInput("its zones do not all have " + wanted_.columns[i].name);
        zone.append(*place, *at_centres, column);
        source = fmt::format("variable {} '{:.40}'{}", *place + 1, names[*place],
                             *at_centres ? " at the cells' centres" : "");
      } else if (place || source == "SOLUTIONTIME") {
        // Those before the first with a time had none.
        for (std::size_t k = 0; source.empty() && k < reading_.parts.size(); ++k)
          reading_.parts[k].timeless = true;
        part.timeless = !place;
        column.resize(rows_, time.value_or(0));
        source = "SOLUTIONTIME";
      } else if (!column.empty()) {
        throw BadInput("its zones do not all have " + wanted_.columns[i].name);
      }
    }
    reading_.parts.push_back(part);
  }

  /// Whether they are at the cells' centres. Nothing for a zone without values, as a grid is.
  [[nodiscard]] std::optional<bool> place_of_values(const Zone& zone,
                                                    const ColumnPlaces& places) const {
    std::optional<bool> at_centres;
    for (const bool values : {true, false}) {
      for (std::size_t i = 0; i < places.size(); ++i) {
        const std::size_t place = places[i].value_or(names_.size());
        if (place >= names_.size() || zone.is_passive(place) ||
            request_.is_value(wanted_.columns[i]) != values)
          continue;
        const bool own = zone.is_at_centres(place);
        if (values && !at_centres) at_centres = own;
        // Coordinates may be averaged to the centres, but values never are.
        if (at_centres && own != *at_centres && (values || own)) {
          throw BadInput(
              fmt::format("'{:.40}' is at the {}, but the values are not; write all alike",
                          names_[place], own ? "cells' centres" : "nodes"));
        }
      }
    }
    return at_centres;
  }

  TecplotWords words_;
  const FileRequest& request_;
  ColumnRequest wanted_;  ///< without the zone in its chosen names
  std::optional<std::string> chosen_zone_;
  TableReading reading_;
  std::vector<std::string> names_;
  std::vector<Zone> zones_;  ///< since the VARIABLES
  bool restarted_ = false;   ///< those have come again, and no zone since
  std::size_t zones_seen_ = 0, idle_zones_ = 0;
  std::size_t rows_ = 0;
  double numbers_ = 0;
};

}  // namespace

bool is_tecplot(std::string_view text) {
  for (int lines = 0; lines < 100 && !text.empty(); ++lines) {
    const std::string line = TecplotWord{trimmed(take_line(text)).substr(0, 1000)}.lower();
    const bool after_another = line.starts_with("title") || line.starts_with("filetype");
    const std::size_t start = after_another ? line.rfind("variables") : 0;
    const std::size_t equals = line.find('=', start);
    if (equals != std::string::npos && trimmed(line.substr(start, equals - start)) == "variables")
      return true;
  }
  return false;
}

TableReading parse_tecplot(std::string_view text, const FileRequest& request) {
  return TecplotReader(text, request).read();
}

}  // namespace detcert
