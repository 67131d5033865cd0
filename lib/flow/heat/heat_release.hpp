#pragma once

#include <functional>

#include "detcert/flow/field.hpp"
#include "detcert/flow/heat/heat_table.hpp"
#include "detcert/flow/parallel/execution.hpp"
#include "detcert/model/forcing.hpp"

namespace detcert {

/// Writes the cell averages of a source for `count` columns from `first`, or returns false if all
/// are zero. The columns must be asked for in order, each once.
using Source = std::function<bool(int first, int count, double* out)>;

/// The shock in each row, padded like a column.
struct ShockLine {
  explicit ShockLine(const Field& field) : depth(field.pitch(), 0), u_s(field.pitch(), 1) {}

  Values depth;  ///< in cells from the right face of column 0
  Values u_s;
};

/// The sources of one run: a Gaussian by its recurrence, and any other forcing from a table.
class HeatRelease {
 public:
  /// For up to `columns` behind the shock. The forcing must outlive this.
  HeatRelease(const Forcing& forcing, double dx, double columns, Isa isa)
      : forcing_(forcing), isa_(isa), table_(forcing, dx, (columns + 2) * dx) {}

  /// `weight` times the forcing, cut at the shock. Threads must take turns to call it.
  Source source(const Field& field, const ShockLine& shock, double weight);
  [[nodiscard]] bool tabulated() const { return !forcing_.gaussian; }

 private:
  const Forcing& forcing_;
  Isa isa_;
  HeatTable table_;
};

/// One such source by itself, with a table of its own.
Source heat_release(const Forcing& forcing, const Field& field, const ShockLine& shock,
                    double weight, Isa isa);

/// The same for a Gaussian, at a few operations a cell.
Source gaussian_heat_release(const GaussianForm& form, const Field& field, const ShockLine& shock,
                             double weight, Isa isa);

}  // namespace detcert
