#pragma once

#include <vector>

#include "reports/figures/make.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// Writes OUT/index.html, which shows every figure that OUT holds, and the ledger if there is one.
void write_gallery(const Path& out, const std::vector<Finding>& ledger);

/// The same page with only the PNG files and manifests, in another folder.
void write_small_gallery(const Path& out, const std::vector<Finding>& ledger, const Path& folder);

}  // namespace detcert
