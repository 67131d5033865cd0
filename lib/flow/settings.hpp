#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "detcert/model/forcing.hpp"

namespace detcert {

/// Everything that decides the result of a run.
struct RunSettings {
  Parameters model{};
  std::string scheme = "captured";  ///< or fitted, or spectral
  double width = 20;
  double length = 0;  ///< behind the shock; 0 leaves it to the model (far_end.hpp)
  double dx = 0.04;
  double dy = 0.2;  ///< rounded so that whole rows fill the width; one row is the 1D model
  double t_end = 100;
  /// The front starts at amplitude cos(mode pi y / width) or, with no mode, at broadband shifts
  /// of the same rms drawn from the seed.
  std::optional<int> mode = std::nullopt;
  std::int64_t seed = 1;
  double amplitude = 0.01;
  double sample_interval = 0.25;
  bool foil = true;
  int y_order = 2;  ///< of the differences in y; the fitted scheme also has 4
  /// Adds kick exp(-xi^2) to u behind the shock, so that u_s starts at 1 + kick. With one row it is
  /// the only disturbance, since a shift of the front merely moves the wave.
  double kick = 0;
  /// Spectral scheme: if set, the spacing grows from dx to this behind the reaction zone, which
  /// makes a great length cheap.
  double far_dx = 0;

  [[nodiscard]] int rows() const;
  /// The depth that fields and foils show: the length, but with far_dx at most 20.
  [[nodiscard]] double shown_length() const;
  /// The cells of the size dx in that depth.
  [[nodiscard]] int columns() const;
  /// Roughly how many values the scheme holds.
  [[nodiscard]] double cells() const;
  [[nodiscard]] double row_height() const { return width / rows(); }
  /// Roughly how many cell-steps the run takes.
  [[nodiscard]] double cost() const;

  bool operator==(const RunSettings&) const = default;
};

/// Throws BadInput if the scheme is unknown.
bool is_spectral(const RunSettings& settings);

/// The largest dx that resolves the forcing.
double coarsest_dx(const Forcing& forcing);

/// Throws BadInput unless the grid resolves the forcing and the run is within the limits of size.
void validate(const RunSettings& settings, const Forcing& forcing);

/// x_s at t = 0 in each row.
std::vector<double> initial_front(const RunSettings& settings);

/// The share of the length, at the far end, in which transverse waves are absorbed.
constexpr double sponge_share = 0.4;

/// The share of v that each column hands on to the next. In the sponge v_x = u_y + mu v, which
/// damps transverse waves but conserves u and leaves a 1D flow untouched.
std::vector<double> sponge_retention(const RunSettings& settings, int columns);

/// The same for a sponge over three quarters of the length, in which mu rises as a cube and not as
/// a square. It reflects far less of the long, slow waves that decide whether cells are stable.
std::vector<double> gentle_sponge_retention(const RunSettings& settings);

}  // namespace detcert
