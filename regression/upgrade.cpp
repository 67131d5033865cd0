#include "detcert/io/provenance/upgrade.hpp"

#include "regression/baseline.hpp"

namespace detcert {
namespace {

/// 0.1.0 counted cells by the front's rises and falls. That agrees with the tracks of the waves,
/// unless these are strong.
void note_the_counter(Baseline& baseline) {
  for (StoredValue& stored : baseline.physics) {
    if (stored.name != "count" && stored.name != "mean_count") continue;
    stored.basis +=
        "; detcert 0.1.0 counted it, and read strong waves too high, so bless the case again if "
        "this fails";
  }
}

/// The ledger of 0.1.0 had no verdicts "error" and "addition". It ends with its verdicts on cells,
/// which rest on one scheme, where today's need two.
void restate_verdicts(Baseline& baseline) {
  bool is_on_cells = false;
  for (StoredValue& stored : baseline.physics) {
    const auto was = [&](const char* id, PaperVerdict verdict) {
      return stored.name == id && stored.value == Quantity{to_text(verdict)};
    };
    using enum PaperVerdict;
    if (was("printed-function", conditional)) stored.value = to_text(error);
    if (was("chapman-jouguet", reproduced)) stored.value = to_text(addition);
    is_on_cells = is_on_cells || stored.name == "stable-recovers";
    if (is_on_cells) stored.name += ", by revision 1 of the captured scheme alone";
  }
}

}  // namespace

void upgrade(Baseline& baseline, const Json& stored) {
  const Json packed = stored.has("scheme_revisions") ? stored["scheme_revisions"] : Json::Object{};
  const std::string forcing =
      baseline.inputs.has("forcing") ? baseline.inputs["forcing"].text() : "gaussian";
  for (const std::string& scheme : all_schemes) {
    const auto number = static_cast<int>(packed.has(scheme) ? packed[scheme].integer() : 1);
    baseline.revisions[scheme] = unpacked_revision(number, scheme_kind(scheme), forcing);
  }
  for (const char* later : {"relief", "triple-points"}) {
    if (!baseline.has(later)) baseline.unmeasured.insert(later);
  }
  if (stored.has("counter") && stored["counter"].text() != "swings") return;
  note_the_counter(baseline);
  restate_verdicts(baseline);
}

}  // namespace detcert
