#pragma once

#include <optional>
#include <string>
#include <vector>

#include "detcert/io/tables/table.hpp"
#include "detcert/model/wave.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

// Exact solutions on other people's grids.

/// Points with the size of the cell about each; a size of 0 asks for the point value.
struct Sites {
  std::vector<double> x, y{}, dx{}, dy{};
};

/// The sites of point values.
Sites at_points(std::vector<double> x, std::vector<double> y = {});

/// The same points as midpoints of cells, given one face in x and the wall at y = 0. Nothing if
/// they do not show the cells' sizes.
std::optional<Sites> as_cells(Sites sites, double face_in_x);

constexpr const char* unknown_faces =
    "the points do not show the faces of their cells; give each cell's midpoint, and its size in "
    "columns named dx and dy";

struct ExactTable {
  std::vector<std::string> names;
  Columns columns;
};

/// x, u, f.
ExactTable exact_znd(const Wave& wave, const Sites& sites);

/// x, y, u, v, source.
ExactTable exact_manufactured(const Sites& sites, double time);

/// x, y, u, v, x_s: the ZND wave, with its front at amplitude cos(ell y), plus the mode of sigma.
ExactTable exact_eigenfunction(const Wave& wave, double ell, Complex sigma, double amplitude,
                               const Sites& sites);

}  // namespace detcert
