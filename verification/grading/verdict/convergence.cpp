#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verification/grading/verdict/limit.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/measures/study.hpp"

namespace detcert {
namespace {

/// A floor under this share of the answer is that of rounding alone.
constexpr double negligible = 1e-4;

class Convergence {
 public:
  Convergence(const std::vector<GradedGrid>& grids, const Standard& standard,
              const Submission& submission)
      : coarse_(grids[grids.size() - 3]),
        medium_(grids[grids.size() - 2]),
        fine_(grids.back()),
        standard_(standard),
        submission_(submission),
        order_(submission.order.value_or(2)) {}

  [[nodiscard]] double judge() const {
    claim_small();
    if (is_lost(fine_)) {
      claim_approach();
    } else {
      claim_order();
      claim_believable();
    }
    claim_worst_falls();
    const Limit limit = extrapolated();
    claim_limits(limit);
    return claim_sharp(limit);
  }

 private:
  [[nodiscard]] double floor_of(const GradedGrid& grid) const {
    return grid.rounding + grid.bar + standard_.resolution;
  }
  [[nodiscard]] bool is_lost(const GradedGrid& grid) const { return grid.mean <= floor_of(grid); }
  [[nodiscard]] bool matters() const { return fine_.rms > standard_.excusable * standard_.size; }
  [[nodiscard]] std::string finer(double factor = 2) const {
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
        .undecided_unless(fine_.mean - floor_of(fine_) > standard_.ruin / 2,
                          finer(std::pow(2 * share / small_error, 1 / order_)))
        .at_most(small_error, "past a tenth, its falling says little of where it will end");
    claim("bounded", "Neither of the two grids before it has blown up", standard_.paper)
        .measured(std::max(coarse_.mean, medium_.mean))
        .or_undecided("leave out the runs that blew up, and " + finer())
        .at_most(standard_.ruin, "an error as large as the answer makes any next grid look good");
  }

  /// A finest grid at its floor shows no order, so the two before must show that it is no accident.
  void claim_approach() const {
    if (is_lost(medium_)) return;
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
    // The order of a right solver may still be rising, or dip where two terms cancel.
    const double hope =
        std::max({latest, order_between(coarse_, fine_, 1), 3 * latest - 2 * earlier});
    const bool too_low = hope < order_ - std::min(0.7, 0.3 * order_);
    const bool in_doubt =
        !standard_.order_in_doubt.empty() && order_ > 2 && std::abs(latest - 2) < 0.5;
    const bool excused = !matters() && (latest < 0.5 || earlier - latest > 0.5);
    claim("order", "The mean error falls at the order asked for", standard_.paper)
        .measured(latest)
        .undecided_unless(too_low && !in_doubt && !excused, in_doubt  ? standard_.order_in_doubt
                                                            : excused ? standard_.excuse
                                                                      : finer())
        .at_least(order_margin * order_, order_reason());
  }

  void claim_believable() const {
    claim("believable", "The observed order is one that a method has", standard_.paper)
        .measured(std::max(order_between(coarse_, medium_, -1), order_between(medium_, fine_, -1)))
        .or_undecided("state so high an order with --order, or " + finer())
        .at_most(std::max(order_, 5.0) + 2,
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
        .within(std::max(0.4, 0.4 * std::max(earlier, latest)),
                "0.4 of the order; past that the grids are outside the asymptotic range");
  }

  void claim_worst_falls() const {
    // The floor is a mean, and the rounding of a single point can be some times that.
    if (fine_.largest_smooth <= 10 * floor_of(fine_)) return;
    const double latest = order_between(medium_, fine_, 1, &GradedGrid::largest_smooth);
    const double overall = order_between(coarse_, fine_, 1, &GradedGrid::largest_smooth);
    claim("worst", "The largest error falls too", standard_.paper)
        .measured(latest)
        .undecided_unless(std::max(latest, overall) < 0.1 && matters(), finer())
        .at_least(0.35 * std::min(order_, 2.0),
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
    if (limit.order > 0 || !is_lost(fine_) || floor > negligible) return limit;
    return {fine_.parts, 0, limit.observed, 0, 0, 2 * floor};
  }

  void claim_limits(const Limit& limit) const {
    Table table{"Richardson extrapolation",
                {"quantity", "finest", "richardson", "gci", "order", "reference"}};
    // A limit that is off by less than the finest grid, and by far less than any wrong constant
    // would put it, shows only a term that the extrapolation left out.
    const double immaterial = std::min(fine_.rms / standard_.size, standard_.bluntest / 10);
    const double share = std::max(limit.bar + limit.noise + 1.5 * limit.scatter, immaterial);
    const double wide =
        std::max(limit.wide_bar + limit.noise, share) + limit.noise + standard_.excusable;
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
            fmt::format("The {} converges to the right answer", aspect.name), standard_.paper)
          .measured(found)
          .error_bar(bar)
          .expected(target.value, target.source)
          .undecided_unless(miss > wide * aspect.scale + 2 * target.error && !is_lost(fine_),
                            miss > 4 * (bar + target.error) && !matters() && !is_lost(fine_)
                                ? standard_.excuse
                                : finer())
          .within(bar + target.error, "the error bars of the extrapolation and of the reference");
      first += aspect.parts;
    }
    current_record().tables.push_back(table);
  }

  /// The rest is d + a h^p with d and a at right angles, so its square is d^2 + (a h^p)^2.
  [[nodiscard]] double lasting_rest(double order) const {
    if (order == 0) return fine_.rest;
    const double fall = std::pow(fine_.spacing / medium_.spacing, 2 * order);
    const double lasting = (square(fine_.rest) - fall * square(medium_.rest)) / (1 - fall);
    return std::min(std::sqrt(std::max(lasting, 0.0)), fine_.rest);
  }

  [[nodiscard]] double claim_sharp(const Limit& limit) const {
    double fixed = 0;
    for (const Aspect& aspect : standard_.aspects)
      fixed = std::max(fixed, aspect.target.error / aspect.scale);
    fixed += limit.noise;
    const double from_grids =
        std::hypot(length_of(limit.values) + limit.bar, lasting_rest(limit.order) / standard_.size);
    const double room = standard_.bluntest - fixed;
    claim("sharp", "The limit and its error bar lie too close to the reference for a wrong answer",
          standard_.paper)
        .measured(from_grids + fixed)
        .or_undecided(room < standard_.bluntest / 4
                          ? standard_.quieter
                          : finer(std::pow(1.5 * from_grids / room, 1 / order_)))
        .at_most(standard_.bluntest, "a wider bar could hide a constant that is off by 0.5%");
    return from_grids + fixed;
  }

  const GradedGrid &coarse_, &medium_, &fine_;
  const Standard& standard_;
  const Submission& submission_;
  double order_;
};

}  // namespace

double judge_convergence(const std::vector<GradedGrid>& grids, const Standard& standard,
                         const Submission& submission) {
  return Convergence(grids, standard, submission).judge();
}

}  // namespace detcert
