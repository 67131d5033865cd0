#include "reports/raster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/files/netcdf.hpp"

namespace detcert {

double Raster::quantile(double share, double floor) const {
  std::vector<double> all;
  for (const std::vector<double>& column : values)
    std::ranges::copy_if(column, std::back_inserter(all),
                         [&](double value) { return value > floor; });
  return all.empty() ? floor : detcert::quantile(std::move(all), share);
}

std::string Raster::csv() const {
  std::string text = fmt::format("{},{:.10g}\n", x.size(), fmt::join(x, ","));
  for (std::size_t j = 0; j < y.size(); ++j) {
    text += fmt::format("{:.10g}", y[j]);
    for (const std::vector<double>& column : values)
      fmt::format_to(std::back_inserter(text), ",{:.7f}", column[j]);
    text += '\n';
  }
  return text;
}

Raster read_raster(const Path& fields, const std::string& variable, double from, double to,
                   int columns, int rows) {
  const NetcdfFile file(fields);
  const std::vector<double> x = file.all(variable == "foil" ? "x_lab" : "x");
  const std::vector<double> y = file.all("y");
  const std::size_t first = std::ranges::lower_bound(x, from) - x.begin();
  const std::size_t end = std::ranges::upper_bound(x, to) - x.begin();
  const std::size_t x_step = 1 + (end - first) / (columns + 1);
  const std::size_t y_step = 1 + y.size() / (rows + 1);
  Raster raster;
  for (std::size_t j = 0; j < y.size(); j += y_step) raster.y.push_back(y[j]);

  std::vector<double> column(y.size());
  for (std::size_t i = first; i < end; i += x_step) {
    file.get(variable, i, column.data(), column.size());
    raster.x.push_back(x[i]);
    raster.values.emplace_back();
    for (std::size_t j = 0; j < y.size(); j += y_step) raster.values.back().push_back(column[j]);
  }
  return raster;
}

}  // namespace detcert
