#include "detcert/compat/fitted_terms.hpp"

namespace detcert {

void add_explicit_terms(const Field& field, const FrontMotion& motion, double c_far,
                        const Source& source, Recipient first, Recipient second, Isa isa) {
  ExplicitTerms terms(field, motion, c_far, isa);
  ColumnRing stage(field.rows, 4);
  Values heat(field.pitch());
  for (int i = -1; i < 2; ++i) stage.assign(i, field.column(i));
  for (int i = 0; i < field.columns; ++i) {
    stage.assign(i + 2, field.column(i + 2));
    terms.add(stage, i, 1, source(i, 1, heat.data()) ? heat.data() : nullptr,
              {view_of(first.field), first.weight}, {view_of(second.field), second.weight});
  }
}

void solve_implicit_term(Field& field, const std::vector<double>& x_s, double c_far, double dt,
                         const std::vector<double>& retention, Recipient first, Recipient second,
                         Isa isa) {
  if (field.rows == 1) return;
  ImplicitTerm(field, x_s, c_far, dt, retention, 2, isa)
      .solve(view_of(field), 0, field.columns, {view_of(first.field), first.weight},
             {view_of(second.field), second.weight});
}

}  // namespace detcert
