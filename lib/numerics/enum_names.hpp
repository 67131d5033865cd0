#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "detcert/numerics/error.hpp"

namespace detcert {

/// The words for an enum's values, in their order. Text is for files and for public members.
template <class Enum, std::size_t Count>
struct EnumNames {
  [[nodiscard]] std::string of(Enum value) const {
    return std::string(words.at(static_cast<std::size_t>(value)));
  }
  [[nodiscard]] Enum named(std::string_view word) const {
    const auto found = std::ranges::find(words, word);
    if (found == words.end()) throw BadInput("'" + std::string(word) + "' is unknown");
    return static_cast<Enum>(found - words.begin());
  }

  std::array<std::string_view, Count> words;
};

}  // namespace detcert
