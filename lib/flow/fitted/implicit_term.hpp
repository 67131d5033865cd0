#pragma once

#include <array>
#include <vector>

#include "detcert/flow/fitted/column_ring.hpp"
#include "detcert/flow/parallel/execution.hpp"

namespace detcert {

/// A backward Euler step of the term that ExplicitTerms leaves out,
///   u_t = -(w - s_y u_far)_y = dx P_yy,
/// where P is u_far s / dx plus the sum of c from the shock. At a column's centre P holds half the
/// column's own change. So with r = dt dx / (2 dy^2) and the second difference d2,
///   (1 - r d2) change = 2 r d2 P.
/// At fourth order d2 / (1 + d2 / 12) stands for d2, which only takes 1/12 off the r on the left.
class ImplicitTerm {
 public:
  /// Of `grid` only the sizes count. `retention` must outlive this.
  ImplicitTerm(const Field& grid, const std::vector<double>& x_s, double c_far, double dt,
               const std::vector<double>& retention, int order, Isa isa);

  /// Steps `count` columns in place, and adds the change to both shares. They come in order from 0.
  void solve(ColumnView stage, int first, int count, Share one, Share other);

  /// The weights of a row, and of those 1, 2 and 3 strides away on either side.
  using Factor = std::array<double, 4>;

  struct State {
    /// One of the columns below, with room for its images.
    [[nodiscard]] double* column(int k) {
      return values.data() + (2 * k + 1) * halo + k * padded(rows);
    }
    enum Column { front, at_face, work, other_work, count };

    int rows;
    int order;
    double r;
    double leak;  ///< dt / (2 dy^2)
    const std::vector<double>& retention;
    std::vector<Factor> factors{};  ///< of the inverse
    std::ptrdiff_t halo = 0;
    Values values{};
  };

 private:
  State state_;
  Isa isa_;
};

}  // namespace detcert
