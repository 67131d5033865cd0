#pragma once

#include <functional>
#include <memory>

#include "detcert/dynamics/krylov.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// How a long computation is run. No choice here changes its result.
struct Effort {
  int threads = 1;
  /// Told the share of the whole work that was just done, from any thread.
  std::function<void(double share)> progress = [](double /*share*/) {};
};

struct Estimate {
  double value = 0;
  double error = 0;
};

/// The grid with both spacings about `factor` times as large, by the same factor. Throws BadInput
/// if that is too coarse for the forcing.
RunSettings coarsened(RunSettings grid, double factor, const Forcing& forcing);

/// The spectral scheme if the grid names it, or else the fitted one with the gentle sponge, as a
/// continuous map of points. A point holds the scheme's columns, and then x_s less its mean, which
/// takes the translation in x out of every spectrum. The captured scheme would not do: it jumps
/// whenever a shock changes cell.
class FlowMap {
 public:
  /// Steps have one length, since a step that adapts makes the map jump too.
  /// It is dx at first, or 2 dx under the spectral scheme.
  FlowMap(const RunSettings& grid, const Forcing& forcing);

  /// The start that the settings describe.
  [[nodiscard]] const Point& start() const { return start_; }
  /// A smooth disturbance of norm 1, with every wall mode up to ell = 2 and the planar one.
  [[nodiscard]] Point disturbance(std::int64_t seed) const;
  Front front(const Point& point);

  /// Goes on for a time, and shortens the step until the scheme has no need to divide it.
  Point fit_step(const Point& point, double duration);
  Point after(const Point& point, double duration);

  struct Return {
    Point point;
    double time;
  };
  /// Goes on until a signal next crosses zero, upwards for a `sign` of 1 and downwards for -1. It
  /// is the part of x_s in cos(mode pi y / W), or with one row 1 - u_s. Throws ComputationError if
  /// it does not.
  Return next_crossing(const Point& point, int mode, int sign);

  double step;

 private:
  void load(const Point& point);
  void advance(double until);

  RunSettings grid_;
  std::unique_ptr<Wave> wave_;
  std::unique_ptr<Scheme> scheme_;
  FlowState state_;
  Point start_;
};

}  // namespace detcert
