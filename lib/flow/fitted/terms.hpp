#pragma once

#include "detcert/flow/fitted/front_motion.hpp"
#include "detcert/flow/heat_release.hpp"

namespace detcert {

/// A field that receives `weight` times a term.
struct Recipient {
  Field& field;
  double weight;
};

/// In xi = x - s the model is
///   u_t + (u - s_t) u_xi + v_y - s_y v_xi = f,   (3.4)
///   u_y - s_y u_xi - v_xi = 0.                   (3.5)
/// With w = v + s_y u the second is w_xi = u_y, and with u_far the state far behind the first is
///   u_t = f - (u^2 / 2 - (s_t - s_y^2) u)_xi + s_y u_y + (s_y (u - u_far))_y - (w - s_y u_far)_y.
/// This adds all terms but the last, by third-order WENO and the local Lax-Friedrichs flux.
void add_explicit_terms(const Field& field, const FrontMotion& motion, double c_far,
                        const Source& source, Recipient first, Recipient second, Isa isa);

/// Takes a backward Euler step of the last term in place, and adds the change to the recipients.
void solve_implicit_term(Field& field, const std::vector<double>& x_s, double c_far, double dt,
                         const std::vector<double>& retention, Recipient first, Recipient second,
                         Isa isa);

}  // namespace detcert
