#include <fmt/format.h>

#include <cmath>

#include "cli/shell/common.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/model/wave.hpp"
#include "detcert/numerics/range.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

Outcome znd(const Arguments& arguments) {
  const Parameters model = model_from(arguments);
  const Wave wave(model);
  const std::vector<double> x =
      arguments.has("at") ? arguments.numbers("at") : linear_range(-5, 0, 21);
  const std::vector<double> integrated = integrate_wave(wave.forcing(), x);
  Table table{
      "The ZND wave, with its shock at x = 0; the error is the distance between closed form and "
      "integration",
      {"x", "u", "f", "error"}};
  std::vector<double> u;
  std::vector<double> f;
  std::vector<double> error;
  for (std::size_t i = 0; i < x.size(); ++i) {
    u.push_back(wave.u(x[i]));
    f.push_back(wave.f(x[i]));
    error.push_back(std::abs(u[i] - integrated[i]));
    require_digits(fmt::format("u at x = {}", x[i]), error[i]);
    table.rows.push_back({x[i], u[i], f[i], cell_text(error[i], 2)});
  }
  return {result("znd", to_json(model)).add("x", x).add("u", u).add("f", f).add("error", error),
          to_text(table)};
}

}  // namespace

Command znd_command() {
  return {.name = "znd",
          .summary = "Print the steady ZND wave",
          .example = "detcert znd --zeta 1.2 --at -2,-1,0",
          .operands = {},
          .options = with_model(
              {{"at", "X,X,...", "The points; x is negative behind the shock (-5 to 0)"}}),
          .run = znd};
}

}  // namespace detcert
