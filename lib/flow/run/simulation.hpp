#pragma once

#include <memory>

#include "detcert/flow/parallel/execution.hpp"
#include "detcert/flow/run/foil.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

/// How a run stops when a greater length would let it go on.
struct ReactionOutside : Breakdown {
  using Breakdown::Breakdown;
};

/// A chosen length is doubled up to this. A shock that needs more has all but lost its reaction.
constexpr double longest_for_reaction = 320;

/// Throws ReactionOutside if the front has pushed the heat release out of the domain. A length that
/// was `chosen` for the user must also keep it clear of the far end, and of the long elements of
/// far_dx.
void require_reaction_inside(const Forcing& forcing, const RunSettings& settings,
                             const Front& front, bool chosen = false);

/// The one that the settings name. The wave must outlive it.
std::unique_ptr<Scheme> make_scheme(const Wave& wave, const RunSettings& settings,
                                    const Execution& execution);

/// A run of any scheme, one sample at a time.
class Simulation {
 public:
  explicit Simulation(const RunSettings& settings, const Execution& execution = {})
      : Simulation(settings, make_forcing(settings.model), execution) {}
  /// With a forcing of one's own, in place of settings.model.
  Simulation(const RunSettings& settings, Forcing forcing, const Execution& execution = {});

  /// Starts at t = 0 from another run's flow, moved by whole cells so that its front is near x = 0.
  /// That run may have any scheme and grid. If its zeta is another, what it adds to its own steady
  /// wave is added to this one.
  void start_from(const Simulation& other);

  [[nodiscard]] bool done() const { return state.time >= settings_.t_end; }
  /// Whether the time is that of a sample, to the bit. Only an end can be off the samples.
  [[nodiscard]] bool on_a_sample() const { return state.time == sample_time(0); }
  [[nodiscard]] bool next_is_off_the_samples() const { return next_time() != sample_time(1); }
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

  /// These are all that a checkpoint must hold.
  FlowState state;
  Foil foil;
  bool length_is_chosen;  ///< and not named by the user

 private:
  void take_flow_of(const Simulation& other);
  [[nodiscard]] Revision revision() const;
  /// Of the last sample, or of one so many after it.
  [[nodiscard]] double sample_time(int ahead) const;
  [[nodiscard]] double next_time() const;

  RunSettings settings_;
  Execution execution_;
  std::unique_ptr<Wave> wave_;
  std::unique_ptr<Scheme> scheme_;
};

}  // namespace detcert
