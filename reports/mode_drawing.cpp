#include "reports/mode_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/numerics/range.hpp"
#include "reports/flow_drawings.hpp"
#include "reports/raster.hpp"
#include "reports/tables.hpp"

namespace detcert {

Table mode_table(double ell, const std::vector<double>& xi, const std::vector<ModeShape>& shape) {
  Table table{"", {"xi", "u_re", "u_im", "v_re", "v_im", "phi_re", "phi_im"}};
  for (std::size_t i = 0; i < xi.size(); ++i) {
    const auto [u, phi] = shape[i];
    const Complex v = -ell * phi;
    table.rows.push_back({xi[i], u.real(), u.imag(), v.real(), v.imag(), phi.real(), phi.imag()});
  }
  return table;
}

Drawing mode_drawing(const Parameters& model, double ell, Complex sigma, const Table& mode) {
  Drawing drawing{"mode", "mode", Json::Object{}, {{"mode.csv", to_csv(mode)}}};
  std::vector<double> largest;
  for (const bool is_u : {true, false}) {
    Raster raster{{}, linear_range(0, ell > 0 ? 2 * pi / ell : 1, 81), {}};
    for (std::size_t i = 0; i < mode.rows.size(); i += 1 + mode.rows.size() / 1000) {
      raster.x.push_back(mode.rows[i][0].number());
      std::vector<double>& column = raster.values.emplace_back();
      for (const double y : raster.y) {
        column.push_back(is_u ? mode.rows[i][1].number() * portable::cos(ell * y)
                              : mode.rows[i][3].number() * portable::sin(ell * y));
      }
    }
    largest.push_back(std::max({raster.quantile(1), -raster.quantile(0), 1e-6}));
    drawing.data[is_u ? "mode-u.csv" : "mode-v.csv"] = raster.csv();
  }
  drawing.variables.add("largest", largest)
      .add("heading", fmt::format("{}, ℓ = {}: σ = {:.6f} + {:.6f}i", model_title(model), ell,
                                  sigma.real(), sigma.imag()));
  return drawing;
}

}  // namespace detcert
