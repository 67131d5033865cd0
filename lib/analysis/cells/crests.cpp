#include "detcert/analysis/cells/crests.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// The Gaussians in y and in t are cut off at so many deviations, where they are 2e-8 and 3e-4. The
/// second is all that the mean along a path leaves of the other waves anyway.
constexpr double blur_reach = 6;
constexpr double memory_reach = 4;
/// Crests are sought this often in a memory, so that each moves little from one time to the next.
constexpr double times_in_a_memory = 4;
/// A crest's sharpness is its -R_yy over its height, each over that of a typical strong crest. From
/// 0.8 to 1 it goes over from a broad swell to a narrow crest.
constexpr double swell_sharpness = 0.8;
constexpr double sharpness_transition = 0.2;
/// A narrow crest is a wave however weak, so it counts from a fifth of the typical strength and not
/// a half.
constexpr double narrow_gain = 2.5;
/// Half the span in y of the pictures' second difference: the thickness of a transverse wave.
constexpr double curvature_reach = 0.4;

/// Values at the rows' centres, up the channel and down its mirror image.
class Circle {
 public:
  explicit Circle(std::size_t rows) : values_(2 * rows) {}

  static Circle mirrored(const std::vector<double>& rows) {
    Circle circle(rows.size());
    std::ranges::reverse_copy(rows, std::ranges::copy(rows, circle.values_.begin()).out);
    return circle;
  }

  [[nodiscard]] std::ptrdiff_t size() const { return std::ssize(values_); }
  double operator[](std::ptrdiff_t j) const { return values_[wrapped(j)]; }

  /// Adds weight other[j + shift] at each j.
  void add(double weight, const Circle& other, std::ptrdiff_t shift) {
    const std::ptrdiff_t start = wrapped(shift);
    const std::ptrdiff_t seam = size() - start;
    for (std::ptrdiff_t j = 0; j < seam; ++j) values_[j] += weight * other.values_[j + start];
    for (std::ptrdiff_t j = seam; j < size(); ++j) values_[j] += weight * other.values_[j - seam];
  }

  /// The second derivative over `reach` rows either side.
  [[nodiscard]] Circle curvature(std::ptrdiff_t reach, double dy) const {
    const double weight = 1 / square(static_cast<double>(reach) * dy);
    Circle result(values_.size() / 2);
    result.add(weight, *this, -reach);
    result.add(weight, *this, reach);
    result.add(-2 * weight, *this, 0);
    return result;
  }

  /// Smoothed by a Gaussian with a deviation of this many rows.
  [[nodiscard]] Circle blurred(double deviation) const {
    Circle result(values_.size() / 2);
    const auto reach = static_cast<std::ptrdiff_t>(blur_reach * deviation) + 1;
    for (std::ptrdiff_t shift = -reach; shift <= reach; ++shift) {
      const double bell = portable::exp(-square(static_cast<double>(shift) / deviation) / 2);
      result.add(bell / (std::sqrt(2 * pi) * deviation), *this, shift);
    }
    return result;
  }

 private:
  [[nodiscard]] std::ptrdiff_t wrapped(std::ptrdiff_t j) const {
    return (j % size() + size()) % size();
  }

  std::vector<double> values_;
};

/// R of the header. It is zero where the front is flat.
Circle mean_along_paths(const FrontHistory& history, const std::vector<double>& variances,
                        double time, const WaveScales& scales) {
  const std::vector<Front>& samples = history.samples;
  const std::size_t rows = samples.front().x_s.size();
  const double dy = history.width / static_cast<double>(rows);
  const double reach = memory_reach * scales.memory();
  Circle sum(rows);
  double total = 0;
  double variance = 0;
  for (auto front = std::ranges::lower_bound(samples, time - reach, {}, &Front::time);
       front != samples.end() && front->time <= time + reach; ++front) {
    const double weight = portable::exp(-square((front->time - time) / scales.memory()) / 2);
    const double travel = scales.speed * (front->time - time) / dy;
    const double whole = std::floor(travel);
    const Circle x_s = Circle::mirrored(front->x_s);
    sum.add(weight * (1 - (travel - whole)), x_s, static_cast<std::ptrdiff_t>(whole));
    sum.add(weight * (travel - whole), x_s, static_cast<std::ptrdiff_t>(whole) + 1);
    total += weight;
    variance += weight * variances[front - samples.begin()];
  }
  Circle mean(rows);
  if (variance >= total * square(flat_relief)) mean.add(1 / total, sum, 0);
  return mean.curvature(1, dy).blurred(scales.blur / dy);
}

/// The sum of R over its convex stretch round the crest at j, as far as R keeps falling.
double crest_area(const Circle& r, std::ptrdiff_t j) {
  double area = r[j];
  for (const int step : {-1, 1}) {
    for (std::ptrdiff_t i = j + step; r[i] > 0 && (r[i] < r[i - step] || i == j + 1); i += step)
      area += r[i];
  }
  return area;
}

std::vector<Crest> crests_of(const Circle& r, double dy) {
  struct Shape {
    double height, bend;
  };
  std::vector<Crest> crests;
  std::vector<Shape> shapes;
  // A typical strong crest is the mean of all, each weighted by the square of its height.
  Shape typical{};
  double total = 0;
  for (std::ptrdiff_t j = 0; j < r.size(); ++j) {
    if (!(r[j] > 0 && r[j] > r[j - 1] && r[j] >= r[j + 1])) continue;
    const double bend = 2 * r[j] - r[j - 1] - r[j + 1];
    const double offset = (r[j + 1] - r[j - 1]) / (2 * bend);
    const double height = r[j] + bend * square(offset) / 2;
    crests.push_back({(static_cast<double>(j) + 0.5 + offset) * dy, crest_area(r, j) * dy, 0});
    shapes.push_back({height, bend});
    total += square(height);
    typical.height += square(height) * height;
    typical.bend += square(height) * bend;
  }
  for (std::size_t i = 0; i < crests.size(); ++i) {
    const double height = shapes[i].height / (typical.height / total);
    const double bend = shapes[i].bend / (typical.bend / total);
    const double narrow_share =
        std::clamp((bend / height - swell_sharpness) / sharpness_transition, 0.0, 1.0);
    crests[i].prominence = (1 - narrow_share) * height + narrow_share * narrow_gain * bend;
  }
  return crests;
}

}  // namespace

std::vector<CrestsAt> find_crests(const FrontHistory& history) {
  const std::optional<WaveScales> scales = measure_wave_scales(history);
  std::vector<double> variances;
  variances.reserve(history.samples.size());
  for (const Front& front : history.samples)
    variances.push_back(square(standard_deviation(front.x_s)));
  const double interval = scales ? scales->memory() / times_in_a_memory : 1;
  std::vector<CrestsAt> found;
  for (const Front& front : history.samples) {
    if (!found.empty() && front.time < found.back().time + interval &&
        &front != &history.samples.back())
      continue;
    found.push_back({front.time});
    if (!scales) continue;
    found.back().scales = *scales;
    found.back().crests = crests_of(mean_along_paths(history, variances, front.time, *scales),
                                    history.width / static_cast<double>(front.x_s.size()));
  }
  return found;
}

std::vector<double> front_curvature(const Front& front, double width) {
  const double dy = width / static_cast<double>(front.x_s.size());
  const Circle bends =
      Circle::mirrored(front.x_s).curvature(std::max(1L, std::lround(curvature_reach / dy)), dy);
  std::vector<double> rows(front.x_s.size());
  for (std::ptrdiff_t j = 0; j < std::ssize(rows); ++j) rows[j] = bends[j];
  return rows;
}

}  // namespace detcert
