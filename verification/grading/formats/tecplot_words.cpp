#include "verification/grading/formats/tecplot_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

constexpr std::size_t unclosed = std::string_view::npos;

bool is_gap(char letter) {
  return letter == ' ' || letter == ',' || letter == '\n' || letter == '\t';
}

/// The place of the closing quote. A backslash escapes one.
std::size_t quoted_length(std::string_view text) {
  for (std::size_t i = 1; i < text.size(); i += text[i] == '\\' ? 2 : 1) {
    if (text[i] == text.front()) return i;
  }
  return unclosed;
}

/// A gap or an equals sign ends it only outside brackets.
std::size_t bare_length(std::string_view text) {
  if (text.front() == '=') return 1;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (depth == 0 && (is_gap(text[i]) || text[i] == '=' || text[i] == '"')) return i;
    if (text[i] == '(' || text[i] == '[') ++depth;
    if ((text[i] == ')' || text[i] == ']') && depth > 0) --depth;
  }
  return depth == 0 ? text.size() : unclosed;
}

}  // namespace

std::string TecplotWord::lower() const {
  std::string word(text);
  std::ranges::transform(word, word.begin(), [](unsigned char c) { return std::tolower(c); });
  return word;
}

TecplotWords::TecplotWords(std::string_view text) : rest_(text) {
  take();
  take();
}

TecplotWord TecplotWords::take() { return std::exchange(next_, std::exchange(after_, scan())); }

TecplotWord TecplotWords::scan() {
  while (!rest_.empty() &&
         (is_gap(rest_.front()) || rest_.front() == '#' || rest_.front() == '\\')) {
    if (rest_.front() == '\n') ++line_;
    rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
  }
  if (rest_.empty()) return {};
  const bool is_quoted = rest_.front() == '"' || rest_.front() == '\'';
  const std::size_t length = is_quoted ? quoted_length(rest_) : bare_length(rest_);
  if (length == unclosed)
    throw BadInput(fmt::format("line {}: a quote or bracket is never closed", line_));
  const TecplotWord word{is_quoted ? rest_.substr(1, length - 1) : rest_.substr(0, length),
                         is_quoted, line_};
  line_ += std::ranges::count(word.text, '\n');
  rest_.remove_prefix(length + (is_quoted ? 1 : 0));
  return word;
}

}  // namespace detcert
