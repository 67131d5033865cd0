#pragma once

#include "verification/grading/formats/arrays.hpp"

namespace detcert {

/// The axes of `whole` along which an axis of `part` may run: by the dimension's name, or by its
/// size if it has none or `by_size` is set.
std::vector<std::size_t> axes_for(const Shape& whole, const Shape& part, std::size_t axis,
                                  bool by_size = false);

/// Which array is which column. The values are found by name, and their own dimensions decide their
/// coordinates. What has a wanted name and is passed over goes into the notes.
ColumnPlaces choose_arrays(const ArrayFile& file, const FileRequest& request,
                           std::vector<std::string>& notes);

}  // namespace detcert
