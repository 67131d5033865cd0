#pragma once

#include <functional>
#include <string>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// Keeps the references that a grade computes, for later grades by the same program.
struct ReferenceStore {
  Path folder{};
  int threads = 1;  ///< on which to compute one; they change no bit

  /// What `compute` gave for these inputs. A file that has changed since is made anew.
  [[nodiscard]] Json keep(const std::string& kind, const Json& inputs,
                          const std::function<Json()>& compute) const;
};

/// The numbers of a JSON list.
std::vector<double> numbers_in(const Json& list);

}  // namespace detcert
