#include "detcert/io/runs/front_file.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <optional>
#include <utility>

#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {

std::string front_lines(const Front& front, double dy) {
  const std::string time = fmt::format("{}", front.time);
  fmt::memory_buffer text;
  for (std::size_t j = 0; j < front.x_s.size(); ++j) {
    fmt::format_to(fmt::appender(text), FMT_COMPILE("{},{},{},{}\n"), time,
                   (static_cast<double>(j) + 0.5) * dy, front.x_s[j], front.u_s[j]);
  }
  return to_string(text);
}

void visit_fronts(const Path& path, double from, const std::function<void(Front)>& visit) {
  Front front;
  const auto take = [&](std::string_view line) {
    const std::optional<double> t = parse_number(line.substr(0, line.find(',')));
    if (!t || *t < from) return;
    if (*t != front.time && !front.x_s.empty()) visit(std::exchange(front, {}));
    const std::vector<std::string_view> fields = split(line, ',');
    front.time = *t;
    front.x_s.push_back(parse_number(fields.at(2)).value());
    front.u_s.push_back(parse_number(fields.at(3)).value());
  };
  std::string text;
  read_pieces(path, [&](std::string_view piece) {
    const std::size_t whole_lines = text.append(piece).rfind('\n') + 1;
    for (std::string_view lines(text.data(), whole_lines); !lines.empty();) take(take_line(lines));
    text.erase(0, whole_lines);
    return true;
  });
  take(text);
  if (!front.x_s.empty()) visit(std::move(front));
}

FrontHistory read_front_tail(const Path& path, double width, double from) {
  FrontHistory history{width, {}};
  visit_fronts(path, from, [&](Front front) { history.samples.push_back(std::move(front)); });
  return history;
}

}  // namespace detcert
