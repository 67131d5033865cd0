#pragma once

// A short run from a strongly bent front. Nothing runs towards the shock faster than u - 1/2, so
// the far end cannot reach it, and two runs can be compared point by point.

#include <vector>

#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"

namespace detcert {

/// It starts from u_0(x - s(y)). The defaults are the standard case.
struct Transient {
  Parameters model{.alpha = 4.5};
  double width = 5;
  std::vector<double> start{0, 0.3};  ///< s is the sum of start[m] cos(m pi y / width)
  double end = 8;

  bool operator==(const Transient&) const = default;
};

/// cos(m pi y / W) for each of these y / W, and each m under `modes`.
using Cosines = std::vector<std::vector<double>>;
Cosines cosines_at(const std::vector<double>& shares, std::size_t modes);
/// y / W at the centres of even rows.
std::vector<double> row_centres(std::size_t rows);

/// A front at any t and y: cosines across the channel, and polynomials between even samples.
struct FrontSeries {
  std::vector<Front> modes;  ///< their x_s and u_s are the cosines' amplitudes

  [[nodiscard]] std::size_t size() const { return modes.front().x_s.size(); }
  [[nodiscard]] Front at(double time, const Cosines& cosines) const;
};

/// Of samples at even times and on even rows.
FrontSeries series_of(const std::vector<Front>& samples);

struct TransientGrid {
  SchemeKind scheme;
  double dx;
  int rows;
};

/// The fitted scheme is of fourth order in y here.
FrontSeries run_transient(const Transient& transient, const TransientGrid& grid);

/// x_s and u_s of one front less those of the other, at the first one's own samples and rows.
std::vector<double> differences(const FrontSeries& one, const FrontSeries& other);

/// The mean size of those differences, in x_s and in u_s.
struct FrontError {
  double x_s, u_s;
  [[nodiscard]] double both() const { return (x_s + u_s) / 2; }
};
FrontError mean_error(const FrontSeries& one, const FrontSeries& other);

/// What is asked of a reference, in x_s and u_s at every t and y.
constexpr double transient_accuracy = 1e-8;

struct ExactTransient {
  FrontSeries front;
  double error;  ///< the largest, which is over the accuracy only if that would cost too much
};

/// By the spectral scheme, on ever finer grids. Throws BadInput if the front does not stay smooth.
ExactTransient exact_transient(const Transient& transient, double accuracy, int threads);

/// The coarsest of those grids, made finer by a factor.
TransientGrid transient_grid(const Transient& transient, SchemeKind scheme, double refinement);

}  // namespace detcert
