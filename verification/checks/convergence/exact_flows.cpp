// Flows with no lead shock to read, which exercise the captured scheme's steps alone.
#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/captured/stepper.hpp"
#include "detcert/model/manufactured.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

using CellValue = std::function<double(double x, double y)>;

/// c = u - 1/2 obeys the equation of u in the frame at rest, so these fields hold u itself.
Field make_field(double left, double right, double width, double dx, int rows, const CellValue& u) {
  Field field(static_cast<int>(std::lround((right - left) / dx)), rows, dx, width / rows);
  field.right = right;
  for (int i = 0; i < field.columns + 2; ++i) {
    for (int j = 0; j < rows; ++j) field.column(i)[j] = u(field.x(i), field.y(j));
  }
  return field;
}

void run_to_one(Field& field, CapturedProblem problem, double speed) {
  problem.retention.assign(field.columns, 1);
  const int steps = static_cast<int>(std::ceil(1 / captured_time_step(field, speed)));
  take_captured_steps(field, problem, 0, 1.0 / steps, steps, {});
}

double manufactured_error(double dx) {
  const int rows = static_cast<int>(std::lround(1.6 / dx));
  const auto mean_at = [&](double t) {
    return [=](double x, double y) { return manufactured_mean(x, y, t, dx, pi / rows).u; };
  };
  Field field =
      make_field(-manufactured_half_length, manufactured_half_length, pi, dx, rows, mean_at(0));
  const auto half_source = [&](double time, double dt) -> Source {
    return [&field, time, dt](int first, int count, double* out) {
      for (int i = 0; i < count; ++i) {
        for (int j = 0; j < field.rows; ++j) {
          out[i * field.pitch() + j] =
              dt / 2 * manufactured(field.x(first + i), field.y(j), time + dt / 2).source;
        }
      }
      return true;
    };
  };
  run_to_one(field, {manufactured_far_u, {}, half_source}, 0.7);
  std::vector<double> errors;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < rows; ++j)
      errors.push_back(std::abs(field.column(i)[j] - mean_at(1)(field.x(i), field.y(j))));
  }
  return mean(errors);
}

DETCERT_CHECK(quick, "convergence.manufactured",
              "The captured scheme converges to a manufactured solution at second order") {
  Study study{"u", "the captured scheme on a manufactured solution", "eq. 2.3, 2.4"};
  study.grids = parallel_map(std::vector{0.1, 0.05, 0.025}, [](double dx) {
    return GridValue{dx, manufactured_error(dx)};
  });
  claim_error_falls(study, 1.25e-4, "dx^2 times the mean |u_xx| of 0.2");
}

/// A weak shock of slope `a`, one time unit after it met the wall.
class Reflection {
 public:
  Reflection(double a, double dx) : a_(a) {
    constexpr double width = 5;
    const auto start = [&](double x, double y) {
      return std::clamp((a * y - x) / dx + 0.5, 0.0, 1.0);
    };
    // With dy a little over dx, the rows meet the shock at every place within a cell.
    field_ =
        make_field(-1, 3.5, width, dx, static_cast<int>(std::lround(0.94 * width / dx)), start);
    run_to_one(field_, {0, {}}, 2.5);
  }

  /// The error of u up to `depth` behind the incident shock, integrated in x: its size, and its
  /// sum.
  [[nodiscard]] std::pair<double, double> incident_errors(double depth) const {
    std::vector<double> sizes;
    std::vector<double> sums;
    for (int j = row(0.9); j < row(1.5); ++j) {
      sizes.push_back(0);
      sums.push_back(0);
      for (int i = 0; field_.x(i) > incident(j) - depth; ++i) {
        const double error = field_.column(i)[j] -
                             std::clamp((incident(j) - field_.x(i)) / field_.dx + 0.5, 0.0, 1.0);
        sizes.back() += std::abs(error) * field_.dx;
        sums.back() += error * field_.dx;
      }
    }
    return {mean(sizes), mean(sums)};
  }

  /// The reflected shock at 5 and 10 cells behind the incident one, continued to where they meet.
  [[nodiscard]] double triple_point() const {
    return 2 * reflected_height(5) - reflected_height(10);
  }

 private:
  [[nodiscard]] int row(double y) const { return static_cast<int>(y / field_.dy); }
  [[nodiscard]] double incident(int j) const { return a_ * field_.y(j) + 0.5 + a_ * a_; }

  /// Coming down behind the incident shock, where u has risen by half the reflected one's jump of
  /// 0.1.
  [[nodiscard]] double reflected_height(int cells) const {
    const auto excess = [&](int j) {
      const double place = (field_.x(0) - incident(j)) / field_.dx + cells;
      const int i = static_cast<int>(place);
      return std::lerp(field_.column(i)[j], field_.column(i + 1)[j], place - i) - 1.05;
    };
    for (int j = row(0.9); j > 0; --j) {
      if (excess(j - 1) > 0)
        return field_.y(j) + field_.dy * excess(j) / (excess(j - 1) - excess(j));
    }
    return NAN;
  }

  double a_;
  Field field_;
};

DETCERT_CHECK(quick, "convergence.weak-shock-reflection",
              "The captured scheme converges to an oblique shock's exact reflection") {
  const Row known = exact_rows("triple-point").front();
  Study incident{"incident", "u within eight cells of the incident shock", "eq. 4.4, 4.5", 1};
  std::optional<Reflection> reflection;
  for (const double dx : {0.02, 0.01, 0.005}) {
    reflection.emplace(known.at("a"), dx);
    incident.grids.push_back({dx, reflection->incident_errors(8 * dx).first});
  }
  claim_error_falls(incident, 0.005, "a jump of 1, smeared over one cell");
  // A captured oblique shock sheds ripples of 0.1% that shorten with dx but do not fade.
  claim("incident-place", "The mass behind the incident shock puts it in its exact place",
        "eq. 4.4, 4.5")
      .measured(std::abs(reflection->incident_errors(0.15).second))
      .at_most(2.5e-5, "conservation, but for half a ripple: 1e-3 high and five cells long");
  claim("triple-point", "The triple point of a weak shock's reflection has its published y / t",
        "eq. 4.4, 4.5")
      .measured(reflection->triple_point())
      .expected(known.at("y_over_t"), "Tesdall and Hunter")
      .within(0.02, "four cells, over which the weak reflected shock is smeared");
}

}  // namespace
}  // namespace detcert
