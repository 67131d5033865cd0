#pragma once

#include "verification/grading/formats/arrays.hpp"

namespace detcert {

/// Throws BadInput with the cause, unless a call of the netCDF library went well.
void check_netcdf(int status);

struct NetcdfVariable {
  int group;
  int id;

  /// An attribute that is a text, or "".
  [[nodiscard]] std::string text(const char* attribute) const;
  /// Unpacked, by the attributes of the netCDF User's Guide and the CF conventions. Throws BadInput
  /// with the place of a value that is missing.
  [[nodiscard]] ArrayValues values(const Shape& shape) const;
};

}  // namespace detcert
