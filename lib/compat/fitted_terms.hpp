#pragma once

// The two terms of the fitted scheme, each over a whole field. A step takes them column by column.

#include "detcert/flow/fitted/explicit_terms.hpp"
#include "detcert/flow/fitted/implicit_term.hpp"
#include "detcert/flow/heat/heat_release.hpp"

namespace detcert {

/// A field that receives `weight` times a term.
struct Recipient {
  Field& field;
  double weight;
};

/// Adds ExplicitTerms to the recipients.
void add_explicit_terms(const Field& field, const FrontMotion& motion, double c_far,
                        const Source& source, Recipient first, Recipient second, Isa isa);

/// Takes a step of ImplicitTerm in place, and adds the change to the recipients.
void solve_implicit_term(Field& field, const std::vector<double>& x_s, double c_far, double dt,
                         const std::vector<double>& retention, Recipient first, Recipient second,
                         Isa isa);

}  // namespace detcert
