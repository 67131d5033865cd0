#pragma once

#include <string>
#include <string_view>

namespace detcert {

/// A text in quotes, a list in brackets, an equals sign or a bare word.
struct TecplotWord {
  std::string_view text{};  ///< without its quotes
  bool is_quoted = false;
  std::size_t line = 0;  ///< 0 past the end of the file

  [[nodiscard]] std::string lower() const;
  [[nodiscard]] bool is_equals() const { return !is_quoted && text == "="; }
};

/// The words of a Tecplot file, between which blanks, commas, line ends and comments are all alike.
class TecplotWords {
 public:
  explicit TecplotWords(std::string_view text);

  [[nodiscard]] bool ended() const { return next_.line == 0; }
  [[nodiscard]] const TecplotWord& next() const { return next_; }
  /// Whether the next word is followed by an equals sign.
  [[nodiscard]] bool at_key() const { return after_.is_equals(); }
  TecplotWord take();

 private:
  TecplotWord scan();

  std::string_view rest_;
  std::size_t line_ = 1;
  TecplotWord next_, after_;
};

}  // namespace detcert
