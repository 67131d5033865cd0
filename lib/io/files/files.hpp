#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "detcert/numerics/error.hpp"

namespace detcert {

using Path = std::filesystem::path;

/// The disk is full, or failed. The message names the file and the cause.
struct FileError : ComputationError {
  using ComputationError::ComputationError;
};

/// "PATH: WHAT: the system's words for the error"
std::string file_message(const Path& path, std::string_view what, int error);

/// Told of something that the user should know, but that stops nothing.
using Warn = std::function<void(const std::string&)>;

/// A file or pipe of at most `megabytes`. Throws BadInput or FileError with the cause.
std::string read_bytes(const Path& path, int megabytes);
/// Bytes decoded. Throws BadInput, which names `origin`, if they are no text.
std::string text_of(std::string bytes, const std::string& origin);
std::string read_text(const Path& path, int megabytes = 16);

/// Calls `action`, and puts `place` in front of the message of any BadInput.
template <class Action>
auto in_place(const std::string& place, const Action& action) {
  try {
    return action();
  } catch (const BadInput& error) {
    throw BadInput(place + ": " + error.what());
  }
}

/// An open file. Every failure to write is a FileError.
class OutputFile {
 public:
  /// Keeps the first `keep` bytes, and appends to them.
  explicit OutputFile(Path path, std::uintmax_t keep = 0);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  /// Makes sure that the disk has room for a file of this size, where its file system can.
  void reserve(std::uintmax_t bytes);
  void sync();
  /// NFS may report a failed write only here. The destructor cannot.
  void close();

 private:
  void check(bool succeeded) const;

  Path path_;
  int descriptor_ = -1;
};

/// Has `write` make the file under a temporary name, then renames it, so that `path` is always
/// whole.
void replace_file(const Path& path, const std::function<void(const Path& temporary)>& write);
void write_file(const Path& path, std::string_view bytes);
void copy_whole(const Path& from, const Path& to);

/// With a leading ~ or ~USER replaced, as a shell would. Throws BadInput if there is no such home.
std::string with_home(const std::string& path);

/// What a folder holds, in order. Nothing if there is no such folder.
std::vector<Path> entries_of(const Path& folder);

/// Creates a folder. Throws BadInput if it cannot be written.
void require_writable(const Path& folder);

/// Creates a folder and holds it against other processes. The system lets go of it however this
/// process ends. Throws BadInput if it cannot be written or is in use. On a file system without
/// locks it only warns.
class FolderLock {
 public:
  explicit FolderLock(const Path& folder, const Warn& warn = nullptr);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  std::unique_ptr<class Temporary> file_;
  int descriptor_ = -1;
};

}  // namespace detcert
