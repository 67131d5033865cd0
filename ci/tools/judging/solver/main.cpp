// judged_solver [NAME=VALUE]...  prints t,y,x_s,u_s, or with field=1 x,y,u.

#include <cstdio>
#include <map>
#include <memory>
#include <random>
#include <string>

#include "captured.hpp"
#include "fitted.hpp"
#include "stepper.hpp"

namespace judged {
namespace {

#define NAMED(name) \
  { #name, &Setup::name }
const std::map<std::string, double Setup::*> members{
    NAMED(alpha),        NAMED(beta),  NAMED(zeta),         NAMED(fixed_heat), NAMED(width),
    NAMED(length),       NAMED(end),   NAMED(interval),     NAMED(bend),       NAMED(seed),
    NAMED(kick),         NAMED(field), NAMED(manufactured), NAMED(captured),   NAMED(cells),
    NAMED(rows),         NAMED(order), NAMED(stretch),      NAMED(courant),    NAMED(sponge),
    NAMED(sponge_share), NAMED(flux),  NAMED(frame),        NAMED(slant),      NAMED(v_y),
    NAMED(u_y),          NAMED(shear), NAMED(heat),         NAMED(follows),    NAMED(speed),
    NAMED(jump),         NAMED(wall),  NAMED(lag),          NAMED(euler)};

Values first_front(const Setup& setup) {
  Values front(static_cast<std::size_t>(setup.rows));
  std::mt19937 random(static_cast<unsigned>(setup.seed));
  for (int mode = 1; mode <= (setup.seed == 0 ? 1 : setup.width / 2); ++mode) {
    const double size = setup.seed == 0 ? 1 : static_cast<double>(random()) / 0x1p32 - 0.5;
    for (int j = 0; j < setup.rows; ++j)
      front[j] += setup.bend * size * std::cos(mode * pi * setup.y(j) / setup.width);
  }
  return front;
}

void run(const Setup& setup) {
  const std::unique_ptr<Method> method =
      setup.captured != 0 ? std::unique_ptr<Method>(std::make_unique<Captured>(setup))
                          : std::make_unique<Fitted>(setup);
  Stepper stepper(setup, *method);
  Values state = method->start(first_front(setup));
  const int rows = static_cast<int>(setup.rows);
  // The step keeps its ratio to the spacing, so the last one before a sample may be short.
  const double dt = setup.courant * (method->depths[1] - method->depths[0]);
  std::puts(setup.field != 0 ? "x,y,u" : "t,y,x_s,u_s");
  double time = 0;
  for (int sample = 0; time < setup.end; ++sample) {
    const double until = std::min(sample * setup.interval, setup.end);
    for (; time < until - 1e-9; time += std::min(dt, until - time))
      stepper.step(time, std::min(dt, until - time), state);
    time = until;
    for (int j = 0; j < rows && setup.field == 0; ++j) {
      const auto [x_s, u_s] = method->shock(state, j);
      if (!(std::abs(u_s) < 10)) return;  // it has blown up, and leaves what it has written
      std::printf("%.15g,%.17g,%.17g,%.17g\n", time, setup.y(j), x_s, u_s);
    }
  }
  for (int at = 0; at < rows * std::ssize(method->depths) && setup.field != 0; ++at)
    std::printf("%.17g,%.17g,%.17g\n", 6 * setup.manufactured - method->depths[at / rows],
                setup.y(at % rows), state[at]);
}

}  // namespace
}  // namespace judged

int main(int count, char** words) {
  judged::Setup setup;
  for (const std::string& word : std::vector<std::string>(words + 1, words + count)) {
    const std::size_t sign = word.find('=');
    setup.*judged::members.at(word.substr(0, sign)) = std::stod(word.substr(sign + 1));
  }
  setup.rows += setup.rows > 1 ? setup.wall : 0;
  judged::run(setup);
}
