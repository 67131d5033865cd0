#include "detcert/io/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

#include "detcert/io/text.hpp"

namespace detcert {
namespace {

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

std::string read_bytes(const Path& path, int megabytes) {
  const auto failure = [&](const std::string& cause) {
    return BadInput(fmt::format("{}: {}", path.string(), cause));
  };
  std::ifstream file(path, std::ios::binary);
  if (!file) throw failure("cannot be read: " + last_error());
  if (is_directory(path)) throw failure("is a folder, not a file");
  const std::size_t limit = static_cast<std::size_t>(megabytes) << 20;
  const std::uintmax_t known_size = is_regular_file(path) ? file_size(path) : 0;
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (std::max<std::uintmax_t>(known_size, bytes.size()) <= limit && file) {
    file.read(buffer.data(), buffer.size());
    bytes.append(buffer.data(), file.gcount());
  }
  if (file.bad()) throw failure("cannot be read: " + last_error());
  if (file || bytes.size() > limit)
    throw failure(fmt::format("is larger than the limit of {} MB", megabytes));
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

OutputFile::OutputFile(Path path, std::uintmax_t keep)
    : path_(std::move(path)),
      descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  check(descriptor_ >= 0 && ::ftruncate(descriptor_, static_cast<off_t>(keep)) == 0);
}

OutputFile::~OutputFile() { ::close(descriptor_); }

void OutputFile::check(bool succeeded) const {
  if (!succeeded)
    throw ComputationError(fmt::format("{}: cannot be written: {}", path_.string(), last_error()));
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    check(written >= 0 || errno == EINTR);
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void OutputFile::reserve(std::uintmax_t bytes) {
  errno = ::posix_fallocate(descriptor_, 0, static_cast<off_t>(bytes));
  check(errno == 0 || errno == EOPNOTSUPP || errno == EINTR);
}

void OutputFile::sync() { check(::fsync(descriptor_) == 0); }

void replace_file(const Path& path, const std::function<void(const Path&)>& write) {
  const Path temporary = path.string() + ".tmp";
  try {
    write(temporary);
    OutputFile(temporary, file_size(temporary)).sync();
    rename(temporary, path);
  } catch (...) {
    std::error_code ignored;
    remove(temporary, ignored);
    throw;
  }
}

void write_file(const Path& path, std::string_view bytes) {
  replace_file(path, [&](const Path& temporary) { OutputFile(temporary).write(bytes); });
}

void require_writable(const Path& folder) {
  const auto unwritable = [&](const std::string& cause) {
    return BadInput(fmt::format("{}: the folder cannot be written: {}", folder.string(), cause));
  };
  std::error_code error;
  create_directories(folder, error);
  if (error) throw unwritable(error.message());
  // Permissions do not show a read-only or virtual file system, so make a file.
  std::string probe = (folder / ".probe-XXXXXX").string();
  const int made = ::mkstemp(probe.data());
  if (made < 0) throw unwritable(last_error());
  ::unlink(probe.c_str());
  ::close(made);
}

FolderLock::FolderLock(const Path& folder) {
  require_writable(folder);
  descriptor_ = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    ::close(descriptor_);
    throw BadInput(
        fmt::format("{}: another detcert is writing to this folder; wait for it, or use another",
                    folder.string()));
  }
}

FolderLock::~FolderLock() { ::close(descriptor_); }

}  // namespace detcert
