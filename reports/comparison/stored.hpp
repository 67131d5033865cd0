#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "detcert/io/files/files.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// Why a baseline was blessed, and a hash of what it holds.
struct Blessing {
  std::string reason, sha256;
  bool operator==(const Blessing&) const = default;
};

/// What a comparison needs of a certificate.
struct StoredCertificate {
  bool graded = false;  ///< of another solver, and not of `verify`
  Verdict verdict = Verdict::fail;
  Quantity sharpness{};
  Json inputs = Json::Object{};
  std::string isa{};                            ///< of the host
  std::vector<Claim> claims{};                  ///< no two have one id
  std::map<std::string, Blessing> baselines{};  ///< by name; 0.1.0 and 0.2.0 list none
};

/// From the certificate.json of any release, or from its folder. Throws BadInput for anything else.
StoredCertificate read_certificate(const Path& given);

}  // namespace detcert
