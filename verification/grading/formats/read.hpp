#pragma once

#include <string>
#include <string_view>

#include "detcert/io/tables/table.hpp"
#include "verification/grading/formats/request.hpp"

namespace detcert {

/// Throws BadInput if `count` numbers, at 8 bytes each, are past the limit on a file's size.
void require_room(double count);

/// The wanted columns of a file in any format of docs/using/grading-files.md, which its first bytes
/// tell. They are finite, of one length and not empty, and each has a quantum; or it throws
/// BadInput with the file and the cause.
TableReading read_columns(const Path& path, const FileRequest& request);

/// The same from the file's bytes. `origin` names it in messages.
TableReading parse_any_format(std::string bytes, const FileRequest& request,
                              const std::string& origin);

// The readers of single formats.

TableReading parse_npy(std::string_view bytes, const FileRequest& request);
TableReading parse_npz(std::string_view bytes, const FileRequest& request);
TableReading parse_netcdf(std::string& bytes, const FileRequest& request);
bool is_tecplot(std::string_view text);
TableReading parse_tecplot(std::string_view text, const FileRequest& request);

}  // namespace detcert
