#pragma once

#include <string>
#include <string_view>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {

/// Calls visit(line, rest of the text) for each line. Any BadInput gains `prefix` and its number.
template <class Visit>
void visit_lines(std::string_view text, const std::string& prefix, const Visit& visit) {
  constexpr std::size_t longest = 100000;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    try {
      if (line.size() > longest)
        throw BadInput("the line is longer than " + std::to_string(longest) + " characters");
      visit(line, text);
    } catch (const BadInput& error) {
      throw BadInput(prefix + std::to_string(number) + ": " + error.what());
    }
  }
}

}  // namespace detcert
