#include "detcert/io/runs/resolution.hpp"

#include "detcert/flow/spectral/spectral.hpp"

namespace detcert {

void add_tails(Json& document, const FlowState& state) {
  if (!state.tails) return;
  document.add("resolution", Json::Object{{"tail_x", state.tails->x}, {"tail_y", state.tails->y}});
}

Tails stored_tails(const Json& document) {
  const Json resolution = document["resolution"];
  return {resolution["tail_x"].number(), resolution["tail_y"].number()};
}

std::optional<std::string> resolution_warning(const FlowState& state) {
  const std::optional<std::string> excess = excess_of(state.tails.value_or(Tails{}), coarse_tails);
  if (!excess) return std::nullopt;
  return "at times the front was barely resolved: " + *excess;
}

}  // namespace detcert
