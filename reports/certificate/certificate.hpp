#pragma once

#include <string>

#include "detcert/io/files/files.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// Times and the host stand apart, under "run". All else is the same for the same build.
Json to_json(const Certificate& certificate);
std::string to_junit(const Certificate& certificate);
/// One page that needs no other file.
std::string to_html(const Certificate& certificate);

/// Removes an earlier certificate, so that a run that is cut short leaves no verdict behind.
void withdraw_certificate(const Path& folder);

/// Writes junit.xml, index.html and, last, certificate.json.
void write_certificate(const Certificate& certificate, const Path& folder);

}  // namespace detcert
