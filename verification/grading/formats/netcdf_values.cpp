#include "verification/grading/formats/netcdf_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <netcdf.h>

#include <algorithm>
#include <cerrno>
#include <cmath>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

struct NumberType {
  int bits;  ///< of an integer; 0 for a float or double
  bool is_signed;
  /// What was never written. By the User's Guide, a byte has no value to spare for that.
  std::optional<double> default_fill;
};

const std::map<nc_type, NumberType> number_types{
    {NC_BYTE, {8, true, std::nullopt}},
    {NC_UBYTE, {8, false, std::nullopt}},
    {NC_SHORT, {16, true, NC_FILL_SHORT}},
    {NC_USHORT, {16, false, NC_FILL_USHORT}},
    {NC_INT, {32, true, NC_FILL_INT}},
    {NC_UINT, {32, false, NC_FILL_UINT}},
    {NC_INT64, {64, true, static_cast<double>(NC_FILL_INT64)}},
    {NC_UINT64, {64, false, static_cast<double>(NC_FILL_UINT64)}},
    {NC_FLOAT, {0, true, NC_FILL_FLOAT}},
    {NC_DOUBLE, {0, true, NC_FILL_DOUBLE}}};

struct Attribute {
  nc_type type = NC_NAT;
  std::vector<double> numbers{};
};

/// What the attributes of a variable make of its stored numbers.
class Encoding {
 public:
  explicit Encoding(NetcdfVariable variable) : variable_(variable) {
    check_netcdf(nc_inq_vartype(variable.group, variable.id, &type_));
    if (!number_types.contains(type_)) throw BadInput("it holds no plain numbers; save it as such");
    stored_ = number_types.at(type_);
    const std::string flag = plain_name(variable.text("_Unsigned"));
    is_signed_ = flag == "true" ? false : flag == "false" || stored_.is_signed;
    scale_ = single("scale_factor");
    offset_ = single("add_offset");
    fill_ = attribute("_FillValue");
    if (fill_.numbers.empty() && stored_.default_fill) fill_ = {type_, {*stored_.default_fill}};
    missing_ = attribute("missing_value");
    least_ = attribute("valid_min");
    most_ = attribute("valid_max");
    const auto [type, range] = attribute("valid_range");
    if (range.empty()) return;
    if (range.size() != 2) throw BadInput("its valid_range is no pair of numbers");
    least_ = {type, {range[0]}};
    most_ = {type, {range[1]}};
  }

  [[nodiscard]] double unpacked(double stored) const {
    return with_sign(stored) * scale_.value_or(1) + offset_.value_or(0);
  }

  /// Why a stored number is no value, or null.
  [[nodiscard]] const char* fault(double stored) const {
    if (is_among(stored, fill_)) return "its fill value, so it is missing or was never written";
    if (is_among(stored, missing_)) return "its missing_value";
    if (is_past(stored, least_, -1) || is_past(stored, most_, 1)) return "outside its valid range";
    return nullptr;
  }

  /// The coarsest step that packing or quantizing has left, among stored numbers up to this size.
  [[nodiscard]] double quantum(double size) const {
    double step = !is_packed() ? 0 : stored_.bits > 0 ? 1 : type_ == NC_FLOAT ? 0x1p-23 * size : 0;
    if (const auto bits = single("_QuantizeBitRoundNumberOfSignificantBits"))
      step = std::max(step, size * std::exp2(-*bits));
    for (const char* name : {"_QuantizeBitGroomNumberOfSignificantDigits",
                             "_QuantizeGranularBitRoundNumberOfSignificantDigits"}) {
      if (const auto digits = single(name))
        step = std::max(step, std::pow(10, std::floor(std::log10(size)) + 1 - *digits));
    }
    // netcdf4-python's, which counts the decimals that are kept.
    if (const auto place = single("least_significant_digit"))
      step = std::max(step, std::pow(10, -*place));
    if (!std::isfinite(step)) throw BadInput("its attributes leave it no digit");
    return step * std::abs(scale_.value_or(1));
  }

 private:
  [[nodiscard]] bool is_packed() const { return scale_ || offset_; }

  [[nodiscard]] Attribute attribute(const char* name) const {
    Attribute found;
    std::size_t length = 0;
    if (nc_inq_att(variable_.group, variable_.id, name, &found.type, &length) != NC_NOERR)
      return {};
    if (number_types.contains(found.type)) {
      found.numbers.resize(length);
      if (length > 0)
        check_netcdf(nc_get_att_double(variable_.group, variable_.id, name, found.numbers.data()));
      return found;
    }
    const std::optional<double> number = parse_number(variable_.text(name));
    if (!number) throw BadInput(fmt::format("its attribute {} is no number", name));
    return {NC_DOUBLE, {*number}};
  }

  [[nodiscard]] std::optional<double> single(const char* name) const {
    const std::vector<double> numbers = attribute(name).numbers;
    if (numbers.size() > 1) throw BadInput(fmt::format("its {} is more than one number", name));
    return numbers.empty() ? std::nullopt : std::optional(numbers.front());
  }

  /// The integer that the bits stand for, if _Unsigned gainsays their type.
  [[nodiscard]] double with_sign(double stored) const {
    if (stored_.bits == 0 || is_signed_ == stored_.is_signed) return stored;
    const double range = std::ldexp(1, stored_.bits);
    return stored < 0                          ? stored + range
           : is_signed_ && stored >= range / 2 ? stored - range
                                               : stored;
  }

  /// At the precision of the coarser, since -999.9 as a float is not -999.9 as a double.
  [[nodiscard]] double difference(double value, double other, nc_type type) const {
    const bool is_single = type == NC_FLOAT || type_ == NC_FLOAT;
    return is_single && std::abs(value - other) <= 0x1p-24 * std::abs(other) ? 0 : value - other;
  }

  /// A real number beside packed integers may be in either unit.
  [[nodiscard]] bool may_be_unpacked(const Attribute& attribute) const {
    return is_packed() && attribute.type != type_ && number_types.at(attribute.type).bits == 0;
  }

  [[nodiscard]] bool is_among(double stored, const Attribute& marks) const {
    return std::ranges::any_of(marks.numbers, [&](double mark) {
      if (!std::isfinite(mark)) return stored == mark || (std::isnan(mark) && std::isnan(stored));
      return difference(stored, mark, marks.type) == 0 || with_sign(stored) == mark ||
             (may_be_unpacked(marks) && difference(unpacked(stored), mark, NC_FLOAT) == 0);
    });
  }

  [[nodiscard]] bool is_past(double stored, const Attribute& bound, double side) const {
    if (bound.numbers.empty()) return false;
    const double limit = bound.type == type_ ? with_sign(bound.numbers[0]) : bound.numbers[0];
    const auto passes = [&](double value) {
      return side * difference(value, limit, bound.type) > 0;
    };
    return passes(with_sign(stored)) && (!may_be_unpacked(bound) || passes(unpacked(stored)));
  }

  NetcdfVariable variable_;
  nc_type type_ = NC_NAT;
  NumberType stored_{};
  bool is_signed_ = true;
  std::optional<double> scale_, offset_;
  Attribute fill_, missing_, least_, most_;
};

std::string index_text(const Shape& shape, std::size_t place) {
  std::vector<std::size_t> index(shape.sizes.size());
  for (std::size_t axis = index.size(); axis-- > 0; place /= shape.sizes[axis])
    index[axis] = place % shape.sizes[axis];
  return fmt::format("[{}]", fmt::join(index, ", "));
}

}  // namespace

void check_netcdf(int status) {
  if (status == NC_NOERR) return;
  throw BadInput(fmt::format("it is no whole netCDF file: {}",
                             status == EPERM ? "it is cut short" : nc_strerror(status)));
}

std::string NetcdfVariable::text(const char* attribute) const {
  nc_type type = NC_NAT;
  std::size_t length = 0;
  if (nc_inq_att(group, id, attribute, &type, &length) != NC_NOERR) return "";
  std::string text(length, 0);
  if (type == NC_STRING && length == 1) {
    char* own = nullptr;
    check_netcdf(nc_get_att_string(group, id, attribute, &own));
    text = own == nullptr ? "" : own;
    nc_free_string(1, &own);
  }
  if (type == NC_CHAR) check_netcdf(nc_get_att_text(group, id, attribute, text.data()));
  // C writes its closing zero too, and Fortran its blanks.
  return std::string(trimmed(text.c_str()));
}

ArrayValues NetcdfVariable::values(const Shape& shape) const {
  const Encoding encoding(*this);
  Shape chunk{shape.sizes};
  int storage = 0;
  check_netcdf(nc_inq_var_chunking(group, id, &storage, chunk.sizes.data()));
  if (storage == NC_CHUNKED) require_room(chunk.count());
  std::vector<double> numbers(static_cast<std::size_t>(shape.count()));
  check_netcdf(nc_get_var_double(group, id, numbers.data()));
  double size = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (const char* const fault = encoding.fault(numbers[i])) {
      throw BadInput(fmt::format("the value at {} is {}; write a value at every point",
                                 index_text(shape, i), fault));
    }
    size = std::max(size, std::abs(numbers[i]));
    numbers[i] = encoding.unpacked(numbers[i]);
  }
  return {std::move(numbers), encoding.quantum(size)};
}

}  // namespace detcert
