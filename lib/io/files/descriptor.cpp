#include "detcert/io/files/descriptor.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace detcert {

std::string file_message(const Path& path, std::string_view what, int error) {
  return fmt::format("{}: {}: {}", path.string(), what, std::generic_category().message(error));
}

void throw_file_error(const Path& path, std::string_view what, int error) {
  constexpr std::array of_the_path{ENOENT, ENOTDIR, EISDIR, EEXIST, ELOOP, ENAMETOOLONG,
                                   EACCES, EPERM,   EROFS,  EINVAL, ENXIO};
  if (std::ranges::count(of_the_path, error) > 0) throw BadInput(file_message(path, what, error));
  throw FileError(file_message(path, what, error));
}

// A stream would take a failed read for the end of the file.
void read_pieces(const Descriptor& file, const Path& name,
                 const std::function<bool(std::string_view)>& visit) {
  std::string buffer(std::size_t{1} << 16, 0);
  for (;;) {
    const ssize_t count = ::read(file.number, buffer.data(), buffer.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw_file_error(name, "cannot be read", errno);
    if (count == 0 || !visit({buffer.data(), static_cast<std::size_t>(count)})) return;
  }
}

void read_pieces(const Path& path, const std::function<bool(std::string_view)>& visit) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number < 0) throw_file_error(path, "cannot be read", errno);
  read_pieces(file, path, visit);
}

}  // namespace detcert
