#pragma once

#include "detcert/flow/field.hpp"
#include "detcert/flow/parallel/execution.hpp"

namespace detcert {

/// The soot-foil trace at points of the lab frame:
///   Tr(x, y) = integral over t of |grad v(x, y, t)|.   (4.6)
struct Foil {
  int rows = 0;
  double start = 0;  ///< x of the first pixel, in the lab frame
  double pixel = 0;  ///< their spacing in x
  Values values;     ///< one padded column for each pixel

  [[nodiscard]] int pixels() const {
    return rows == 0 ? 0
                     : static_cast<int>(static_cast<std::ptrdiff_t>(values.size()) / padded(rows));
  }
  [[nodiscard]] double x(int i) const { return start + i * pixel; }
  [[nodiscard]] double* column(int i) { return values.data() + i * padded(rows); }
  [[nodiscard]] const double* column(int i) const { return values.data() + i * padded(rows); }
};

/// Adds `duration` times |grad v| from the field's first `columns`, as they stand at `time`.
void expose(Foil& foil, const Field& field, int columns, double time, double duration,
            const Execution& execution);

}  // namespace detcert
