#include "detcert/io/runs/resolution.hpp"

#include <fmt/format.h>

namespace detcert {

void add_tails(Json& document, const FlowState& state) {
  if (!state.tails) return;
  document.add("resolution", Json::Object{{"tail_x", state.tails->x}, {"tail_y", state.tails->y}});
}

Tails stored_tails(const Json& document) {
  const Json& resolution = document["resolution"];
  return {resolution["tail_x"].number(), resolution["tail_y"].number()};
}

std::string resolution_text(const FlowState& state) {
  if (!state.tails) return "";
  return fmt::format(
      "At the front, the highest modes held at most {:.2g} of u in x and {:.2g} in y.\n",
      state.tails->x, state.tails->y);
}

std::optional<std::string> resolution_warning(const FlowState& state) {
  if (!state.tails) return std::nullopt;
  const bool across = state.tails->y > coarse_tails.y;
  if (!across && state.tails->x <= coarse_tails.x) return std::nullopt;
  return fmt::format(
      "at times the front was barely resolved: the tail of its modes in {0} reached {1:.2g}. If a "
      "smaller d{0} does not shrink that, a weak shock has reached the front; use --scheme fitted",
      across ? 'y' : 'x', across ? state.tails->y : state.tails->x);
}

}  // namespace detcert
