#include "verification/grading/formats/tecplot_zone.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {

Zone::Zone(const ZoneText& text, std::size_t variables) : text_(text) {
  if (text.keys.contains("varsharelist") || text.keys.contains("passivevarlist"))
    throw BadInput("its zones share variables; write each zone whole");
  const std::string packing = text.text("f") + text.text("datapacking");
  in_blocks_ = packing.ends_with("block") || (packing.empty() && !text.one_point_a_line);
  cells_ = elements_ = size({"e", "elements"});
  nodes_ = size({"n", "nodes"});
  if (nodes_ == 0) count_ordered(variables);
  for (std::size_t i = 0; i < variables; ++i) {
    if (is_at_centres(i) && !in_blocks_) throw BadInput("values at centres must come in blocks");
    starts_.push_back(starts_.back() + (is_at_centres(i) ? cells_ : nodes_));
  }
  const std::size_t given = text.numbers.size();
  if (given < starts_.back() || (elements_ == 0 && given > starts_.back())) {
    throw BadInput(fmt::format("a zone holds {} numbers where its header asks for {}{}", given,
                               starts_.back(),
                               given < starts_.back() ? "; is the file cut short?" : ""));
  }
}

// As in VARLOCATION=([3-4,6]=CELLCENTERED), which counts from 1.
bool Zone::is_at_centres(std::size_t variable) const {
  const std::string location = text_.text("varlocation");
  const auto number = static_cast<double>(variable + 1);
  for (const std::string_view group : split(location, '[')) {
    if (group.find("cellcentered") == std::string_view::npos) continue;
    for (const std::string_view range : split(group.substr(0, group.find(']')), ',')) {
      const std::vector<std::string_view> ends = split(range, '-');
      if (parse_number(ends.front()).value_or(NAN) <= number &&
          number <= parse_number(ends.back()).value_or(NAN))
        return true;
    }
  }
  return false;
}

void Zone::append(std::size_t variable, bool at_centres, std::vector<double>& column) const {
  const auto value = [&](std::size_t i) {
    return text_.numbers[in_blocks_ ? starts_[variable] + i : i * (starts_.size() - 1) + variable];
  };
  const bool averaged = at_centres && !is_at_centres(variable);
  for (std::size_t i = 0; i < (at_centres ? cells_ : nodes_); ++i) {
    const std::vector<std::size_t> nodes = averaged ? corners(i) : std::vector{i};
    double sum = 0;
    for (const std::size_t node : nodes) sum += value(node);
    column.push_back(sum / static_cast<double>(nodes.size()));
  }
}

std::size_t Zone::size(std::initializer_list<const char*> names) const {
  for (const char* name : names) {
    if (!text_.keys.contains(name)) continue;
    const double size = parse_number(text_.keys.at(name)).value_or(NAN);
    if (!(size >= 0)) throw BadInput(fmt::format("a zone's {} is no size", name));
    require_room(size);
    return static_cast<std::size_t>(size);
  }
  return 0;
}

void Zone::count_ordered(std::size_t variables) {
  nodes_ = cells_ = 1;
  for (const char* axis : {"i", "j", "k"}) {
    const std::size_t along = size({axis});
    if (along < 2) continue;
    if (line_ == 0) line_ = along;
    require_room(static_cast<double>(nodes_) * static_cast<double>(along));
    nodes_ *= along;
    cells_ *= along - 1;
  }
  if (line_ == 0) nodes_ = cells_ = (text_.numbers.size() + variables - 1) / variables;
}

std::vector<std::size_t> Zone::corners(std::size_t cell) const {
  std::vector<std::size_t> nodes;
  if (elements_ == 0 && line_ > 1) {
    const std::size_t first = cell + cell / (line_ - 1);
    nodes = {first, first + 1};
    if (nodes_ > line_) nodes.insert(nodes.end(), {first + line_, first + line_ + 1});
  }
  const std::size_t each = elements_ == 0 ? 0 : (text_.numbers.size() - starts_.back()) / cells_;
  for (std::size_t i = 0; i < each && each <= 8; ++i) {
    const double number = text_.numbers[starts_.back() + cell * each + i];
    const bool known = number >= 1 && number <= static_cast<double>(nodes_);
    const std::size_t node = known ? static_cast<std::size_t>(number) - 1 : nodes_;
    // A triangle among quadrilaterals repeats a node.
    if (std::ranges::count(nodes, node) == 0) nodes.push_back(node);
  }
  if (nodes.empty() || std::ranges::max(nodes) >= nodes_)
    throw BadInput("the corners of a zone's cells are missing or wrong");
  return nodes;
}

}  // namespace detcert
