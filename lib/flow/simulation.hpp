#pragma once

#include <memory>

#include "detcert/flow/execution.hpp"
#include "detcert/flow/foil.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// The front at successive times, in rows of equal height.
struct FrontHistory {
  double width = 0;
  std::vector<Front> samples;

  /// The samples from one time to another, both included.
  [[nodiscard]] FrontHistory between(double from, double to) const;
};

/// Throws the breakdown if the front has pushed the heat release out of the domain.
void require_reaction_inside(const Forcing& forcing, const RunSettings& settings,
                             const Front& front);

/// A run of either scheme, one sample at a time.
class Simulation {
 public:
  explicit Simulation(const RunSettings& settings, const Execution& execution = {})
      : Simulation(settings, make_forcing(settings.model), execution) {}
  /// With a forcing of one's own, in place of settings.model.
  Simulation(const RunSettings& settings, Forcing forcing, const Execution& execution = {});

  [[nodiscard]] bool done() const { return state.time >= settings_.t_end; }
  /// Goes on to the next sample. Throws ComputationError with the time and place of a breakdown.
  Front advance();
  /// Goes on to the end, and returns the samples from the time `from` on.
  FrontHistory finish(double from = 0);

  [[nodiscard]] Front front() const { return scheme_->front(state); }
  /// The flow on cells fixed in the frame that moves at 1/2. Valid until the run goes on.
  const Field& cartesian() { return scheme_->cartesian(state); }
  [[nodiscard]] const RunSettings& settings() const { return settings_; }
  [[nodiscard]] const Execution& execution() const { return execution_; }
  [[nodiscard]] const Wave& wave() const { return *wave_; }

  /// These two are all that a checkpoint must hold.
  FlowState state;
  Foil foil;

 private:
  [[nodiscard]] int revision() const;

  RunSettings settings_;
  Execution execution_;
  std::unique_ptr<Wave> wave_;
  std::unique_ptr<Scheme> scheme_;
};

}  // namespace detcert
