#include "verification/support/known/made_up_fronts.hpp"

#include <cmath>

#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

FrontHistory flat_front(const MadeUpGrid& grid) {
  FrontHistory history{grid.width, {}};
  for (int i = 0; i * grid.interval <= grid.t_end; ++i) {
    history.samples.push_back(
        {i * grid.interval, std::vector<double>(grid.rows), std::vector<double>(grid.rows, 1)});
  }
  return history;
}

}  // namespace

std::vector<MadeUpKink> even_kinks(const std::vector<double>& jumps, double width) {
  std::vector<MadeUpKink> kinks;
  for (const double jump : jumps) {
    const double start =
        1.3 + 2 * width * static_cast<double>(kinks.size()) / static_cast<double>(jumps.size());
    kinks.push_back(
        {[=](double t) { return start + made_up_speed * t; }, [=](double) { return jump; }});
  }
  return kinks;
}

FrontHistory kinked_front(const std::vector<MadeUpKink>& kinks, const MadeUpGrid& grid) {
  FrontHistory history = flat_front(grid);
  const double circle = 2 * grid.width;
  for (Front& front : history.samples) {
    for (const MadeUpKink& kink : kinks) {
      const double place = std::remainder(kink.place(front.time), circle);
      const double speed = kink.place(front.time + 0.5) - kink.place(front.time - 0.5);
      const double jump = kink.jump(front.time);
      for (int j = 0; j < grid.rows; ++j) {
        const double y = (j + 0.5) * grid.width / grid.rows;
        for (double ahead : {y - place, -y - place}) {
          if (ahead < 0) ahead += circle;
          if (ahead < 0) ahead += circle;
          front.x_s[j] += jump * ahead * (1 - ahead / circle) / 2;
          front.u_s[j] -= 2 * speed * jump * (0.5 - ahead / circle);
        }
      }
    }
  }
  return history;
}

FrontHistory standing_front(int mode, double amplitude, const MadeUpGrid& grid, double speed) {
  FrontHistory history = flat_front(grid);
  const double frequency = speed * mode * pi / grid.width;
  for (Front& front : history.samples) {
    for (int j = 0; j < grid.rows; ++j) {
      const double shape = amplitude * std::cos(mode * pi * (j + 0.5) / grid.rows);
      front.x_s[j] = shape * std::cos(frequency * front.time);
      front.u_s[j] -= 2 * frequency * shape * std::sin(frequency * front.time);
    }
  }
  return history;
}

}  // namespace detcert
