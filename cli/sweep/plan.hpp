#pragma once

#include <string>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// A grid of points, from a sweep file.
struct SweepPlan {
  enum class Task { spectrum, simulate };

  Task task = Task::spectrum;
  Json::Object fixed;  ///< the settings that every point has
  Json::Object axes;   ///< a list of values for each setting that varies; the last varies fastest
  Json::Object defaults;  ///< for what neither names, if that is not to be chosen

  [[nodiscard]] std::size_t size() const;
  /// The values of the axes at one point.
  [[nodiscard]] Json::Object point(std::size_t index) const;
};

SweepPlan read_plan(const Path& path);
Json to_json(const SweepPlan& plan);

}  // namespace detcert
