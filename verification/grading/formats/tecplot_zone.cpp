#include "verification/grading/formats/tecplot_zone.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

/// Those of the Data Format Guide. F, ET and D are from before Tecplot 10.
const std::set<std::string> zone_keys{
    // The size and layout.
    "i", "j", "k", "n", "nodes", "e", "elements", "zonetype", "et", "datapacking", "f",
    "varlocation", "nv", "varsharelist", "connectivitysharezone", "d", "passivevarlist",
    // The time.
    "strandid", "solutiontime",
    // Lists that follow the elements, and are passed over.
    "faces", "totalnumfacenodes", "numconnectedboundaryfaces", "totalnumboundaryconnections",
    "faceneighbormode", "faceneighborconnections",
    // What only Tecplot's own display and memory need.
    "c", "dt", "parentzone"};

/// 0 stands for polygons and polyhedra, which have lists of faces in place of elements.
const std::map<std::string, std::size_t> corners_by_type{
    {"lineseg", 2}, {"triangle", 3}, {"quadrilateral", 4}, {"quad", 4},      {"tetrahedron", 4},
    {"brick", 8},   {"polygon", 0},  {"polyhedral", 0},    {"polyhedron", 0}};

std::string element_type(const ZoneText& text) {
  const std::string type = text.text("zonetype");
  return type.empty() || type == "ordered" ? text.text("et")
                                           : type.substr(type.starts_with("fe") ? 2 : 0);
}

/// The first of the keys that is there, or 0.
std::size_t count_in(const ZoneText& text, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (!text.keys.contains(key)) continue;
    const double count = parse_number(text.keys.at(key)).value_or(NAN);
    if (!(count >= 0) || count != std::floor(count))
      throw BadInput(fmt::format("its {} is no whole number", key));
    require_room(count);
    return static_cast<std::size_t>(count);
  }
  return 0;
}

/// From 0, for a number from 1 to `count`.
std::size_t index_from(std::string_view word, std::size_t count, const char* what) {
  const double number = parse_number(trimmed(word)).value_or(NAN);
  if (!(number >= 1 && number <= static_cast<double>(count)) || number != std::floor(number))
    throw BadInput(fmt::format("it names the {} '{:.20}', but there are {}", what, word, count));
  return static_cast<std::size_t>(number) - 1;
}

struct ListItem {
  std::string_view head, value;
};

/// Of ([1-2,4]=nodal, [3]), or of (nodal nodal).
std::vector<ListItem> items_of(std::string_view list) {
  std::vector<ListItem> items;
  bool is_value = false;
  while (true) {
    list.remove_prefix(std::min(list.find_first_not_of("() ,\t\n"), list.size()));
    if (list.empty()) return items;
    const bool is_set = list.front() == '[';
    const std::size_t end =
        std::min(is_set ? list.find(']') : list.find_first_of("() ,\t\n="), list.size());
    if (end == 0) {
      is_value = !items.empty();
    } else if (std::exchange(is_value, false)) {
      items.back().value = list.substr(0, end);
    } else {
      items.push_back({is_set ? list.substr(1, end - 1) : list.substr(0, end), ""});
    }
    list.remove_prefix(std::min(end + (is_set || end == 0 ? 1 : 0), list.size()));
  }
}

/// Of "1-2,4".
std::vector<std::size_t> variables_in(std::string_view set, std::size_t count) {
  std::vector<std::size_t> found;
  for (const std::string_view range : split(set, ',')) {
    const std::vector<std::string_view> ends = split(range, '-');
    const std::size_t last = index_from(ends.back(), count, "variable");
    for (std::size_t i = index_from(ends.front(), count, "variable"); i <= last; ++i)
      found.push_back(i);
  }
  return found;
}

}  // namespace

Zone::Zone(const ZoneText& text, std::size_t variables, const std::vector<Zone>& earlier)
    : variables_(variables) {
  for (const auto& entry : text.keys) {
    if (!zone_keys.contains(entry.first))
      throw BadInput(fmt::format("'{:.40}' is no key of a zone; take it out", entry.first));
  }
  read_locations(text);
  read_sharing(text, earlier);
  const std::size_t own = std::ranges::count(variables_, true, &Variable::is_own);
  read_sizes(text, own);
  read_elements(text, read_variables(text, own));
}

void Zone::read_locations(const ZoneText& text) {
  const std::string list = text.text("varlocation");
  const std::vector<ListItem> items = items_of(list);
  for (std::size_t i = 0; i < items.size(); ++i) {
    const bool is_plain = items[i].value.empty();
    const std::string_view place = is_plain ? items[i].head : items[i].value;
    if ((place != "nodal" && place != "cellcentered") ||
        (is_plain && items.size() != variables_.size()))
      throw BadInput("its VARLOCATION must list every variable, or be as in ([3]=CELLCENTERED)");
    for (const std::size_t variable :
         is_plain ? std::vector{i} : variables_in(items[i].head, variables_.size()))
      variables_[variable].at_centres = place == "cellcentered";
  }
}

void Zone::read_sharing(const ZoneText& text, const std::vector<Zone>& earlier) {
  const auto source = [&](std::string_view number) -> const Zone& {
    if (earlier.empty()) throw BadInput("it shares from an earlier zone, but is the first");
    return number.empty() ? earlier.back()
                          : earlier[index_from(number, earlier.size(), "earlier zone")];
  };
  const std::string shared = text.text("varsharelist") + text.text("d");
  for (const auto& [set, zone] : items_of(shared)) {
    if (set == "feconnect") {
      elements_ = source("").elements_;
      continue;
    }
    for (const std::size_t variable : variables_in(set, variables_.size())) {
      variables_[variable] = source(zone).variables_[variable];
      variables_[variable].is_own = false;
    }
  }
  if (count_in(text, {"connectivitysharezone"}) > 0)
    elements_ = source(text.text("connectivitysharezone")).elements_;
  const std::string passive = text.text("passivevarlist");
  for (const ListItem& item : items_of(passive)) {
    for (const std::size_t variable : variables_in(item.head, variables_.size()))
      variables_[variable] = {.is_own = false};
  }
}

void Zone::read_sizes(const ZoneText& text, std::size_t own) {
  nodes_ = count_in(text, {"n", "nodes"});
  is_ordered_ = nodes_ == 0 && element_type(text).empty() && !text.text("f").starts_with("fe");
  if (!is_ordered_) {
    // Before Tecplot 7, I and J were these.
    nodes_ = count_in(text, {"n", "nodes", "i"});
    cells_ = count_in(text, {"e", "elements", "j"});
    if (nodes_ == 0) throw BadInput("it has elements, but no count of NODES");
    return;
  }
  nodes_ = cells_ = 1;
  for (const char* axis : {"i", "j", "k"}) {
    const std::size_t along = count_in(text, {axis});
    if (along < 2) continue;
    require_room(static_cast<double>(nodes_) * static_cast<double>(along));
    lines_.push_back(along);
    nodes_ *= along;
    cells_ *= along - 1;
  }
  if (lines_.empty() && count_in(text, {"i"}) == 0 && own > 0)
    nodes_ = cells_ = (text.numbers.size() + own - 1) / own;
}

std::size_t Zone::read_variables(const ZoneText& text, std::size_t own) {
  std::string packing = text.text("f") + text.text("datapacking");
  if (packing.starts_with("fe")) packing.erase(0, 2);
  if (!packing.empty() && packing != "block" && packing != "point")
    throw BadInput(fmt::format("its packing '{:.20}' is neither BLOCK nor POINT", packing));
  // The default was POINT before Tecplot 10, and has been BLOCK since.
  const bool has_centres = std::ranges::any_of(
      variables_, [](const Variable& variable) { return variable.is_own && variable.at_centres; });
  const bool in_blocks =
      packing == "block" || (packing.empty() && (has_centres || text.on_first_line != own));
  if (has_centres && !in_blocks) throw BadInput("values at centres must come in blocks");
  std::size_t needed = 0;
  for (const Variable& variable : variables_) {
    if (variable.is_own) needed += size(variable.at_centres);
    if (variable.values && variable.values->size() != size(variable.at_centres))
      throw BadInput("it shares a variable with a zone of another size");
  }
  if (text.numbers.size() < needed) {
    throw BadInput(
        fmt::format("it holds {} numbers where its header asks for {}; is the file cut short?",
                    text.numbers.size(), needed));
  }
  std::size_t first = 0;
  for (Variable& variable : variables_) {
    if (!variable.is_own) continue;
    std::vector<double> values(size(variable.at_centres));
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = text.numbers[first + i * (in_blocks ? 1 : own)];
    first += in_blocks ? values.size() : 1;
    variable.values = std::make_shared<const std::vector<double>>(std::move(values));
  }
  return needed;
}

void Zone::read_elements(const ZoneText& text, std::size_t first) {
  const std::string type = element_type(text);
  if (!type.empty() && !corners_by_type.contains(type))
    throw BadInput(fmt::format("its type '{:.20}' is not read; write linear elements", type));
  const std::size_t left = text.numbers.size() - first;
  const std::size_t each = is_ordered_ || elements_ || cells_ == 0 ? 0
                           : type.empty()                          ? left / cells_
                                                                   : corners_by_type.at(type);
  const bool more_follows = count_in(text, {"faceneighborconnections"}) > 0 ||
                            type.starts_with("poly") || (!is_ordered_ && cells_ == 0);
  if (left < each * cells_ || (left > each * cells_ && !more_follows)) {
    throw BadInput(fmt::format("it holds {} numbers where its header asks for {}{}",
                               text.numbers.size(), first + each * cells_,
                               left < each * cells_ ? "; is the file cut short?" : ""));
  }
  // With NV the elements count the nodes in another order, which only centres would need.
  if (each == 0 || text.keys.contains("nv")) return;
  const double* const start = text.numbers.data() + first;
  elements_ = std::make_shared<const std::vector<double>>(start, start + each * cells_);
}

void Zone::append(std::size_t variable, bool at_centres, std::vector<double>& column) const {
  const std::vector<double>& values = *variables_[variable].values;
  if (at_centres == is_at_centres(variable)) {
    column.insert(column.end(), values.begin(), values.end());
    return;
  }
  for (std::size_t cell = 0; cell < cells_; ++cell) {
    const std::vector<std::size_t> nodes = corners(cell);
    double sum = 0;
    for (const std::size_t node : nodes) sum += values[node];
    column.push_back(sum / static_cast<double>(nodes.size()));
  }
}

std::vector<std::size_t> Zone::corners(std::size_t cell) const {
  std::vector<std::size_t> nodes;
  if (!lines_.empty()) nodes = {0};
  std::size_t stride = 1;
  for (const std::size_t along : lines_) {
    for (std::size_t i = nodes.size(); i-- > 0;) {
      nodes[i] += cell % (along - 1) * stride;
      nodes.push_back(nodes[i] + stride);
    }
    cell /= along - 1;
    stride *= along;
  }
  const std::size_t each = is_ordered_ || !elements_ ? 0 : elements_->size() / cells_;
  for (std::size_t i = 0; i < each && each <= 8 && each * cells_ == elements_->size(); ++i) {
    const double number = (*elements_)[cell * each + i];
    const bool known =
        number >= 1 && number <= static_cast<double>(nodes_) && number == std::floor(number);
    const std::size_t node = known ? static_cast<std::size_t>(number) - 1 : nodes_;
    // A triangle among quadrilaterals repeats a node.
    if (std::ranges::count(nodes, node) == 0) nodes.push_back(node);
  }
  if (nodes.empty() || std::ranges::max(nodes) >= nodes_) {
    throw BadInput(
        "the corners of its cells are missing or wrong, or come as faces or with NV; give the "
        "coordinates at the centres too");
  }
  return nodes;
}

}  // namespace detcert
