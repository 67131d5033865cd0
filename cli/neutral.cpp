#include "detcert/stability/neutral.hpp"

#include <cmath>
#include <optional>

#include "cli/shell/common.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

Outcome neutral(const Arguments& arguments) {
  Parameters model = model_from(arguments);
  const std::optional<double> ell = arguments.number("ell");
  const std::optional<Onset> found = ell ? find_onset(model, *ell) : find_first_onset(model);
  const Onset onset = found.value_or(Onset{NAN, ell.value_or(NAN), NAN, NAN});
  Json::Object inputs = to_json(model).add("ell", ell.value_or(NAN)).object();
  std::erase_if(inputs, [](const auto& member) { return member.first == "alpha"; });
  Json json = result("neutral", inputs);
  json.add("alpha", onset.alpha)
      .add("ell", onset.ell)
      .add("im", onset.frequency)
      .add("error", onset.error);
  if (!found) {
    model.alpha = 100;
    return {json.add("count", 0),
            std::string("No onset was found up to alpha = 100. The argument principle counts 0 "
                        "unstable roots\nat alpha = 25, 50 and 100, ") +
                (ell ? "at this ell.\n" : "at each ell that was searched.\n"),
            exit_done, range_warnings(model, ell.value_or(0))};
  }
  const Table table{
      ell ? "The onset of instability at this ell" : "The first onset of instability, over all ell",
      {"alpha", "ell", "im", "error of alpha"},
      {{onset.alpha, cell_text(onset.ell, 6), cell_text(onset.frequency, 6),
        cell_text(onset.error, 2)}}};
  model.alpha = onset.alpha;
  return {json, to_text(table), exit_done, range_warnings(model, onset.ell)};
}

}  // namespace

Command neutral_command() {
  std::vector<Option> options =
      with_model({{"ell", "L", "The wavenumber (the first onset over all)"}});
  std::erase_if(options, [](const Option& option) { return option.name == "alpha"; });
  return {.name = "neutral",
          .summary = "Find the alpha at which the wave turns unstable",
          .example = "detcert neutral --beta 0.1 --zeta 1.05",
          .operands = {},
          .options = options,
          .run = neutral};
}

}  // namespace detcert
