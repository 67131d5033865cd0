#include <fmt/format.h>

#include <utility>

#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {

std::string read_bytes(const Path& path, int megabytes) {
  const auto require_within_limit = [&](std::uintmax_t size) {
    if (size <= static_cast<std::uintmax_t>(megabytes) << 20) return;
    throw BadInput(fmt::format("{}: is larger than the limit of {} MB", path.string(), megabytes));
  };
  std::error_code unknown;
  const std::uintmax_t size = file_size(path, unknown);
  if (unknown == std::errc::is_a_directory)
    throw BadInput(path.string() + ": is a folder, not a file");
  if (!unknown) require_within_limit(size);
  std::string bytes;
  read_pieces(path, [&](std::string_view piece) {
    require_within_limit(bytes.append(piece).size());
    return true;
  });
  return bytes;
}

std::string text_of(std::string bytes, const std::string& origin) {
  bytes = decode_text(std::move(bytes));
  if (bytes.find('\0') != std::string::npos) throw BadInput(origin + ": is not a text file");
  return bytes;
}

std::string read_text(const Path& path, int megabytes) {
  return text_of(read_bytes(path, megabytes), path.string());
}

}  // namespace detcert
