// The bounds stand on this: what could not be bounded never turns into a number or a decision.
#include <algorithm>

#include "verification/proof/ball.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;

DETCERT_CHECK(quick, "proof.unknown-stays-unknown",
              "Ball arithmetic never turns an undefined value into a decision") {
  const Ball unknown = Ball::unknown();
  const Ball round_zero = proof::widened(0, 1);
  const Ball complex(0, 1);
  const std::vector<Ball> undefined{1 / round_zero,
                                    sqrt(proof::widened(-4, 1)),
                                    sqrt(round_zero),
                                    1 + unknown,
                                    exp(-unknown),
                                    erfc(complex),
                                    max(1, unknown),
                                    max(complex, 1),
                                    hull(unknown, 1),
                                    upper(complex),
                                    radius(unknown),
                                    proof::widened(1, unknown),
                                    proof::widened(1, complex),
                                    better_bound(unknown, complex),
                                    abs(unknown),
                                    real(unknown),
                                    proof::product_term({1, unknown}, {1, 1}, 1)};
  claim("operations", "No operation makes a finite ball of what is undefined", "")
      .measured(std::ranges::count_if(undefined, &Ball::is_finite))
      .expected(0, "none")
      .exactly("a count");
  const std::vector<bool> decisions{surely_less(unknown, 1),
                                    surely_less(1, unknown),
                                    surely_less(1, Ball(1)),
                                    surely_less(hull(0, Ball(2)), 1.5),
                                    surely_less(complex, 2),
                                    only_integer(unknown).has_value(),
                                    only_integer(hull(0, Ball(1))).has_value()};
  claim("decisions", "No such ball decides anything, nor do balls that overlap", "")
      .measured(std::ranges::count(decisions, true))
      .expected(0, "none")
      .exactly("a count");
}

}  // namespace
}  // namespace detcert
