#include "detcert/io/provenance/revision.hpp"

#include <fmt/format.h>

#include "detcert/io/settings/formula_text.hpp"
#include "detcert/model/forcing.hpp"

namespace detcert {
namespace {

int integer_or(const Json& document, const char* key, int missing) {
  return document.has(key) ? static_cast<int>(document[key].integer()) : missing;
}

}  // namespace

std::string forcing_of(const Json& document) {
  return document.has("inputs") && document["inputs"].has("forcing")
             ? document["inputs"]["forcing"].text()
             : Parameters{}.forcing;
}

void add_revisions(Json& document, const FlowState& state) {
  document.add("scheme_revision", state.revision);
  if (state.first_revision != state.revision)
    document.add("first_scheme_revision", state.first_revision);
  if (!state.origin.empty()) document.add("started_from", state.origin);
}

int stored_revision(const Json& document) { return integer_or(document, "scheme_revision", 1); }

int stored_first_revision(const Json& document) {
  return integer_or(document, "first_scheme_revision", stored_revision(document));
}

int current_revision(const Json& document, const std::string& scheme) {
  if (forcing_of(document) != "formula") return scheme_revision(scheme, forcing_of(document));
  return revision_for(scheme, {.formula = parse_formula(document["inputs"]["formula"].text())});
}

std::optional<std::string> revision_warning(const Json& document, const std::string& scheme) {
  // A program's own forcing is not named in the inputs. It is tabulated, as a formula is.
  const int tabulated = scheme_revision(scheme, "formula");
  const int current = stored_revision(document) == tabulated && forcing_of(document) != "formula"
                          ? tabulated
                          : current_revision(document, scheme);
  const int first = stored_first_revision(document);
  if (first == current && stored_revision(document) == current) return std::nullopt;
  return fmt::format(
      "revision {} of the {} scheme computed some or all of this run, and this release has "
      "revision {}, so a new run would give other bits; --overwrite computes it afresh",
      first == current ? stored_revision(document) : first, scheme, current);
}

}  // namespace detcert
