#pragma once

// Private to the library.

#include <map>
#include <optional>

#include "detcert/stability/neutral.hpp"
#include "detcert/stability/spectrum.hpp"

namespace detcert {

/// The onset of a forcing in which alpha may stand anywhere, so that even the steady wave changes
/// with it. The leading root is found on a ladder of alpha, in steps of 0.25 or 10%, and shorter
/// ones where the forcing changes fast. Where it comes towards the axis and turns back, its nearest
/// approach is sought. From the first unstable alpha it is followed back to Re sigma = 0.
class OnsetScan {
 public:
  /// Throws BadInput if the formula has no alpha.
  explicit OnsetScan(Parameters model);

  /// Throws BadInput if the wave is unstable from the first rung on, or the formula fails on one.
  [[nodiscard]] std::optional<Onset> lowest(double ell, double cap) const;
  /// The wave of the first rung, which is alpha = 0 unless the formula is no forcing there.
  [[nodiscard]] const Wave& first_wave() const { return rungs_.begin()->second; }

 private:
  /// The rung after this one.
  [[nodiscard]] double next_alpha(double alpha) const;
  /// An unstable alpha between two stable ones, about the peak of the growth rate.
  [[nodiscard]] std::optional<double> unstable_between(double low, double high, double ell) const;
  [[nodiscard]] Wave wave_at(double alpha) const;
  [[nodiscard]] const Wave& rung(double alpha) const;
  [[nodiscard]] Onset between(double stable, double unstable, double ell) const;
  [[nodiscard]] std::optional<Onset> follow_back(double stable, double unstable, double ell) const;

  Parameters model_;
  mutable std::map<double, Wave> rungs_;
  mutable std::map<double, double> next_alphas_;
};

Wave with_alpha(Parameters model, double alpha);

/// The roots are counted this share of alpha away from an onset, which clears them of the axis.
constexpr double onset_margin = 1e-4;
bool is_stable_below(const Parameters& model, double alpha, double ell);

/// By the argument principle.
int count_unstable(const Wave& wave, double ell);

}  // namespace detcert
