// A .npy file is a magic string, a version, the length of a header, the header as a Python dict
// with descr, fortran_order and shape, and then the elements. A .npz file is a zip of those.

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/arrays.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

/// One field of an element. An array without names has one field.
struct ElementField {
  std::string name;
  std::string type;  ///< as in "<f8"
  std::size_t offset;
  std::size_t size;
};

struct Npy {
  std::vector<ElementField> fields;
  std::size_t element_size = 0;
  std::vector<std::size_t> shape;
  std::size_t count = 1;
  bool fortran_order = false;
  std::string_view data;
};

[[noreturn]] void damaged(std::string_view cause) {
  throw BadInput(fmt::format("it is no whole numpy array: {}", cause));
}

std::uint64_t unsigned_from(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  return value;
}

std::size_t size_from(std::string_view digits) {
  const double size = parse_number(digits).value_or(NAN);
  if (!(size >= 0 && size < 1e18 && size == std::floor(size))) damaged("a size is no number");
  return static_cast<std::size_t>(size);
}

std::string_view value_of(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(fmt::format("'{}'", key)));
  if (colon == std::string_view::npos) damaged(fmt::format("its header has no {}", key));
  return trimmed(header.substr(colon + 1));
}

/// From '<f8', or from [('x', '<f8'), ('u', '<f4')].
void read_fields(std::string_view descr, Npy& npy) {
  const bool named = descr.starts_with('[');
  const std::vector<std::string_view> parts =
      split(named ? descr.substr(0, descr.find(")]")) : descr, '\'');
  for (std::size_t i = named ? 3 : 1; i < parts.size(); i += 4) {
    const std::string type(parts[i]);
    if (type.find('O') != std::string_view::npos)
      throw BadInput("it holds pickled objects; save plain numbers");
    if (type.size() < 3 || (named && i + 1 < parts.size() && parts[i + 1].starts_with(',')))
      throw BadInput("its elements are no plain numbers");
    const std::size_t size = size_from(type.substr(2)) * (type[1] == 'U' ? 4 : 1);
    if (size > 65536) damaged("its elements are too large");
    npy.fields.push_back({named ? std::string(parts[i - 2]) : "", type, npy.element_size, size});
    npy.element_size += size;
    if (!named) break;
  }
  if (npy.element_size == 0) damaged("its header gives no type");
}

Npy open_npy(std::string_view bytes) {
  if (bytes.size() < 12 || !bytes.starts_with("\x93NUMPY")) damaged("it has no header");
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const std::size_t length = unsigned_from(bytes.substr(8, start - 8), false);
  if (length > bytes.size() - start) damaged("its header is cut short");
  if (length > 65535) damaged("its header is too long");
  const std::string_view header = bytes.substr(start, length);
  Npy npy;
  npy.data = bytes.substr(start + length);
  npy.fortran_order = value_of(header, "fortran_order").starts_with("True");
  read_fields(value_of(header, "descr"), npy);
  const std::string_view shape = value_of(header, "shape");
  if (!shape.starts_with('(')) damaged("its shape is no tuple");
  for (const std::string_view size : split(shape.substr(1, shape.find(')') - 1), ',')) {
    if (size.empty()) continue;
    npy.shape.push_back(size_from(size));
    require_room(static_cast<double>(npy.count) * static_cast<double>(npy.shape.back()));
    npy.count *= npy.shape.back();
  }
  if (npy.shape.size() > 8) damaged("it has over 8 axes");
  if (npy.count == 0) throw BadInput("its array is empty");
  if (npy.data.size() < npy.count * npy.element_size) damaged("it is cut short");
  if (npy.data.size() > npy.count * npy.element_size)
    throw BadInput("more follows its array; save one array in each file");
  return npy;
}

double number_from(std::string_view bytes, const std::string& type) {
  const std::uint64_t bits = unsigned_from(bytes, type[0] == '>');
  if (type[1] == 'f')
    return bytes.size() == 8 ? std::bit_cast<double>(bits)
                             : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  const std::size_t spare = 64 - 8 * bytes.size();
  return type[1] == 'u' ? static_cast<double>(bits)
                        : static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
}

std::vector<double> numbers_of(const Npy& npy, const ElementField& field) {
  constexpr std::array known{"f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"};
  if (std::ranges::count(known, field.type.substr(1)) == 0) {
    throw BadInput(
        fmt::format("its type '{:.20}' is not read; use float64, float32 or integers", field.type));
  }
  std::vector<double> numbers(npy.count);
  for (std::size_t i = 0; i < npy.count; ++i) {
    std::size_t stored = npy.fortran_order ? 0 : i;
    for (std::size_t axis = npy.shape.size(), rest = i; npy.fortran_order && axis-- > 0;
         rest /= npy.shape[axis])
      stored = stored * npy.shape[axis] + rest % npy.shape[axis];
    numbers[i] = number_from(npy.data.substr(stored * npy.element_size + field.offset, field.size),
                             field.type);
  }
  return numbers;
}

class Zip {
 public:
  explicit Zip(std::string_view bytes) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (archive_) return;
    zip_source_free(source);
    throw BadInput("it is no whole .npz archive; is it cut short?");
  }

  [[nodiscard]] std::vector<ArrayName> array_names() const {
    std::vector<ArrayName> names;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
      const char* const name = zip_get_name(archive_.get(), i, 0);
      if (name == nullptr || !std::string_view(name).ends_with(".npy"))
        throw BadInput("it is a zip archive, but not of numpy arrays; save a workbook as CSV");
      names.push_back({Path(name).stem().string(), Path(name).parent_path().string()});
    }
    return names;
  }

  /// The size that the archive states may be false, so the limit holds as it is unpacked too.
  [[nodiscard]] std::string unpack(std::size_t index) const {
    zip_stat_t stated{};
    zip_stat_index(archive_.get(), index, 0, &stated);
    require_room(static_cast<double>(stated.size) / sizeof(double));
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(archive_.get(), index, 0), zip_fclose);
    std::string bytes;
    std::array<char, 65536> buffer{};
    while (true) {
      const zip_int64_t count = file ? zip_fread(file.get(), buffer.data(), buffer.size()) : -1;
      if (count == 0) return bytes;
      if (count < 0 || bytes.size() + count > stated.size)
        throw BadInput("an array in it cannot be unpacked; the archive is damaged");
      bytes.append(buffer.data(), count);
    }
  }

 private:
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
};

}  // namespace

TableReading parse_npy(std::string_view bytes, const FileRequest& request) {
  const Npy npy = open_npy(bytes);
  const Shape shape{npy.shape};
  if (npy.fields.size() == 1 && npy.fields.front().name.empty())
    return tabulate_matrix("npy", shape, numbers_of(npy, npy.fields.front()), request);
  std::vector<ArrayName> names(npy.fields.size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i].name = npy.fields[i].name;
  return tabulate_arrays(
      {"npy", names, [&](std::size_t) { return Shape(shape); },
       [&](std::size_t i) { return ArrayValues{numbers_of(npy, npy.fields[i])}; }},
      request);
}

TableReading parse_npz(std::string_view bytes, const FileRequest& request) {
  const Zip zip(bytes);
  const std::vector<ArrayName> names = zip.array_names();
  if (names.size() == 1 && !request.wanted.wants(names.front().name)) {
    TableReading reading = parse_npy(zip.unpack(0), request);
    reading.format = "npz";
    return reading;
  }
  const auto opened = [&](std::size_t i, const auto& use) {
    return in_place(names[i].path(), [&] { return use(open_npy(zip.unpack(i))); });
  };
  std::map<std::size_t, Shape> shapes;
  const auto shape = [&](std::size_t i) {
    if (!shapes.contains(i)) shapes[i] = opened(i, [](const Npy& npy) { return Shape{npy.shape}; });
    return shapes[i];
  };
  const auto values = [&](std::size_t i) {
    return opened(i, [](const Npy& npy) {
      if (npy.fields.size() > 1) throw BadInput("its elements are no plain numbers");
      return ArrayValues{numbers_of(npy, npy.fields.front())};
    });
  };
  return tabulate_arrays({"npz", names, shape, values}, request);
}

}  // namespace detcert
