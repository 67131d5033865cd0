#pragma once

// Fronts whose waves are known, on which the measures of the cells are tried.

#include <functional>
#include <vector>

#include "detcert/flow/run/simulation.hpp"

namespace detcert {

/// A kink that bounces between the walls. Its place runs round the circle of the channel and its
/// mirror image, and its jump is that of s_y.
struct MadeUpKink {
  std::function<double(double t)> place;
  std::function<double(double t)> jump;
};

struct MadeUpGrid {
  double width = 20;
  int rows = 100;
  double t_end = 200;
  double interval = 0.25;
};

constexpr double made_up_speed = 1.15;

/// Kinks of these jumps, evenly spaced, at the speed above.
std::vector<MadeUpKink> even_kinks(const std::vector<double>& jumps, double width = 20);

/// Arcs of parabolas between the kinks, with u_s = 1 + 2 s_t as the jump condition has it.
FrontHistory kinked_front(const std::vector<MadeUpKink>& kinks, const MadeUpGrid& grid = {});

/// x_s = amplitude cos(k y) cos(speed k t) with k = mode pi / width, and u_s as above.
FrontHistory standing_front(int mode, double amplitude, const MadeUpGrid& grid = {},
                            double speed = made_up_speed);

}  // namespace detcert
