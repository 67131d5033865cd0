#include "verification/grading/formats/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace detcert {
namespace {

void require_finite(const TableReading& reading, const ColumnRequest& request) {
  if (std::ranges::all_of(reading.columns, &std::vector<double>::empty))
    throw BadInput("it holds no numbers");
  for (std::size_t i = 0; i < reading.columns.size(); ++i) {
    const std::vector<double>& column = reading.columns[i];
    const auto bad = std::ranges::find_if(column, [](double v) { return !std::isfinite(v); });
    if (bad == column.end()) continue;
    throw BadInput(fmt::format("value {} of {} is {}, which is not finite",
                               bad - column.begin() + 1, request.columns[i].name, *bad));
  }
}

bool is_netcdf(std::string_view bytes) {
  return bytes.starts_with("\x89HDF") ||
         (bytes.starts_with("CDF") && bytes.size() > 3 && bytes[3] >= 1 && bytes[3] <= 5);
}

}  // namespace

void require_room(double count) {
  if (count * sizeof(double) <= table_limit_megabytes * 0x1p20) return;
  throw BadInput(fmt::format("unpacked, it is larger than the limit of {} MB: {:.3g} numbers",
                             table_limit_megabytes, count));
}

TableReading parse_any_format(std::string bytes, const FileRequest& request,
                              const std::string& origin) {
  const auto checked = [&](const auto& parse, auto& content) {
    return in_place(origin, [&] {
      TableReading reading = parse(content, request);
      require_finite(reading, request.wanted);
      reading.quanta.resize(reading.columns.size());
      return reading;
    });
  };
  if (bytes.starts_with("\x93NUMPY")) return checked(parse_npy, bytes);
  if (bytes.starts_with("PK\3\4")) return checked(parse_npz, bytes);
  if (is_netcdf(bytes)) return checked(parse_netcdf, bytes);
  if (bytes.starts_with("#!TDV"))
    throw BadInput(origin + ": is Tecplot's binary format; save it as ASCII");
  if (bytes.starts_with("\x1f\x8b")) throw BadInput(origin + ": is gzipped; unpack it");
  const std::string text = text_of(std::move(bytes), origin);
  if (is_tecplot(text)) return checked(parse_tecplot, text);
  TableReading reading = parse_columns(text, request.wanted, origin);
  reading.quanta.resize(reading.columns.size());
  return reading;
}

TableReading read_columns(const Path& path, const FileRequest& request) {
  return parse_any_format(read_bytes(path, table_limit_megabytes), request, path.string());
}

}  // namespace detcert
