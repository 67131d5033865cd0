#include "verification/grading/transient/error_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "verification/grading/axis.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

constexpr std::array column_names{"x_s", "u_s"};
/// The smooth part of an error has frequencies and wavenumbers up to these. The front's own are
/// under 1, and its nonlinear terms make the first few harmonics.
constexpr double highest_frequency = 5;
constexpr double highest_wavenumber = 4;
/// A cosine needs more than one point for each of its humps.
constexpr double points_in_a_hump = 1.5;

std::vector<double> over(const std::vector<double>& places, double whole) {
  std::vector<double> shares = places;
  for (double& share : shares) share /= whole;
  return shares;
}

std::size_t resolved(const std::vector<double>& shares, double wanted) {
  double gap = 0;
  for (std::size_t i = 1; i < shares.size(); ++i) gap = std::max(gap, shares[i] - shares[i - 1]);
  return static_cast<std::size_t>(1 + std::min(std::ceil(wanted), 1 / (points_in_a_hump * gap)));
}

/// Cosines with a mean square of 1.
Cosines orthonormal(const std::vector<double>& shares, std::size_t count) {
  Cosines cosines = cosines_at(shares, count);
  for (std::vector<double>& row : cosines) {
    for (std::size_t m = 1; m < count; ++m) row[m] *= std::sqrt(2);
  }
  return cosines;
}

std::size_t nearest(const std::vector<double>& places, double place) {
  const std::size_t above = std::clamp<std::size_t>(
      std::ranges::lower_bound(places, place) - places.begin(), 1, places.size() - 1);
  return places[above] - place < place - places[above - 1] ? above : above - 1;
}

}  // namespace

ErrorMap::ErrorMap(const HistoryFile& history, const FrontSeries& exact, double end, double shift)
    : history_(history), shares_(history.shares()) {
  const Cosines cosines = cosines_at(shares_, exact.size());
  for (const Front& front : history.front.between(0, end).samples) {
    times_.push_back(front.time);
    const Front right = exact.at(front.time, cosines);
    for (std::size_t j = 0; j < shares_.size(); ++j) {
      errors_[0].push_back(front.x_s[j] - shift - right.x_s[j]);
      errors_[1].push_back(front.u_s[j] - right.u_s[j]);
    }
  }
  const std::vector<double> across = shares_of(shares_, {0, 1});
  for (const double along : shares_of(times_, {0, end})) {
    for (const double share : across) weights_.push_back(along * share);
  }
  shares_in_time_ = over(times_, end);
}

double ErrorMap::drift() const {
  double product = 0;
  double norm = 0;
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    const double time = times_[i / shares_.size()];
    product += weights_[i] * time * errors_[0][i];
    norm += weights_[i] * time * time;
  }
  return product / norm;
}

void ErrorMap::take_off_drift(double speed) {
  for (std::size_t i = 0; i < weights_.size(); ++i)
    errors_[0][i] -= speed * times_[i / shares_.size()];
}

std::array<std::size_t, 2> ErrorMap::resolved_terms() const {
  return {resolved(shares_in_time_, highest_frequency * times_.back() / pi),
          resolved(shares_, highest_wavenumber * history_.front.width / pi)};
}

GradedGrid ErrorMap::graded(std::array<std::size_t, 2> terms, double size) const {
  const Cosines along = orthonormal(shares_in_time_, terms[0]);
  const Cosines across = orthonormal(shares_, terms[1]);
  const std::size_t rows = shares_.size();
  GradedGrid grid{history_.reading.file, history_.spacing};
  std::vector<double> all;
  std::vector<double> halves;
  double smooth_mean = 0;
  for (const std::vector<double>& errors : errors_) {
    std::vector<double> smooth(errors.size());
    for (std::size_t m = 0; m < terms[1]; ++m) {
      std::vector<double> mode(times_.size());  // with the weight of its time
      for (std::size_t i = 0; i < errors.size(); ++i)
        mode[i / rows] += weights_[i] * errors[i] * across[i % rows][m];
      std::vector<double> smooth_mode(times_.size());
      for (std::size_t n = 0; n < terms[0]; ++n) {
        double amplitude = 0;
        for (std::size_t k = 0; k < mode.size(); ++k) amplitude += mode[k] * along[k][n];
        for (std::size_t k = 0; k < mode.size(); ++k) smooth_mode[k] += amplitude * along[k][n];
        grid.parts.push_back(amplitude / std::sqrt(2) / size);
      }
      for (std::size_t i = 0; i < errors.size(); ++i)
        smooth[i] += smooth_mode[i / rows] * across[i % rows][m];
    }
    for (std::size_t i = 0; i < errors.size(); ++i) {
      all.push_back(errors[i]);
      halves.push_back(weights_[i] / 2);
      smooth_mean += halves.back() * std::abs(smooth[i]);
      grid.residual += halves.back() * square(errors[i] - smooth[i]);
    }
  }
  const std::size_t worst = grid.take_norms(all, halves);
  const std::size_t point = worst % weights_.size();
  grid.worst = fmt::format("{} at t = {:.4g}, y = {:.4g}", column_names.at(worst / weights_.size()),
                           times_[point / rows], history_.y[point % rows]);
  grid.mean = smooth_mean;
  grid.residual = std::sqrt(grid.residual);
  grid.scatter = grid.residual * std::sqrt(static_cast<double>(grid.parts.size()) /
                                           static_cast<double>(all.size()));
  return grid;
}

void ErrorMap::draw() const {
  constexpr int columns = 320;
  constexpr int lines = 160;
  const std::size_t rows = shares_.size();
  const std::string& file = history_.reading.file;
  Plot in_time{"The rms error across the channel, in " + file, "t", "error", {}, false};
  Plot across{"The rms error over time, in " + file, "y", "error", {}, false};
  for (std::size_t column = 0; column < errors_.size(); ++column) {
    const std::vector<double>& errors = errors_[column];
    const double scale = largest(errors) + 1e-300;
    Picture picture{
        .title = fmt::format("The error of {} in {}", column_names.at(column), file),
        .columns = columns,
        .rows = lines,
        .length = columns,
        .width = lines,
        .grey = {},
        .caption = fmt::format("t runs from 0 to {:.4g} to the right, and y from 0 to {:.4g} "
                               "upwards. Black is {:.2g}, and white is {:+.2g}",
                               times_.back(), history_.front.width, -scale, scale)};
    for (int line = 0; line < lines; ++line) {
      const std::size_t j = nearest(shares_, 1 - (line + 0.5) / lines);
      for (int pixel = 0; pixel < columns; ++pixel) {
        const double error = errors[nearest(shares_in_time_, (pixel + 0.5) / columns) * rows + j];
        picture.grey.push_back(static_cast<std::uint8_t>(127.5 * (1 + error / scale)));
      }
    }
    current_record().pictures.push_back(picture);
    const auto profile = [&](const std::vector<double>& places, const auto& place_of) {
      Series series{column_names.at(column), places, std::vector<double>(places.size())};
      std::vector<double> total(places.size());
      for (std::size_t i = 0; i < errors.size(); ++i) {
        series.y[place_of(i)] += weights_[i] * square(errors[i] / scale);
        total[place_of(i)] += weights_[i];
      }
      for (std::size_t k = 0; k < places.size(); ++k)
        series.y[k] = scale * std::sqrt(series.y[k] / total[k]);
      return series;
    };
    in_time.series.push_back(profile(times_, [&](std::size_t i) { return i / rows; }));
    across.series.push_back(profile(history_.y, [&](std::size_t i) { return i % rows; }));
  }
  current_record().plots.insert(current_record().plots.end(), {in_time, across});
}

}  // namespace detcert
