#pragma once

#include "detcert/flow/run/foil.hpp"

namespace detcert {

/// On one thread.
inline void expose(Foil& foil, const Field& field, int columns, double time, double duration,
                   Isa isa) {
  expose(foil, field, columns, time, duration, Execution{1, isa});
}

}  // namespace detcert
