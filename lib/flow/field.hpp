#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

namespace detcert {

/// Allocates on cache lines, so that no vector load straddles two. The C library's own aligned
/// allocation is several times slower, which shows in the steps of a small grid.
template <class T>
struct LineAllocator {
  using value_type = T;
  T* allocate(std::size_t count) {
    auto* const bytes = static_cast<unsigned char*>(::operator new(count * sizeof(T) + 64));
    const auto skipped = 64 - reinterpret_cast<std::uintptr_t>(bytes) % 64;
    bytes[skipped - 1] = static_cast<unsigned char>(skipped);
    return reinterpret_cast<T*>(bytes + skipped);
  }
  void deallocate(T* memory, std::size_t /*count*/) {
    auto* const bytes = reinterpret_cast<unsigned char*>(memory);
    ::operator delete(bytes - bytes[-1]);
  }
  bool operator==(const LineAllocator&) const = default;
};
using Values = std::vector<double, LineAllocator<double>>;

/// Columns are padded with zeros to a whole number of the widest vectors.
constexpr std::ptrdiff_t padded(int rows) { return (rows + 7) & ~7; }

/// Cell averages of c = u - 1/2. Column 0 is the rightmost, since the flow is solved leftwards.
/// Column -1 and the two past the last are ghosts.
struct Field {
  Field() = default;
  Field(int column_count, int row_count, double cell_dx, double cell_dy)
      : columns(column_count),
        rows(row_count),
        dx(cell_dx),
        dy(cell_dy),
        values((columns + 3) * pitch()) {}

  [[nodiscard]] std::ptrdiff_t pitch() const { return padded(rows); }
  [[nodiscard]] double* column(int i) { return values.data() + (i + 1) * pitch(); }
  [[nodiscard]] const double* column(int i) const { return values.data() + (i + 1) * pitch(); }
  [[nodiscard]] double x(int i) const { return right - (i + 0.5) * dx; }
  [[nodiscard]] double y(int j) const { return (j + 0.5) * dy; }
  /// Sets the columns from `first` up to, but not including, `end`.
  void fill(int first, int end, double c) {
    for (int i = first; i < end; ++i) std::fill_n(column(i), rows, c);
  }

  int columns = 0;
  int rows = 0;
  double dx = 0;
  double dy = 0;
  double right = 0;  ///< x at the right face of column 0
  Values values;
};

/// Sets `images` rows beyond each wall to their mirror images, and to the images of those.
inline void reflect(double* column, int rows, int images) {
  for (int k = 0; k < images; ++k) {
    column[-1 - k] = column[k];
    column[rows + k] = column[rows - 1 - k];
  }
}

/// One column with room for mirror images beyond the walls.
class WalledColumn {
 public:
  explicit WalledColumn(int rows) : rows_(rows), values_(padded(rows) + 16) {}

  [[nodiscard]] double* data() { return values_.data() + 8; }
  /// Sets two rows beyond each wall.
  void reflect() { detcert::reflect(data(), rows_, 2); }

 private:
  int rows_;
  Values values_;
};

}  // namespace detcert
