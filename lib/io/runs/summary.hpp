#pragma once

#include "detcert/dynamics/control/control.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// What a controlled run adds to its summary. Both are null for any other run.
struct ControlRecord {
  Json control{};
  Json errors{};
};

ControlRecord record_of(const RunRequest& request, const Controlled& controlled);

/// The start of summary.json for a run that is done: all but its hashes and its provenance.
Json summary_of(const Simulation& simulation, const FlowPattern& pattern, const ChannelModes& modes,
                const ControlRecord& record);

/// All that the user of a summary should be warned of.
std::vector<std::string> run_warnings(const Json& summary);

/// Says so if a controlled run has no error bars, or one that is as large as its measure.
std::optional<std::string> why_unusable(const Json& summary);

}  // namespace detcert
