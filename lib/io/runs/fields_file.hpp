#pragma once

#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/files/files.hpp"

namespace detcert {

/// u, v, f, the front and the soot foil, as netCDF-4 with coordinates.
void write_fields(const Path& path, Simulation& simulation);

}  // namespace detcert
