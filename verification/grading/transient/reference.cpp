#include "verification/grading/transient/reference.hpp"

#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// The smallest slips that a pass must exclude.
constexpr double alpha_slip = 0.002;
constexpr double jump_slip = 0.01;

double deviation_of(const FrontSeries& front) {
  double variance = 0;
  for (const auto column : {&Front::x_s, &Front::u_s}) {
    std::vector<double> means;
    std::vector<double> across;  // the mean square of a cosine is 1/2
    for (const Front& sample : front.modes) {
      const std::vector<double>& modes = sample.*column;
      means.push_back(modes[0]);
      across.push_back(0);
      for (std::size_t m = 1; m < modes.size(); ++m) across.back() += square(modes[m]) / 2;
    }
    variance += (square(standard_deviation(means)) + mean(across)) / 2;
  }
  return std::sqrt(variance);
}

/// Of the front's mean over y alone, which has nothing to pull it back.
double jump_shift_of(const FrontSeries& front, double width) {
  const double dt = front.modes[1].time;
  std::vector<double> shifts{0};
  for (const Front& sample : front.modes) {
    shifts.push_back(shifts.back());
    for (std::size_t m = 1; m < front.size(); ++m)
      shifts.back() +=
          jump_slip * dt * square(static_cast<double>(m) * pi / width * sample.x_s[m]) / 2;
  }
  return root_mean_square(shifts) / std::sqrt(2);
}

Json compute(const Transient& transient, double accuracy, int threads) {
  const ExactTransient exact = exact_transient(transient, accuracy, threads);
  Transient slipped = transient;
  slipped.model.alpha *= 1 + alpha_slip;
  const auto fitted = [&](const std::pair<Transient, double>& run) {
    return run_transient(run.first, transient_grid(transient, SchemeKind::fitted, run.second));
  };
  const std::vector<FrontSeries> runs = parallel_map(
      std::vector<std::pair<Transient, double>>{{transient, 3}, {transient, 1.5}, {slipped, 1.5}},
      fitted, threads);
  Json::Array samples;
  for (const Front& sample : exact.front.modes)
    samples.emplace_back(Json::Array{sample.time, sample.x_s, sample.u_s});
  return Json::Object{{"error", exact.error},
                      {"second_miss", largest(differences(runs[0], exact.front))},
                      {"second_error", largest(differences(runs[0], runs[1]))},
                      {"alpha_shift", root_mean_square(differences(runs[1], runs[2]))},
                      {"modes", samples}};
}

}  // namespace

TransientReference transient_reference(const Transient& transient, double accuracy,
                                       const ReferenceStore& store) {
  const Json kept = store.keep("transient",
                               to_json(transient.model)
                                   .add("width", transient.width)
                                   .add("start", transient.start)
                                   .add("end", transient.end)
                                   .add("accuracy", accuracy),
                               [&] { return compute(transient, accuracy, store.threads); });
  FrontSeries front;
  for (const Json& sample : kept["modes"].array()) {
    const Json::Array parts = sample.array();
    front.modes.push_back({parts[0].number(), numbers_in(parts[1]), numbers_in(parts[2])});
  }
  return {.front = front,
          .error = kept["error"].number(),
          .second_miss = kept["second_miss"].number(),
          .second_error = kept["second_error"].number(),
          .size = deviation_of(front),
          .alpha_shift = kept["alpha_shift"].number(),
          .jump_shift = jump_shift_of(front, transient.width)};
}

}  // namespace detcert
