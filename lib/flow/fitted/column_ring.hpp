#pragma once

#include <algorithm>

#include "detcert/flow/field.hpp"

namespace detcert {

/// Where the columns of a field or of a ring lie.
struct ColumnView {
  [[nodiscard]] double* operator[](int i) const { return data + (i & mask) * pitch; }

  double* data;
  std::ptrdiff_t pitch;
  int mask = ~0;
};

inline ColumnView view_of(Field& field) { return {field.column(0), field.pitch()}; }

/// Columns that become `base` plus `weight` times a term.
struct Share {
  ColumnView columns;
  double weight;
  ColumnView base = columns;
};

/// The latest columns of a field that is never held whole, with two rows beyond each wall.
class ColumnRing {
 public:
  /// The capacity is a power of two.
  ColumnRing(int rows, int capacity)
      : rows_(rows), mask_(capacity - 1), values_(capacity * (padded(rows) + 8) + 8) {}

  [[nodiscard]] ColumnView view() { return {values_.data() + 8, padded(rows_) + 8, mask_}; }
  void assign(int i, const double* column) { std::copy_n(column, rows_, view()[i]); }
  void reflect(int first, int count) {
    for (int i = first; i < first + count; ++i) detcert::reflect(view()[i], rows_, 2);
  }

 private:
  int rows_;
  int mask_;
  Values values_;
};

}  // namespace detcert
