#pragma once

namespace detcert {

/// Claims that what each figure of the cells shows is still seen when its own runs are repeated in
/// a domain three times as long.
void check_figures_in_long_domain();

}  // namespace detcert
