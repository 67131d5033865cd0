#include "reports/comparison/comparison.hpp"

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
    const std::string check = claim.id.substr(0, claim.id.find('/'));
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
    if (both && old[name].is<Json::Object>() && fresh[name].is<Json::Object>()) {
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
  return old.relation != fresh.relation || leniency(fresh) > leniency(old);
}

std::optional<double> Change::widening() const {
  if (old.relation != fresh.relation) return std::nullopt;
  return share_of_tolerance(leniency(fresh) - leniency(old), old);
}

bool Change::needs_widening() const {
  if (!widened() || !fresh.passed) return false;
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

Comparison compare(StoredCertificate old, StoredCertificate fresh) {
  if (old.graded != fresh.graded) {
    throw BadInput(
        "one certificate is of `verify` and the other of `grade`, so they share no claim; give two "
        "of one kind");
  }
  Comparison comparison{std::move(old), std::move(fresh)};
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
    if (claim.passed && !is_of_old_host(claim, comparison)) comparison.lost.push_back(claim.id);
  }
  std::ranges::stable_sort(comparison.changes, std::greater{}, gravity);
  std::ranges::stable_sort(comparison.added, {}, &Claim::passed);
  find_blessed(comparison);
  comparison.other_inputs = differing_inputs(comparison.old.inputs, comparison.fresh.inputs);
  return comparison;
}

}  // namespace detcert
