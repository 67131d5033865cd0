#pragma once

#include "detcert/flow/run/simulation.hpp"
#include "detcert/flow/spectral/elements.hpp"

namespace detcert {

/// The flow of any scheme against the depth behind the shock, on rows of one's own choice.
class AttachedFlow {
 public:
  /// Between the run's own rows it is their cosine series.
  AttachedFlow(const Simulation& run, int rows);

  [[nodiscard]] const std::vector<double>& x_s() const { return x_s_; }
  /// The depth down to which the flow is known.
  [[nodiscard]] double extent() const;
  /// u - 1/2
  [[nodiscard]] double c(double depth, int row) const;

 private:
  std::vector<double> faces_;  ///< of the spectral scheme's elements
  Field field_;                ///< their coefficients, or else cells that begin at the shock
  std::vector<double> x_s_;
};

/// Adds a function of the depth and the row to u, behind a shock at `x_s`.
void add_to_flow(FlowState& state, const RunSettings& settings, const std::vector<double>& x_s,
                 const std::function<double(double depth, int row)>& change);

}  // namespace detcert
