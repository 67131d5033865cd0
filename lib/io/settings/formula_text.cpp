// muparser reads the text, but computes nothing: its own powers and functions are the C library's,
// and it may regroup sums. Each of its values here is the index of a step, and each of its
// callbacks records one.
#include "detcert/io/settings/formula_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <muParserBase.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>
#include <set>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

using enum Formula::Operation;

constexpr std::string_view digits = "0123456789.";
constexpr std::string_view name_letters =
    "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::string_view operator_letters = "+-*/^";
const std::vector<std::string> variables{"xi", "u_s", "alpha", "beta", "pi"};

// The callbacks of muparser's operators are given no context.
thread_local std::vector<Formula::Step> recorded;
thread_local int last_value = 0;  // where it starts in the text

double record(const Formula::Step& step) {
  recorded.push_back(step);
  return static_cast<double>(recorded.size() - 1);
}

template <Formula::Operation operation>
double binary(double left, double right) {
  return record({operation, static_cast<std::size_t>(left), static_cast<std::size_t>(right)});
}

template <Formula::Operation operation>
double unary(double operand) {
  return binary<operation>(operand, operand);
}

const std::vector<std::pair<std::string, mu::fun_type1> > functions{
    {"exp", unary<exp>},   {"log", unary<log>},   {"sqrt", unary<sqrt>}, {"abs", unary<abs>},
    {"sin", unary<sin>},   {"cos", unary<cos>},   {"atan", unary<atan>}, {"sinh", unary<sinh>},
    {"cosh", unary<cosh>}, {"tanh", unary<tanh>}, {"erf", unary<erf>},   {"erfc", unary<erfc>}};

/// A number or a variable at the start of the text.
int read_value(const char* start, int* position, double* index) {
  const std::string_view text = start;
  if (text.empty()) return 0;
  Formula::Step step{number};
  std::size_t length = std::min(text.find_first_not_of(name_letters), text.size());
  if (digits.find(text.front()) != std::string_view::npos) {
    const auto [end, error] = std::from_chars(text.begin(), text.end(), step.number);
    if (error != std::errc{}) return 0;
    length = end - start;
  } else {
    const auto name = std::ranges::find(variables, text.substr(0, length));
    if (name == variables.end()) return 0;
    step = {std::array{xi, u_s, alpha, beta, number}.at(name - variables.begin()), 0, 0, pi};
  }
  *index = record(step);
  last_value = *position;
  *position += static_cast<int>(length);
  return 1;
}

class Recorder final : public mu::ParserBase {
 public:
  Recorder() {
    EnableBuiltInOprt(false);
    EnableOptimizer(false);
    AddValIdent(read_value);
    Init();
  }

 private:
  void InitCharSets() override {
    DefineNameChars(name_letters.data());
    DefineOprtChars(operator_letters.data());
    DefineInfixOprtChars("+-");
  }
  void InitFun() override {
    for (const auto& [name, callback] : functions) DefineFun(name, callback);
  }
  void InitConst() override {}
  void InitOprt() override {
    DefineInfixOprt("-", unary<negate>);
    DefineInfixOprt("+", [](double operand) { return operand; });
    DefineOprt("+", binary<add>, mu::prADD_SUB);
    DefineOprt("-", binary<subtract>, mu::prADD_SUB);
    DefineOprt("*", binary<multiply>, mu::prMUL_DIV);
    DefineOprt("/", binary<divide>, mu::prMUL_DIV);
    for (const char* name : {"^", "**"}) DefineOprt(name, binary<power>, mu::prPOW, mu::oaRIGHT);
  }
};

/// Shows up to 30 characters on either side of the place, with a mark at it.
BadInput slip(const std::string& text, std::size_t place, const std::string& cause) {
  const std::size_t from = place > 30 ? place - 30 : 0;
  return BadInput{fmt::format("at character {} of '{}{}>>>{}{}': {}", place + 1,
                              from > 0 ? "..." : "", text.substr(from, place - from),
                              text.substr(place, 30), text.size() > place + 30 ? "..." : "",
                              cause)};
}

/// This also keeps out what muparser knows beyond arithmetic: strings, lists and conditions.
void require_arithmetic(const std::string& text) {
  const std::string allowed = fmt::format("{}{}{}() ", name_letters, digits, operator_letters);
  if (const std::size_t place = text.find_first_not_of(allowed); place != std::string::npos) {
    throw slip(text, place,
               "a formula has only ASCII names, numbers with a decimal point, + - * / ^ and "
               "round brackets");
  }
  std::vector<std::size_t> open;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] == '(') open.push_back(place);
    if (std::ssize(open) > deepest_formula)
      throw slip(text, place, fmt::format("it is nested past the limit of {}", deepest_formula));
    if (text[place] != ')') continue;
    if (open.empty()) throw slip(text, place, "this bracket closes nothing");
    if (text.find_first_not_of(' ', open.back() + 1) == place)
      throw slip(text, place, "these brackets are empty");
    open.pop_back();
  }
  if (!open.empty()) throw slip(text, open.back(), "this bracket is never closed");
}

/// muparser knows a function only if its bracket follows at once. No other character moves.
std::string with_brackets_drawn_in(std::string text) {
  for (std::size_t place = 0; (place = text.find(" (")) != std::string::npos;)
    std::swap(text[place], text[place + 1]);
  return text;
}

/// In lower case, without underscores.
std::string letters_of(std::string name) {
  std::erase(name, '_');
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  return name;
}

/// Only a slip of the fingers is offered a name: the same letters in another order or case, or a
/// function with one wrong letter. A name that is merely near, as tan is to atan, means another
/// thing.
std::string hint_for(const std::string& word, const std::vector<std::string>& names) {
  const std::map<std::string, std::string> cures{
      {"zeta", "detcert scales the shape by it, so leave it out or write its value"},
      {"tan", "write sin(x) / cos(x)"},
      {"ln", "write log, which is the natural logarithm"},
      {"log10", "write log(x) / log(10)"},
      {"log2", "write log(x) / log(2)"}};
  if (cures.contains(word)) return "; " + cures.at(word);
  const std::set<std::string> other_functions{"cot",  "cis",  "coth", "sgn",  "sinc", "sind",
                                              "cosd", "tand", "erfi", "erfn", "cosm", "sinm"};
  const std::string typed = letters_of(word);
  for (const std::string& name : names) {
    const std::string known = letters_of(name);
    if (typed.size() != known.size() || other_functions.contains(typed)) continue;
    const int wrong_letters = std::inner_product(typed.begin(), typed.end(), known.begin(), 0,
                                                 std::plus{}, std::not_equal_to{});
    if (std::ranges::is_permutation(typed, known) ||
        (wrong_letters == 1 && std::ranges::count(variables, name) == 0 &&
         typed.find_first_of(digits) == std::string::npos))
      return fmt::format("; did you mean '{}'?", name);
  }
  return fmt::format("; a formula has only {}", fmt::join(names, ", "));
}

BadInput explained(const std::string& text, const mu::ParserError& error) {
  std::size_t place = std::min<std::size_t>(std::max(error.GetPos(), 0), text.size());
  const std::string& token = error.GetToken();
  const mu::EErrorCodes code = error.GetCode();
  if (code == mu::ecUNEXPECTED_VAL) place = last_value;
  if (code == mu::ecUNEXPECTED_OPERATOR && place > 0)
    return slip(text, place - 1, "two signs follow each other; keep one");
  place = std::min(text.find_first_not_of(' ', place), text.size());
  const std::string word = text.substr(place, text.find_first_not_of(name_letters, place) - place);
  if (code == mu::ecUNEXPECTED_VAL || code == mu::ecUNEXPECTED_FUN ||
      (code == mu::ecUNEXPECTED_PARENS && token == "("))
    return slip(text, place, "an operator is missing before this; write * for a product");
  if (place == text.size()) return slip(text, place, "it ends where a value should follow");
  if (digits.find(text[place]) != std::string_view::npos)
    return slip(text, place, "this is not a finite number");
  if (word.empty()) return slip(text, place, "a number, a name or a bracket should stand here");
  std::vector<std::string> names = variables;
  for (const auto& function : functions) names.push_back(function.first);
  if (std::ranges::count(names, word) > 0)
    return slip(text, place, fmt::format("'{}' needs its argument in brackets", word));
  return slip(text, place, fmt::format("'{}' is unknown{}", word, hint_for(word, names)));
}

}  // namespace

Formula parse_formula(std::string_view typed) {
  if (typed.size() > Formula::longest) {
    throw BadInput(
        fmt::format("it has {} characters, past the limit of {}", typed.size(), Formula::longest));
  }
  std::string text(typed);
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r'; }, ' ');
  text = trimmed(text);
  if (text.empty()) throw BadInput("it is empty; give a shape such as 'xi^2 * exp(3 * xi * u_s)'");
  require_arithmetic(text);
  recorded.clear();
  try {
    Recorder recorder;
    recorder.SetExpr(with_brackets_drawn_in(text));
    recorder.Eval();
  } catch (const mu::ParserError& error) {
    throw explained(text, error);
  }
  return {text, recorded};
}

}  // namespace detcert
