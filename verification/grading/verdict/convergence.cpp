#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verification/grading/verdict/limit.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

// The constants of the verdict. They are conventions, which `ci/judge` tries on right and wrong
// solvers. Some stand in the reasons of the claims too.

/// A floor under this share of the answer is that of rounding alone.
constexpr double rounding_floor = 1e-4;
/// An order fails, and is not just undecided, if it falls short by the smaller of these: too much
/// for the next term of the error, yet less than the whole order that a bug costs.
constexpr double failing_shortfall = 0.7;
constexpr double failing_shortfall_share = 0.3;
/// Orders this close round to the same whole one. So an order under it is that of a stalled error.
constexpr double half_an_order = 0.5;
/// Methods in common use have orders up to 5, and cancelling terms can add about 2 on one pair.
constexpr double highest_common_order = 5;
constexpr double excess_order = 2;
/// In the asymptotic range two successive orders agree to this share, or to this much at order 1.
constexpr double order_agreement = 0.4;
/// The floor is a mean, and the rounding of a single point can be some times that.
constexpr double largest_over_mean_floor = 10;
/// The largest error must fall at this share of the order, counted up to 2. That is 0.7 at second
/// order, which leaves room for a limiter's first order. Under `stalled_order` it does not fall.
constexpr double worst_order_share = 0.35;
constexpr double stalled_order = 0.1;
/// The scatter is one standard deviation, so the error bar takes it with a margin.
constexpr double scatter_margin = 1.5;
/// A wrong constant moves the limit by the widest error bar or more. The bar over this hides none.
constexpr double bar_over_allowance = 10;
/// A limit that misses by so many error bars has stalled, and finer grids will not move it.
constexpr double stalled_miss = 4;
/// Finer grids cannot help once noise and the reference leave them this share of the widest bar.
constexpr double least_room = 0.25;
/// A finer grid is advised with this margin, so that one more run decides.
constexpr double advice_margin = 1.5;

class Convergence {
 public:
  Convergence(const std::vector<GradedGrid>& grids, const Standard& standard,
              const Submission& submission)
      : coarse_(grids[grids.size() - 3]),
        medium_(grids[grids.size() - 2]),
        fine_(grids.back()),
        standard_(standard),
        submission_(submission),
        order_(submission.formal_order()),
        limit_(extrapolated()) {}

  [[nodiscard]] double judge() const {
    claim_small();
    if (is_at_floor(fine_)) {
      claim_approach();
    } else {
      claim_order();
      if (!needs_no_limit()) claim_believable();
    }
    claim_worst_falls();
    claim_limits(limit_);
    return claim_sharp(limit_);
  }

 private:
  [[nodiscard]] bool residual_falls() const {
    return observed_order({medium_.spacing, medium_.residual}, {fine_.spacing, fine_.residual}) >
           half_an_order;
  }
  [[nodiscard]] double floor_of(const GradedGrid& grid) const {
    // Ripples that do not fade leak into the smooth part of the error.
    const double leak = standard_.roughest && fine_.residual > 0
                            ? fine_.scatter * limit_of_residual(order_) / fine_.residual
                            : 0;
    return grid.rounding + grid.bar + standard_.resolution + leak;
  }
  [[nodiscard]] bool is_at_floor(const GradedGrid& grid) const {
    return grid.mean <= floor_of(grid);
  }
  [[nodiscard]] bool needs_no_limit() const {
    return standard_.may_be_spectral &&
           medium_.rms < standard_.size * standard_.widest_error_bar / bar_over_allowance;
  }
  [[nodiscard]] bool is_significant() const {
    return fine_.rms > standard_.harmless_stall * standard_.size;
  }
  /// Whether the grids have settled near the reference, but not on it.
  [[nodiscard]] bool has_stalled() const {
    const double miss = length_of(limit_.values) - standard_.resolution / standard_.size;
    return miss > stalled_miss * (limit_.bar + limit_.noise) && !is_at_floor(fine_) &&
           fine_.rms < 2 * standard_.harmless_stall * standard_.size;
  }
  [[nodiscard]] std::string finer(double factor = 2) const {
    if (has_stalled()) return standard_.stall_remedy;
    return finer_run(fine_.file, fine_.spacing, factor, submission_);
  }
  [[nodiscard]] std::string order_reason() const {
    return fmt::format(
        "{}, less 10% for the next term; what rounding and the reference can explain is taken off",
        order_);
  }

  /// The highest (side 1) or lowest (side -1) order that the errors allow, given their floors.
  [[nodiscard]] double order_between(const GradedGrid& coarse, const GradedGrid& fine, double side,
                                     double GradedGrid::*norm = &GradedGrid::mean) const {
    const auto moved = [&](const GradedGrid& grid, double way) {
      return GridValue{grid.spacing, std::max(grid.*norm + way * floor_of(grid), 1e-100)};
    };
    return observed_order(moved(coarse, side), moved(fine, -side));
  }

  void claim_small() const {
    const double share = fine_.mean / standard_.size;
    claim("small", "The mean error on the finest grid is a small share of the answer",
          standard_.paper)
        .measured(share)
        .undecided_unless(fine_.mean - floor_of(fine_) > standard_.largest_error / 2,
                          finer(std::pow(2 * share / small_error, 1 / order_)))
        .at_most(small_error, "past a tenth, its falling says little of where it will end");
    claim("bounded", "Neither of the two grids before it has blown up", standard_.paper)
        .measured(std::max(coarse_.mean, medium_.mean))
        .or_undecided("leave out the runs that blew up, and " + finer())
        .at_most(standard_.largest_error,
                 "an error as large as the answer makes any next grid look good");
  }

  /// A finest grid at its floor shows no order, so the two before must show that it is no accident.
  void claim_approach() const {
    if (is_at_floor(medium_)) return;
    claim("approach",
          "The mean error falls at the order asked for until it is lost in rounding or the "
          "reference's own",
          standard_.paper)
        .measured(order_between(coarse_, medium_, 1))
        .or_undecided(finer() + ", since the grids are outside the asymptotic range")
        .at_least(order_margin * order_, order_reason());
  }

  void claim_order() const {
    const double earlier = order_between(coarse_, medium_, 1);
    const double latest = order_between(medium_, fine_, 1);
    // The order of a right solver may dip where two terms cancel, or still be rising: two more
    // steps like the last would take it to 3 latest - 2 earlier.
    const double highest_plausible =
        std::max({latest, order_between(coarse_, fine_, 1), 3 * latest - 2 * earlier});
    const bool too_low =
        highest_plausible < order_ - std::min(failing_shortfall, failing_shortfall_share * order_);
    const bool may_be_misread =
        !standard_.order_remedy.empty() && order_ > 2 && std::abs(latest - 2) < half_an_order;
    const bool stalls_harmlessly =
        !is_significant() && (latest < half_an_order || earlier - latest > half_an_order);
    claim("order", "The mean error falls at the order asked for", standard_.paper)
        .measured(latest)
        .undecided_unless(too_low && !may_be_misread && !stalls_harmlessly,
                          may_be_misread      ? standard_.order_remedy
                          : stalls_harmlessly ? standard_.stall_remedy
                                              : finer())
        .at_least(order_margin * order_, order_reason());
  }

  void claim_believable() const {
    claim("believable", "The observed order is one that a method has", standard_.paper)
        .measured(std::max(order_between(coarse_, medium_, -1), order_between(medium_, fine_, -1)))
        .or_undecided("state so high an order with --order, or " + finer())
        .at_most(std::max(order_, highest_common_order) + excess_order,
                 "two more than 5 or --order; a faster fall is an accident of the grids");
    // The nearest two orders that the floors allow.
    const auto nearest = [&](double goal, const GradedGrid& coarse, const GradedGrid& fine) {
      return std::min(std::max(goal, order_between(coarse, fine, -1)),
                      order_between(coarse, fine, 1));
    };
    const double latest = nearest(order_between(coarse_, medium_, 0), medium_, fine_);
    const double earlier = nearest(latest, coarse_, medium_);
    claim("asymptotic-range",
          "The grids are in the asymptotic range: the last two observed orders agree",
          standard_.paper)
        .measured(latest)
        .expected(earlier, "the order on the coarser pair")
        .or_undecided(finer())
        .within(std::max(order_agreement, order_agreement * std::max(earlier, latest)),
                "0.4 of the order; past that the grids are outside the asymptotic range");
  }

  void claim_worst_falls() const {
    if (fine_.largest_smooth <= largest_over_mean_floor * floor_of(fine_)) return;
    const double latest = order_between(medium_, fine_, 1, &GradedGrid::largest_smooth);
    const double overall = order_between(coarse_, fine_, 1, &GradedGrid::largest_smooth);
    claim("worst", "The largest error falls too", standard_.paper)
        .measured(latest)
        .undecided_unless(std::max(latest, overall) < stalled_order && is_significant(), finer())
        .at_least(worst_order_share * std::min(order_, 2.0),
                  "a limiter or a boundary may cost a few cells one order, but not all of it");
  }

  [[nodiscard]] Limit extrapolated() const {
    const auto point = [&](const GradedGrid& grid) {
      return GridPoint{grid.spacing, grid.parts, (grid.rounding + grid.bar) / standard_.size,
                       grid.scatter / standard_.size};
    };
    Limit limit = find_limit({point(coarse_), point(medium_), point(fine_)}, order_);
    const double floor = floor_of(fine_) / standard_.size;
    // Coarse grids that show no trend cannot gainsay a finest one that is exact.
    if (limit.order > 0 || !is_at_floor(fine_) || floor > rounding_floor) return limit;
    return {.values = fine_.parts, .observed = limit.observed, .noise = 2 * floor};
  }

  void claim_limits(const Limit& limit) const {
    Table table{"Richardson extrapolation",
                {"quantity", "finest", "richardson", "gci", "order", "reference"}};
    // A limit that is off by less than the finest grid, and by far less than any wrong constant
    // would put it, shows only a term that the extrapolation left out.
    const double truncation_allowance =
        std::min(fine_.rms / standard_.size, standard_.widest_error_bar / bar_over_allowance);
    const double share =
        std::max(limit.bar + limit.noise + scatter_margin * limit.scatter, truncation_allowance);
    const double wide =
        std::max(limit.wide_bar + limit.noise, share) + limit.noise + standard_.harmless_stall;
    std::size_t first = 0;
    for (const Aspect& aspect : standard_.aspects) {
      const Target& target = aspect.target;
      const auto value = [&](const std::vector<double>& parts) {
        const double* const own = parts.data() + first;
        return target.value +
               aspect.scale * (aspect.parts == 1 ? *own : length_of({own, own + aspect.parts}));
      };
      const double found = value(limit.values);
      const double miss = std::abs(found - target.value);
      const double bar = share * aspect.scale;
      table.rows.push_back(
          {aspect.name, value(fine_.parts), found, bar, limit.observed, target.value});
      claim("limit-" + aspect.name,
            fmt::format("The {} converges to the right answer",
                        aspect.label.empty() ? aspect.name : aspect.label),
            standard_.paper)
          .measured(found)
          .error_bar(bar)
          .expected(target.value, target.source)
          .undecided_unless(miss > wide * aspect.scale + 2 * target.error && !is_at_floor(fine_),
                            finer())
          .within(bar + target.error, "the error bars of the extrapolation and of the reference");
      first += aspect.parts;
    }
    current_record().tables.push_back(table);
  }

  /// The residual is d + a h^p with d and a at right angles, so its square is d^2 + (a h^p)^2.
  [[nodiscard]] double limit_of_residual(double order) const {
    if (order == 0) return fine_.residual;
    const double fall = std::pow(fine_.spacing / medium_.spacing, 2 * order);
    const double lasting = (square(fine_.residual) - fall * square(medium_.residual)) / (1 - fall);
    return std::min(std::sqrt(std::max(lasting, 0.0)), fine_.residual);
  }

  void claim_rough(double lasting) const {
    claim("rough", "Little of the error is rough and stays", standard_.paper)
        .measured(lasting)
        .or_undecided(residual_falls() ? finer() : standard_.rough_remedy)
        .at_most(*standard_.roughest, "under noise of 0.5%, and over a captured shock's ripples");
  }

  [[nodiscard]] double claim_sharp(const Limit& limit) const {
    double fixed = 0;
    for (const Aspect& aspect : standard_.aspects)
      fixed = std::max(fixed, aspect.target.error / aspect.scale);
    fixed += limit.noise;
    const double smooth = length_of(limit.values) + limit.bar;
    const double rough = limit_of_residual(limit.order) / standard_.size;
    if (standard_.roughest) claim_rough(rough);
    const double from_grids = standard_.roughest ? smooth : std::hypot(smooth, rough);
    const double bound = std::min(standard_.widest_error_bar, submission_.sharpness.value_or(1));
    const double room = bound - fixed;
    claim("sharp", "The limit and its error bar lie too close to the reference for a wrong answer",
          standard_.paper)
        .measured(from_grids + fixed)
        .or_undecided(room < least_room * bound
                          ? standard_.floor_remedy(fine_)
                          : finer(std::pow(advice_margin * from_grids / room, 1 / (order_ + 1))))
        .at_most(bound, bound < standard_.widest_error_bar
                            ? "--sharpness"
                            : "a wider bar could hide " + standard_.excluded);
    return std::hypot(smooth, rough) + fixed;
  }

  const GradedGrid &coarse_, &medium_, &fine_;
  const Standard& standard_;
  const Submission& submission_;
  double order_;
  Limit limit_;
};

}  // namespace

double judge_convergence(const std::vector<GradedGrid>& grids, const Standard& standard,
                         const Submission& submission) {
  return Convergence(grids, standard, submission).judge();
}

}  // namespace detcert
