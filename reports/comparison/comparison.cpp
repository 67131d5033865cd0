#include "reports/comparison/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

namespace detcert {
namespace {

bool is_bound(const Claim& claim) {
  return claim.relation == Relation::at_least || claim.relation == Relation::at_most;
}

/// The tolerance or the bound, with the sign that makes more of it easier to meet.
double leniency(const Claim& claim) {
  const double size = is_bound(claim) ? as_number(claim.expected).real() : claim.tolerance;
  return claim.relation == Relation::at_least || claim.relation == Relation::beyond ? -size : size;
}

/// Whether the two tolerances or bounds do, as `expectation` prints them.
bool prints_alike(Claim old, Claim fresh) {
  if (!is_bound(old)) old.expected = fresh.expected = 0.0;
  return expectation(old) == expectation(fresh);
}

std::optional<double> share_of_tolerance(Complex difference, const Claim& claim) {
  const double share = std::abs(difference) / std::abs(leniency(claim));
  return std::isfinite(share) ? std::optional(share) : std::nullopt;
}

bool differs(const Change& change) {
  const auto& [old, fresh] = change;
  const auto parts = [](const Claim& claim) {
    return std::tuple(claim.verdict(), claim.measured, claim.expected, claim.relation,
                      std::isnan(claim.tolerance) ? -1 : claim.tolerance);
  };
  return parts(old) != parts(fresh);
}

/// A verdict outweighs any value. Among the rest, a tolerance or an expected value that moves
/// counts as much as a measured one. Hashes have no size, and so come last of their kind.
auto gravity(const Change& change) {
  const auto& [old, fresh] = change;
  const Complex shift = as_number(fresh.expected) - as_number(old.expected);
  const double size =
      std::max({change.moved().value_or(0), share_of_tolerance(shift, old).value_or(0),
                change.widened() ? change.widening().value_or(HUGE_VAL) : 0});
  return std::tuple(change.broken(), change.has_other_verdict() && !fresh.passed,
                    change.needs_widening(), change.has_other_verdict(), size,
                    !std::holds_alternative<std::string>(fresh.measured));
}

/// `bits.instruction-sets` makes a claim for each instruction set of its host.
bool is_of_old_host(const Claim& claim, const Comparison& comparison) {
  const std::string_view check = "bits.instruction-sets/";
  const auto of_check = [&](const Claim& other) { return other.id.starts_with(check); };
  return of_check(claim) && comparison.old.isa != comparison.fresh.isa &&
         std::ranges::any_of(comparison.fresh.claims, of_check);
}

std::string check_of(const Claim& claim) { return claim.id.substr(0, claim.id.find('/')); }

/// Whether --order, --tolerance or --sharpness changed, and the solver is shown to be no sharper.
bool may_demand_less(const Comparison& comparison) {
  const auto is_demand = [](const std::string& input) {
    const std::string name = input.substr(input.rfind('.') + 1);
    return name == "order" || name == "tolerance" || name == "sharpness";
  };
  return std::ranges::any_of(comparison.other_inputs, is_demand) &&
         !(as_number(comparison.fresh.sharpness).real() <
           as_number(comparison.old.sharpness).real());
}

/// A grade makes the claims that its grids call for. So under the same demands one of them is lost
/// only with its whole problem.
bool is_lost(const Claim& claim, const Comparison& comparison) {
  if (!claim.passed || is_of_old_host(claim, comparison)) return false;
  return !comparison.old.graded || may_demand_less(comparison) ||
         std::ranges::count(comparison.fresh.claims, check_of(claim), check_of) == 0;
}

int rank_of(Verdict verdict) {
  using enum Verdict;
  constexpr std::array rising_verdicts{fail, inconclusive, partial, pass};
  return static_cast<int>(std::ranges::find(rising_verdicts, verdict) - rising_verdicts.begin());
}

/// The worst verdict of each graded problem.
std::map<std::string, int> ranks_of_problems(const StoredCertificate& certificate) {
  std::map<std::string, int> ranks;
  for (const Claim& claim : certificate.claims) {
    const int rank = rank_of(claim.verdict());
    int& worst = ranks.try_emplace(check_of(claim), rank).first->second;
    worst = std::min(worst, rank);
  }
  return ranks;
}

/// Of a suite, whose own verdict may have had no further to fall.
std::vector<std::string> fallen_problems(const Comparison& comparison) {
  std::vector<std::string> fallen;
  const std::map<std::string, int> before = ranks_of_problems(comparison.old);
  for (const auto& [problem, rank] : ranks_of_problems(comparison.fresh)) {
    if (before.size() > 1 && before.contains(problem) && rank < before.at(problem))
      fallen.push_back(problem);
  }
  return fallen;
}

void require_related(const StoredCertificate& old, const StoredCertificate& fresh) {
  if (old.graded != fresh.graded) {
    throw BadInput(
        "one certificate is of `verify` and the other of `grade`, so they share no claim; give two "
        "of one kind");
  }
  if (!old.graded) return;
  const auto problems_of = [](const StoredCertificate& certificate) {
    std::set<std::string> problems;
    for (const Claim& claim : certificate.claims)
      problems.insert(check_of(claim).substr(claim.id.find('.') + 1));
    return problems;
  };
  const std::set<std::string> before = problems_of(old);
  const std::set<std::string> after = problems_of(fresh);
  if (std::ranges::find_first_of(before, after) != before.end()) return;
  throw BadInput(
      fmt::format("one certificate is of {} and the other of {}, so they share no claim; give two "
                  "of one problem",
                  fmt::join(before, ", "), fmt::join(after, ", ")));
}

void find_blessed(Comparison& comparison) {
  const auto& before = comparison.old.baselines;
  if (!before.empty() && !comparison.fresh.baselines.empty()) {
    for (const auto& [name, blessing] : comparison.fresh.baselines) {
      if (!before.contains(name) || before.at(name) != blessing)
        comparison.blessed[blessing.reason].push_back(name);
    }
    return;
  }
  std::map<std::string, const Claim*> old;
  for (const Claim& claim : comparison.old.claims) old[claim.id] = &claim;
  for (const Claim& claim : comparison.fresh.claims) {
    if (!claim.source.starts_with(blessed_because) || !old.contains(claim.id)) continue;
    if (old[claim.id]->source == claim.source && old[claim.id]->expected == claim.expected)
      continue;
    auto& checks = comparison.blessed[claim.source.substr(blessed_because.size())];
    const std::string check = check_of(claim);
    if (std::ranges::count(checks, check) == 0) checks.push_back(check);
  }
}

/// A solver's files are its output, so they differ as a rule.
std::vector<std::string> differing_inputs(const Json& old, const Json& fresh,
                                          const std::string& prefix = "") {
  std::set<std::string> names;
  for (const Json* inputs : {&old, &fresh}) {
    for (const auto& input : inputs->object()) names.insert(input.first);
  }
  names.erase("files");
  std::vector<std::string> differing;
  for (const std::string& name : names) {
    const bool both = old.has(name) && fresh.has(name);
    if (both && old[name].is_object() && fresh[name].is_object()) {
      std::ranges::move(differing_inputs(old[name], fresh[name], prefix + name + '.'),
                        std::back_inserter(differing));
    } else if (!both || old[name].dump() != fresh[name].dump()) {
      differing.push_back(prefix + name);
    }
  }
  return differing;
}

}  // namespace

bool Change::widened() const {
  if (old.relation == Relation::completes || fresh.relation == Relation::completes) return false;
  if (old.relation != fresh.relation) return true;
  // An error estimate moves in its last digits with any change, another compiler included.
  return leniency(fresh) > leniency(old) && (!prints_alike(old, fresh) || needs_widening());
}

std::optional<double> Change::widening() const {
  if (old.relation != fresh.relation) return std::nullopt;
  return share_of_tolerance(leniency(fresh) - leniency(old), old);
}

bool Change::needs_widening() const {
  if (old.relation == Relation::completes || !fresh.passed) return false;
  if (old.relation == fresh.relation && !(leniency(fresh) > leniency(old))) return false;
  Claim as_before = fresh;
  as_before.relation = old.relation;
  as_before.tolerance = old.tolerance;
  if (is_bound(old) || is_bound(fresh)) as_before.expected = old.expected;
  return !holds(as_before);
}

std::optional<double> Change::moved() const {
  return share_of_tolerance(as_number(fresh.measured) - as_number(old.measured), old);
}

std::size_t Comparison::broken() const { return std::ranges::count_if(changes, &Change::broken); }

bool Comparison::verdict_fell() const { return rank_of(fresh.verdict) < rank_of(old.verdict); }

Comparison compare(StoredCertificate old, StoredCertificate fresh) {
  require_related(old, fresh);
  Comparison comparison{std::move(old), std::move(fresh)};
  comparison.other_inputs = differing_inputs(comparison.old.inputs, comparison.fresh.inputs);
  std::map<std::string, const Claim*> unmatched;
  for (const Claim& claim : comparison.old.claims) unmatched[claim.id] = &claim;
  for (const Claim& claim : comparison.fresh.claims) {
    const auto before = unmatched.extract(claim.id);
    if (before.empty()) {
      comparison.added.push_back(claim);
    } else if (const Change change{*before.mapped(), claim}; differs(change)) {
      comparison.changes.push_back(change);
    } else {
      ++comparison.unchanged;
    }
  }
  for (const Claim& claim : comparison.old.claims) {
    if (!unmatched.contains(claim.id)) continue;
    comparison.removed.push_back(claim);
    if (is_lost(claim, comparison)) comparison.lost.push_back(claim.id);
  }
  std::ranges::stable_sort(comparison.changes, std::greater{}, gravity);
  std::ranges::stable_sort(comparison.added, {}, &Claim::passed);
  if (comparison.old.graded) comparison.fallen = fallen_problems(comparison);
  find_blessed(comparison);
  return comparison;
}

}  // namespace detcert
