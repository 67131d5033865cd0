#pragma once

// A 2D solver for the judge, written from docs/using/grading.md. It shares nothing with the
// library, and each of its terms can be made wrong from the command line.

#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

namespace judged {

using Values = std::vector<double>;
constexpr double pi = std::numbers::pi;

struct Setup {
  double alpha = 4.5, beta = 0.1, zeta = 1.05;
  double fixed_heat = 0;  ///< 1 for the forcing gaussian-fixed
  double width = 5, length = 8, end = 8, interval = 0.25;
  double bend = 0.3;  ///< of the front's first mode
  double seed = 0;    ///< if not 0, the front has random long modes of about that size
  double kick = 0;    ///< a bump in u behind the shock
  double manufactured = 0, captured = 0;
  double field = 0;  ///< 1 prints u at the end, and not the front
  double cells = 96, rows = 12, order = 2;
  double stretch = 0;  ///< the depth is length sinh(stretch z) / sinh(stretch), with z even
  double courant = 0.8;
  double sponge = 8, sponge_share = 0.4;  ///< the integral of mu, and where it is

  // Factors on the terms, which a right solver leaves at 1.
  double flux = 1;     ///< u^2 / 2
  double frame = 1;    ///< s_t u in the flux
  double slant = 1;    ///< s_y v in the flux
  double v_y = 1;      ///< in the equation for u
  double u_y = 1;      ///< in w_xi = u_y
  double shear = 1;    ///< s_y u in w
  double heat = 1;     ///< f
  double follows = 1;  ///< how the amplitude of f follows u_s
  double speed = 1;    ///< u_s / 2 in the jump condition
  double jump = 1;     ///< s_y^2 in it
  // Slips, which a right solver leaves at 0.
  double wall = 0;   ///< rows that lie on the walls are mirrored as if they were half a cell inside
  double lag = 0;    ///< f has the u_s from the start of the step
  double euler = 0;  ///< the step is of first order

  [[nodiscard]] double dy() const { return width / (rows - wall); }
  [[nodiscard]] double y(int row) const { return (row + (1 - wall) / 2) * dy(); }
  [[nodiscard]] double delta() const { return std::sqrt(1 - 1 / (zeta * zeta)) / 2; }
  [[nodiscard]] double induction(double u_s) const { return std::pow(u_s, -alpha); }
  [[nodiscard]] double amplitude(double induction) const {
    const double felt = 1 + follows * (1 - fixed_heat) * (induction - 1);
    return 1 / (4 * zeta * zeta * std::erfc(-felt / (2 * std::sqrt(beta))));
  }
  /// f over its amplitude, at a distance from its peak.
  [[nodiscard]] double bell(double distance) const {
    const double exponent = distance * distance / (4 * beta);
    return exponent > 40 ? 0 : heat * std::exp(-exponent) / std::sqrt(4 * pi * beta);
  }
  [[nodiscard]] double steady(double depth) const {
    return 0.5 + std::sqrt(delta() * delta() +
                           amplitude(1) * std::erfc((depth - 1) / (2 * std::sqrt(beta))));
  }
  /// The integral of mu from the shock.
  [[nodiscard]] double damping(double depth) const {
    return sponge * std::pow(std::max(1 + (depth / length - 1) / sponge_share, 0.0), 3);
  }
};

/// The state is u, column by column from the right, and then whatever else the method needs.
class Method {
 public:
  virtual ~Method() = default;

  [[nodiscard]] virtual Values start(const Values& front) const = 0;
  /// `felt` is the state whose u_s the forcing has.
  virtual void find_rates(double time, const Values& state, const Values& felt, Values& rates) = 0;
  /// x_s and u_s in a row.
  [[nodiscard]] virtual std::pair<double, double> shock(const Values& state, int row) const = 0;

  Values depths;  ///< of the columns, from the right end
};

}  // namespace judged
