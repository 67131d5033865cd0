#pragma once

#include <vector>

#include "reports/figures/figure.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// Throws BadInput if a file is in the way of the page in OUT.
void require_room_for_page(const Path& out, bool overwrite);

/// Writes OUT/index.html, which shows every figure that OUT holds, and the ledger. If the page had
/// more of the ledger than this, it keeps what it had.
void write_gallery(const Path& out, const std::vector<Finding>& ledger);

/// A second copy of the page in OUT, with only the PNG files and manifests. Unless it is to be
/// overwritten, it never takes a draft for a figure of paper quality.
struct SmallGallery {
  Path out, folder;
  std::vector<const Figure*> named;  ///< those that are about to be made
  bool overwrite = false;            ///< which lets only the named ones be drafts

  /// Throws BadInput if it could not take the figures, once they are made.
  void require_room(bool as_drafts) const;
  void renew() const;
};

}  // namespace detcert
