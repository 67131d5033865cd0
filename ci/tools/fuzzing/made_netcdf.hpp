#pragma once

#include <cstdint>
#include <string>

namespace detcert {

/// A netCDF file whose groups, dimensions, variables and attributes the bytes choose. Raw bytes
/// would fuzz the netCDF library, and not our reader.
std::string made_netcdf(const std::uint8_t* bytes, std::size_t size);

}  // namespace detcert
