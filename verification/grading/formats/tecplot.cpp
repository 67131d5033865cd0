// Tecplot's ASCII format is a row of records, each of which starts with its name. A zone has
// KEY=VALUE pairs, and then its numbers in free form.

#include <fmt/format.h>

#include <cmath>
#include <set>
#include <utility>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/formats/tecplot_table.hpp"
#include "verification/grading/formats/tecplot_words.hpp"

namespace detcert {
namespace {

/// These hold nothing of the solution.
const std::set<std::string> idle_records{"title",        "filetype",       "text",      "geometry",
                                         "customlabels", "datasetauxdata", "varauxdata"};

class TecplotReader {
 public:
  TecplotReader(std::string_view text, const FileRequest& request)
      : words_(text), table_(request) {}

  TableReading read() {
    while (!words_.ended()) {
      const std::size_t line = words_.next().line;
      in_place(fmt::format("the record at line {}", line), [&] { read_record(); });
    }
    return table_.take();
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
    if (name == "zone" || (name.empty() && table_.variables() > 0)) return read_zone();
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
    std::vector<std::string> names;
    zones_.clear();
    while (in_record() && !at_number() && !words_.at_key()) {
      const TecplotWord word = words_.take();
      if (!word.is_quoted && !names.empty() && word.text.find_first_of("[(") == 0) {
        names.back().append(" ").append(word.text);
      } else if (word.is_quoted || word.text != ";") {
        names.emplace_back(word.text);
      }
    }
    table_.name_variables(std::move(names));
  }

  void read_zone() {
    if (table_.variables() == 0) throw BadInput("a zone comes before the VARIABLES");
    ZoneText text;
    while (in_record() && !at_number()) read_key(text);
    const std::size_t first_line = words_.next().line;
    while (in_record()) {
      const TecplotWord word = words_.take();
      add_number(word, text.numbers);
      if (word.line == first_line) text.on_first_line = text.numbers.size();
    }
    // A variable takes as much room as a few numbers, even if it is shared.
    require_room(numbers_ += 4 * static_cast<double>(table_.variables()));
    zones_.emplace_back(Zone(text, table_.variables(), zones_));
    table_.add(zones_.back(), text);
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

  TecplotWords words_;
  ZoneTable table_;
  std::vector<Zone> zones_;  ///< since the VARIABLES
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
