#pragma once

#include "detcert/flow/scheme.hpp"
#include "detcert/flow/spectral/absorber.hpp"
#include "detcert/flow/spectral/cosine_transform.hpp"
#include "detcert/flow/spectral/runge_kutta.hpp"

namespace detcert {

/// Takes the spectral scheme's steps. It keeps only scratch space between calls.
class SpectralStepper {
 public:
  SpectralStepper(const Wave& wave, const RunSettings& settings, Execution execution);

  void advance(FlowState& state, double until);
  [[nodiscard]] const SpectralProblem& problem() const { return problem_; }

 private:
  void settle(std::span<const Term> terms, FlowState& state);
  void find_rates(const Field& modes, int stage);
  [[nodiscard]] double steps_per_time() const;
  void step(double dt, FlowState& state);

  Execution execution_;
  CosineTransform transform_;
  SpectralProblem problem_;
  Absorber absorber_;
  Field start_, stage_;          ///< in modes
  Field flow_, slopes_, rates_;  ///< in rows
  std::array<Field, ark::stages> explicit_, implicit_;
};

}  // namespace detcert
