#pragma once

#include "detcert/dynamics/krylov.hpp"
#include "detcert/flow/settings.hpp"

namespace detcert {

/// A point of one grid's FlowMap as a point of another's, at the same depths and the same y / W.
/// The flow past the end of the old grid is that at its end. Throws BadInput if only one of them
/// is spectral.
Point resampled(const Point& point, const RunSettings& from, const RunSettings& to);

}  // namespace detcert
