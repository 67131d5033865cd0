#include "verification/grading/formats/array_choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace detcert {
namespace {

using Places = std::vector<std::size_t>;
using Test = std::function<bool(std::size_t)>;

bool any_array(std::size_t /*place*/) { return true; }

class ArrayChoice {
 public:
  ArrayChoice(const ArrayFile& file, const FileRequest& request) : file_(file), request_(request) {}

  [[nodiscard]] ColumnPlaces places(std::vector<std::string>& notes) const {
    const std::vector<WantedColumn>& columns = request_.wanted.columns;
    ColumnPlaces places(columns.size());
    std::optional<std::size_t> whole;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (request_.is_value(columns[i])) places[i] = one_of(columns[i], values(columns[i]));
      if (places[i] && (!whole || count(*places[i]) > count(*whole))) whole = places[i];
    }
    if (!whole) throw not_named();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (!request_.is_value(columns[i]))
        places[i] = one_of(columns[i], coordinates(columns[i], *whole));
      if (places[i]) continue;
      const Places unfit = named(columns[i], any_array);
      const bool needed =
          !columns[i].optional || (!columns[i].chosen.empty() && columns[i].chosen != "none");
      if (needed) throw unfit.empty() ? not_named() : misfit(columns[i], unfit.front(), *whole);
      if (!unfit.empty()) {
        notes.push_back(fmt::format("{} does not lie where {} does, and is not {}",
                                    text(unfit.front()), text(*whole), columns[i].name));
      }
    }
    require_no_rival(places, file_.names[*whole].group);
    return places;
  }

 private:
  [[nodiscard]] double count(std::size_t place) const { return file_.shape(place).count(); }

  [[nodiscard]] std::string text(std::size_t place) const {
    return fmt::format("'{:.60}' ({})", file_.names[place].path(), file_.shape(place).text());
  }

  [[nodiscard]] BadInput not_named() const {
    std::vector<std::string> paths(file_.names.size());
    std::ranges::transform(file_.names, paths.begin(), &ArrayName::path);
    return BadInput{
        fmt::format("its arrays are named '{:.200}', and not {}; --column says which is which",
                    fmt::format("{}", fmt::join(paths, ", ")), request_.wanted.listed())};
  }

  [[nodiscard]] BadInput misfit(const WantedColumn& column, std::size_t part,
                                std::size_t whole) const {
    return BadInput{fmt::format(
        "{} fits {} in no way; save {} at the same points, or name it with --column {}=NAME",
        text(part), text(whole), column.name, column.name)};
  }

  [[nodiscard]] std::optional<std::size_t> one_of(const WantedColumn& column,
                                                  const Places& found) const {
    if (found.size() < 2) return found.empty() ? std::nullopt : std::optional(found.front());
    const ArrayName& one = file_.names[found[0]];
    const ArrayName& other = file_.names[found[1]];
    const char* const root = one.group.empty() && !other.group.empty() ? "/" : "";
    throw two_readings(column.name, root + one.path(), other.path());
  }

  /// Of the arrays that pass the test, those whose names fit best.
  [[nodiscard]] Places named(WantedColumn column, const Test& test) const {
    const std::optional<std::string> group = take_group(column);
    std::vector<std::string> names;
    for (const ArrayName& array : file_.names) {
      const bool is_open =
          group ? array.group == *group : bracket_of('(' + array.group) != Bracket::reference;
      names.push_back(is_open ? array.name : "");
    }
    names = request_.wanted.open_to(column, names);
    while (true) {
      Places found = column.fits(names);
      if (found.empty()) return found;
      for (const std::size_t place : found) names[place].clear();
      std::erase_if(found, [&](std::size_t place) { return !test(place); });
      if (!found.empty()) return found;
    }
  }

  /// Under a looser name than its own, only what lies over the coordinates is an optional value. So
  /// a grid x beside a history is not x_s.
  [[nodiscard]] Places values(const WantedColumn& column) const {
    const auto lacked_by = [&](std::size_t place) {
      return std::ranges::find_if(request_.wanted.columns, [&](const WantedColumn& other) {
        if (other.optional || request_.is_value(other)) return false;
        const Places found = coordinates(other, place);
        return found.empty() ? !named(other, any_array).empty()
                             : count(found.front()) == 1 && count(place) > 1;
      });
    };
    const auto none = request_.wanted.columns.end();
    Places found = named(column, any_array);
    if (!column.optional || found.empty()) return found;
    const std::size_t first = found.front();
    if (column.chosen.empty() && plain_name(file_.names[first].name) != plain_name(column.name))
      return named(column, [&](std::size_t place) { return lacked_by(place) == none; });
    const auto lacked = lacked_by(first);
    if (lacked == none || count(first) == 1 || found.size() > 1) return found;
    throw BadInput(
        fmt::format("{} does not lie over {}; save it so, or leave it out with --column {}=none",
                    text(first), lacked->name, column.name));
  }

  [[nodiscard]] bool lies_in(std::size_t part, const Shape& whole, bool by_size) const {
    const Shape shape = file_.shape(part);
    for (std::size_t axis = 0; axis < shape.sizes.size(); ++axis) {
      if (shape.sizes[axis] != 1 && axes_for(whole, shape, axis, by_size).empty()) return false;
    }
    return true;
  }

  /// By name, from the values' own group outwards; then by the file's marks; then a single number.
  [[nodiscard]] Places coordinates(const WantedColumn& column, std::size_t values) const {
    const Shape whole = file_.shape(values);
    const auto nearest = [&](const Test& test) {
      for (std::string group = file_.names[values].group;;) {
        Places found =
            named(column, [&](std::size_t i) { return file_.names[i].group == group && test(i); });
        if (!found.empty()) return found;
        if (group.empty()) return named(column, test);
        const std::size_t slash = group.rfind('/');
        group.erase(slash == std::string::npos ? 0 : slash);
      }
    };
    const auto varies = [&](std::size_t i) {
      return count(i) > 1 && lies_in(i, whole, !column.chosen.empty());
    };
    Places found = nearest(varies);
    if (found.empty() && column.chosen.empty() && !whole.dimensions.empty()) {
      for (std::size_t i = 0; i < file_.names.size(); ++i) {
        if (file_.names[i].axis == column.name && varies(i)) found.push_back(i);
      }
    }
    return found.empty() ? nearest([&](std::size_t i) { return count(i) == 1; }) : found;
  }

  void require_no_rival(const ColumnPlaces& places, const std::string& group) const {
    std::vector<std::string> names;
    for (const ArrayName& array : file_.names)
      names.push_back(array.group == group ? array.name : "");
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (places[i] && !request_.wanted.columns[i].chosen.empty()) names[*places[i]].clear();
    }
    require_unambiguous(names, places);
  }

  const ArrayFile& file_;
  const FileRequest& request_;
};

}  // namespace

std::vector<std::size_t> axes_for(const Shape& whole, const Shape& part, std::size_t axis,
                                  bool by_size) {
  Places of_its_size;
  Places of_its_name;
  const bool named = !whole.dimensions.empty() && !part.dimensions.empty();
  for (std::size_t i = 0; i < whole.sizes.size(); ++i) {
    if (whole.sizes[i] != part.sizes[axis]) continue;
    of_its_size.push_back(i);
    if (named && whole.dimensions[i] == part.dimensions[axis]) of_its_name.push_back(i);
  }
  const Places& found = named && !(by_size && of_its_name.empty()) ? of_its_name : of_its_size;
  // An array of the same rank, as meshgrid gives it, has its axes in the same order.
  if (part.sizes.size() == whole.sizes.size() && std::ranges::count(found, axis) > 0) return {axis};
  return found;
}

ColumnPlaces choose_arrays(const ArrayFile& file, const FileRequest& request,
                           std::vector<std::string>& notes) {
  return ArrayChoice(file, request).places(notes);
}

}  // namespace detcert
