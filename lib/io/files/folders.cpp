#include <fcntl.h>
#include <pwd.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>

#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/files/stop.hpp"

namespace detcert {
namespace {

constexpr const char* unwritable = "the folder cannot be written";

BadInput in_use(const Path& folder) {
  return BadInput{folder.string() +
                  ": another detcert is writing to this folder; wait for it, or use another"};
}

/// Whether the name still leads to this open file.
bool is_named(const Descriptor& file, const Path& name) {
  struct stat held {};
  struct stat named {};
  if (::fstat(file.number, &held) == 0 && ::stat(name.c_str(), &named) == 0)
    return held.st_ino == named.st_ino && held.st_dev == named.st_dev;
  if (errno == ENOENT || errno == ESTALE) return false;
  throw FileError(file_message(name, "cannot be locked", errno));
}

}  // namespace

void make_folder(const Path& folder) {
  std::error_code error;
  create_directories(folder, error);
  if (error) throw_file_error(folder, unwritable, error.value());
}

void remove_empty_folders(const Path& folder, const Path& name) {
  for (Path above = name.parent_path(); !above.empty(); above = above.parent_path())
    ::rmdir((folder / above).c_str());
}

void sync_folder(const Path& folder) {
  const Descriptor opened(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (opened.number < 0 ? errno != EACCES : ::fsync(opened.number) != 0 && !is_unsupported(errno))
    throw FileError(file_message(folder, "cannot be written", errno));
}

std::string with_home(const std::string& path) {
  if (!path.starts_with('~')) return path;
  const std::string first = path.substr(0, path.find('/'));
  const passwd* const user = first == "~" ? nullptr : ::getpwnam(first.c_str() + 1);
  const char* const home = first == "~" ? std::getenv("HOME") : user ? user->pw_dir : nullptr;
  if (home == nullptr || *home == 0)
    throw BadInput("'" + path + "': there is no home folder " + first +
                   "; write the whole path, or begin it with ./ if the name is meant as it stands");
  return home + path.substr(first.size());
}

// The iterator's own exception does not name the folder.
std::vector<Path> entries_of(const Path& folder) {
  std::vector<Path> entries;
  if (!is_directory(folder)) return entries;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error); !error && entry != end(entry);
       entry.increment(error))
    entries.push_back(entry->path());
  if (error) throw_file_error(folder, "cannot be read", error.value());
  std::ranges::sort(entries);
  return entries;
}

void require_writable(const Path& folder) {
  make_folder(folder);
  // Permissions do not show a read-only or virtual file system, so make a file.
  std::string probe = (folder / ".probe-XXXXXX").string();
  const Descriptor made(::mkstemp(probe.data()));
  if (made.number < 0) throw_file_error(folder, unwritable, errno);
  ::unlink(probe.c_str());
}

// NFS sends the lock of a regular file to its server, but keeps that of a folder on this node.
FolderLock::FolderLock(const Path& folder, const Warn& warn) {
  const Path path = folder / ".detcert.lock";
  make_folder(folder);
  Descriptor file(::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (const int error = errno; file.number < 0)
    throw_file_error(::access(path.c_str(), F_OK) == 0 ? path : folder, unwritable, error);
  if (::flock(file.number, LOCK_EX | LOCK_NB) == 0) {
    // Its holder may have removed it since it was opened, and a third process made it anew.
    if (!is_named(file, path)) throw in_use(folder);
  } else if (errno == EWOULDBLOCK) {
    throw in_use(folder);
  } else if (errno != ENOLCK && !is_unsupported(errno)) {
    throw FileError(file_message(path, "cannot be locked", errno));
  } else if (warn) {
    warn(file_message(folder, "nothing keeps a second detcert out, since it cannot be locked",
                      errno));
  }
  file_ = std::make_unique<Temporary>(path);
  descriptor_ = std::exchange(file.number, -1);
}

FolderLock::~FolderLock() {
  file_.reset();
  ::close(descriptor_);
}

}  // namespace detcert
