#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "detcert/flow/scheme.hpp"

struct evp_md_ctx_st;

namespace detcert {

class Sha256 {
 public:
  Sha256();

  Sha256& add(std::string_view bytes);
  /// Adds the first `length` bytes of a file, or all that it has. One that is missing has none.
  Sha256& add_file(const std::filesystem::path& path, std::uintmax_t length = UINTMAX_MAX);
  /// The digest so far, in hexadecimal.
  [[nodiscard]] std::string hex() const;

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

/// Of the time, the window's position, x_s if the scheme keeps it, and the columns from right to
/// left, all as little-endian doubles.
std::string state_sha256(const FlowState& state);

}  // namespace detcert
