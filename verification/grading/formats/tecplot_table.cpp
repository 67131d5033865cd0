#include "verification/grading/formats/tecplot_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {

ZoneTable::ZoneTable(const FileRequest& request)
    : request_(request),
      wanted_(request.wanted),
      reading_{"Tecplot", Columns(wanted_.columns.size()),
               std::vector<std::string>(wanted_.columns.size())} {
  for (WantedColumn& column : wanted_.columns) {
    const std::optional<std::string> zone = take_group(column);
    if (zone && chosen_zone_ && zone != chosen_zone_)
      throw BadInput("--column names two zones; all columns must come from one");
    if (zone) chosen_zone_ = zone;
  }
}

void ZoneTable::name_variables(std::vector<std::string> names) {
  restarted_ = !names_.empty();
  names_ = std::move(names);
}

/// STRANDID=0 marks a zone that has no time, whatever SOLUTIONTIME says, unless the user asks.
std::optional<double> ZoneTable::time_of(const ZoneText& text) const {
  if (!text.keys.contains("solutiontime")) return std::nullopt;
  const std::optional<double> time = parse_number(text.text("solutiontime"));
  if (!time) throw BadInput("its SOLUTIONTIME is no number");
  const bool is_static = parse_number(text.text("strandid")) == 0.0;
  return is_static && !wanted_.wants("SOLUTIONTIME") ? std::nullopt : time;
}

void ZoneTable::add(const Zone& zone, const ZoneText& text) {
  const std::string number = std::to_string(++zones_seen_);
  const std::set<std::string> ways{text.title, number, "strand" + text.text("strandid")};
  if (chosen_zone_ && !ways.contains(*chosen_zone_)) return;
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

std::optional<bool> ZoneTable::place_of_values(const Zone& zone, const ColumnPlaces& places) const {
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
        throw BadInput(fmt::format("'{:.40}' is at the {}, but the values are not; write all alike",
                                   names_[place], own ? "cells' centres" : "nodes"));
      }
    }
  }
  return at_centres;
}

TableReading ZoneTable::take() {
  if (chosen_zone_ && reading_.parts.empty())
    throw BadInput(fmt::format("it has no zone '{:.60}' with values", *chosen_zone_));
  if (reading_.parts.size() > 1)
    reading_.notes.push_back(fmt::format("{} zones are joined", reading_.parts.size()));
  if (idle_zones_ > 0)
    reading_.notes.push_back(fmt::format("{} zones hold no values", idle_zones_));
  return std::move(reading_);
}

}  // namespace detcert
