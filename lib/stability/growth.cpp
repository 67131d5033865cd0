#include "detcert/stability/growth.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/interpolation.hpp"
#include "detcert/stability/spectrum.hpp"

namespace detcert {
namespace {

using portable::abs;

constexpr double widest_step = 0.05;
constexpr double census_spacing = 0.25;

/// One root as a function of ell: its last few points, the newest last.
struct Branch {
  std::vector<std::pair<double, RefinedRoot>> trail;

  [[nodiscard]] double ell() const { return trail.back().first; }
  [[nodiscard]] const Root& root() const { return trail.back().second.root; }

  /// Polynomial extrapolation of the root and of the derivative there.
  [[nodiscard]] std::pair<Complex, Complex> predict(double ell) const {
    Complex sigma = 0;
    Complex derivative = 0;
    std::vector<double> nodes(trail.size());
    std::ranges::transform(trail, nodes.begin(), [](const auto& point) { return point.first; });
    for (const auto& [ell_i, point] : trail) {
      const double weight = lagrange_term(nodes, ell_i, ell);
      sigma += weight * point.root.sigma;
      derivative += weight * point.derivative;
    }
    return {sigma, derivative};
  }
};

class Tracker {
 public:
  Tracker(const Wave& wave, LaplaceOptions options)
      : wave_(wave), sign_(options.sign), function_(wave, options) {}

  long evaluations = 0;

  /// Moves a branch to `ell`, halving the step while the root lands far from its prediction.
  bool follow(Branch& branch, double ell, int halvings = 5) {
    if (ell == branch.ell()) return true;
    const auto [guess, derivative] = branch.predict(ell);
    const double step_limit = (branch.trail.size() == 1 ? 3 : 0.5) * std::abs(ell - branch.ell());
    const auto found = refine_root(at(ell), guess, step_limit + 1e-7, derivative);
    if (found && (branch.root().sigma.imag() == 0 || found->root.sigma.imag() > 1e-6)) {
      if (branch.trail.size() == 5) branch.trail.erase(branch.trail.begin());
      branch.trail.emplace_back(ell, *found);
      return true;
    }
    return halvings > 0 && follow(branch, (branch.ell() + ell) / 2, halvings - 1) &&
           follow(branch, ell, halvings - 1);
  }

  /// The unstable roots that `branches` lacks. With none at all, stable ones near the axis.
  std::vector<Branch> discover(double ell, const std::vector<Branch>& branches) {
    std::vector<Root> unstable;
    for (const Branch& branch : branches) {
      if (branch.root().sigma.real() > 0) unstable.push_back(branch.root());
    }
    const SearchRegion region = search_region(wave_, ell, sign_);
    std::vector<Branch> fresh;
    const auto adopt = [&](Complex guess, double step_limit) {
      const auto found = refine_root(at(ell), guess, step_limit);
      if (!found || holds(branches, found->root) || holds(fresh, found->root)) return;
      fresh.push_back({{{ell, *found}}});
    };
    if (branches.empty() || count_roots(at(ell), region) != count_with_conjugates(unstable)) {
      for (const Root& root : find_spectrum(at(ell), region).roots) adopt(root.sigma, 1e-3);
    }
    if (unstable.empty() && fresh.empty()) {
      for (const Complex dip : dips_on_axis(region)) adopt(dip, 0.6);
    }
    return fresh;
  }

  static bool holds(const std::vector<Branch>& branches, const Root& root) {
    return std::ranges::any_of(
        branches, [&](const Branch& b) { return abs(b.root().sigma - root.sigma) < 1e-7; });
  }

 private:
  Dispersion at(double ell) {
    return [this, ell](Complex sigma, Accuracy accuracy) {
      ++evaluations;
      return function_(sigma, ell, accuracy);
    };
  }

  /// The local minima of |R| on the imaginary axis, each of which hints at a stable root.
  std::vector<Complex> dips_on_axis(const SearchRegion& region) {
    const double spacing = std::min(0.5 / region.delay, 0.1);
    const auto size = [&](int i) {
      return abs(at(region.ell)({0, i * spacing}, Accuracy::survey).value);
    };
    std::vector<Complex> dips;
    double before = size(0);
    double here = size(1);
    for (int i = 1; i * spacing < region.radius; ++i) {
      const double after = size(i + 1);
      if (here < before && here <= after) dips.emplace_back(0, i * spacing);
      before = std::exchange(here, after);
    }
    return dips;
  }

  const Wave& wave_;
  Sign sign_;
  LaplaceFunction function_;
};

/// The requested wavenumbers with enough between them to keep every step short.
std::vector<double> fill_gaps(const std::vector<double>& ell) {
  std::vector<double> filled;
  for (const double next : ell) {
    require_range("ell", next, 0, 50);
    if (!filled.empty()) {
      const double last = filled.back();
      if (next <= last) throw BadInput("the values of ell must ascend");
      const int steps = static_cast<int>(std::ceil((next - last) / widest_step - 1e-9));
      for (int i = 1; i < steps; ++i) filled.push_back(last + (next - last) * i / steps);
    }
    filled.push_back(next);
  }
  if (filled.empty()) throw BadInput("a growth curve needs at least one value of ell");
  return filled;
}

double growth_of(const std::optional<Branch>& branch) {
  return branch ? branch->root().sigma.real() : -HUGE_VAL;
}

/// The leading branch at each wavenumber.
std::vector<std::optional<Branch>> find_leaders(Tracker& tracker, const std::vector<double>& ell) {
  std::vector<std::optional<Branch>> leaders(ell.size());
  const auto offer = [&](std::size_t i, const Branch& branch) {
    if (growth_of(branch) > growth_of(leaders[i])) leaders[i] = branch;
  };
  std::vector<Branch> branches;
  double last_census = -HUGE_VAL;
  for (std::size_t i = 0; i < ell.size(); ++i) {
    std::vector<Branch> moved;
    for (Branch& branch : branches) {
      if (tracker.follow(branch, ell[i]) && !Tracker::holds(moved, branch.root())) {
        moved.push_back(branch);
      }
    }
    const bool lost_one = moved.size() < branches.size();
    branches = moved;
    if (lost_one || i + 1 == ell.size() || ell[i + 1] - last_census > census_spacing) {
      last_census = ell[i];
      for (const Branch& fresh : tracker.discover(ell[i], branches)) {
        branches.push_back(fresh);
        Branch backwards = fresh;
        for (std::size_t j = i; j > 0 && tracker.follow(backwards, ell[j - 1]); --j) {
          offer(j - 1, backwards);
        }
      }
    }
    for (const Branch& branch : branches) offer(i, branch);
  }
  return leaders;
}

GrowthPoint find_peak(Tracker& tracker, const Branch& best, double low, double high) {
  const auto moved_to = [&](double ell) -> std::optional<Branch> {
    Branch branch{{best.trail.back()}};
    if (tracker.follow(branch, ell)) return branch;
    return std::nullopt;
  };
  const double ell = bracketed_minimum(
      [&](double trial) { return std::min(-growth_of(moved_to(trial)), 1e3); }, low, high);
  const std::optional<Branch> peak = moved_to(ell);
  if (peak && growth_of(peak) > growth_of(best) + best.root().error) return {ell, peak->root()};
  return {best.ell(), best.root()};
}

}  // namespace

double highest_unstable_ell(const Wave& wave) {
  return std::min(2 / wave.forcing().scale + 1, 50.0);
}

GrowthCurve growth_curve(const Wave& wave, const std::vector<double>& ell, LaplaceOptions options) {
  Tracker tracker(wave, options);
  const std::vector<double> filled = fill_gaps(ell);
  const std::vector<std::optional<Branch>> leaders = find_leaders(tracker, filled);

  GrowthCurve curve;
  for (const double wanted : ell) {
    const auto& leader = leaders[std::ranges::lower_bound(filled, wanted) - filled.begin()];
    curve.points.push_back({wanted, leader ? std::optional{leader->root()} : std::nullopt});
  }
  const std::size_t best = std::ranges::max_element(leaders, {}, growth_of) - leaders.begin();
  if (const std::optional<Branch>& leader = leaders[best]) {
    curve.most_unstable = find_peak(tracker, *leader, filled[best == 0 ? 0 : best - 1],
                                    filled[std::min(best + 1, filled.size() - 1)]);
  }
  curve.evaluations = tracker.evaluations;
  return curve;
}

}  // namespace detcert
