#pragma once

namespace detcert {

/// Where the paper asks the questions that this layer answers.
constexpr const char* conclusions = "section 5";

}  // namespace detcert
