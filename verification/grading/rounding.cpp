#include "verification/grading/rounding.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

#include "verification/grading/axis.hpp"

namespace detcert {
namespace {

/// Coordinates with fewer digits are taken as exact: no one prints a grid so coarsely.
constexpr int fewest_rounded_digits = 4;
/// With more lines than this, it is no accident if all end in 5.
constexpr std::size_t lines_beyond_chance = 8;

/// The shortest decimal that gives a number's magnitude back.
struct Decimal {
  int digits = 0;
  int exponent = 0;
  char last = '0';
  double value = 0;
};

template <class Number>
Decimal shortest(Number number) {
  std::array<char, 32> text{};
  char* const end =
      std::to_chars(text.begin(), text.end(), std::abs(number), std::chars_format::scientific).ptr;
  char* const letter = std::find(text.begin(), end, 'e');
  Decimal decimal{std::max(static_cast<int>(letter - text.begin()) - 1, 1), 0, *(letter - 1)};
  if (letter != end) std::from_chars(letter + (letter[1] == '+' ? 2 : 1), end, decimal.exponent);
  std::from_chars(text.begin(), end, decimal.value);
  return decimal;
}

}  // namespace

Rounding::Rounding(const std::vector<double>& column, double quantum) : quantum_(quantum) {
  for (const double value : column) {
    if (value == 0) continue;
    const Decimal decimal = shortest(value);
    digits_ = std::max(digits_, decimal.digits);
    finest_place_ = std::min(finest_place_, decimal.exponent + 1 - decimal.digits);
  }
  single_ = std::ranges::all_of(column, [&](double value) {
    if (std::abs(value) > 1e38) return false;
    const auto single = static_cast<float>(value);
    return std::abs(value - single) <= 1.01 * of(value) ||
           shortest(single).value == std::abs(value);
  });
}

double Rounding::of(double value) const {
  const double size = std::abs(value);
  const double by_digits = size == 0 ? finest_place_ : std::floor(std::log10(size)) + 1 - digits_;
  return std::max({0.5 * std::pow(10, std::max<double>(by_digits, finest_place_)),
                   size * (single_ ? 0x1p-24 : 0x1p-53), quantum_ / 2});
}

double coordinate_rounding(const std::vector<double>& coordinate) {
  const std::vector<double> lines = distinct(coordinate);
  const Rounding rounding(lines);
  if (lines.size() < 2 || rounding.digits() < fewest_rounded_digits || is_even(lines, 0)) return 0;
  // Rounding leaves any last digit; halving a step leaves only 5.
  std::set<char> last_digits;
  for (const double line : lines) {
    const Decimal decimal = shortest(line);
    if (decimal.digits == rounding.digits()) last_digits.insert(decimal.last);
  }
  if (last_digits == std::set{'5'} && lines.size() > lines_beyond_chance) return 0;
  return std::max(rounding.of(lines.front()), rounding.of(lines.back()));
}

}  // namespace detcert
