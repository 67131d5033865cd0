#include "verification/support/harness/record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace detcert {

std::string to_text(PaperVerdict verdict) {
  return EnumNames<PaperVerdict, 6>{
      {"reproduced", "conditional", "not reproduced", "undecided", "error", "addition"}}
      .of(verdict);
}

bool CheckRecord::passed() const {
  return !claims.empty() && std::ranges::all_of(claims, &Claim::passed);
}

Verdict CheckRecord::verdict() const {
  if (claims.empty() || std::ranges::count(claims, Verdict::fail, &Claim::verdict) > 0)
    return Verdict::fail;
  return passed() ? Verdict::pass : Verdict::inconclusive;
}

void CheckRecord::fail(const std::string& cause) {
  claims.push_back(
      {.id = id, .statement = "The check could be carried out", .paper = "", .reason = cause});
}

const std::vector<Layer>& layers() {
  static const std::vector<Layer> all{
      {"gate", "The gate", "The references are whole, and every expected check ran."},
      {"znd", "1. ZND reconstruction",
       "The steady wave is right, and a stable one attracts the flow."},
      {"dispersion", "2. Analytic 1D dispersion",
       "The planar integral formula agrees with every other route."},
      {"stability", "3. Laplace against normal modes",
       "The adjoint and the forward problem have the same eigenvalues."},
      {"proof", "Proofs in ball arithmetic",
       "The root counts, the eigenvalues, the sign and the onset are theorems."},
      {"convergence", "4. Grid convergence",
       "Both flow solvers converge at their order, to the right values."},
      {"cells", "5. Cell counts",
       "Two measures count the same cells, which match their stored references under both "
       "schemes."},
      {"dynamics", "6. Bifurcations and chaos",
       "Floquet and Lyapunov exponents agree with known values, and with plain runs."},
      {"bits", "The same bits", "Threads, instruction sets and restarts change nothing."},
      {"paper", "The paper's claims", "No verdict on a statement of the paper has changed."},
      {"hash", "Stored hashes",
       "Nothing at all has changed. A correct change of method fails only here."},
      {"grade", "Grade", "Another solver's output against the reference."}};
  return all;
}

Verdict Certificate::verdict() const {
  if (records.empty() || std::ranges::count(records, Verdict::fail, &CheckRecord::verdict) > 0)
    return Verdict::fail;
  if (!std::ranges::all_of(records, &CheckRecord::passed)) return Verdict::inconclusive;
  return partial ? Verdict::partial : Verdict::pass;
}

std::vector<Claim> Certificate::claims() const {
  std::vector<Claim> all;
  for (const CheckRecord& record : records)
    all.insert(all.end(), record.claims.begin(), record.claims.end());
  return all;
}

Certificate Certificate::of_layer(const std::string& layer) const {
  Certificate part{subject, inputs};
  std::ranges::copy_if(records, std::back_inserter(part.records),
                       [&](const CheckRecord& record) { return record.layer() == layer; });
  return part;
}

std::string describe(const Claim& claim) {
  if (claim.relation == Relation::completes) return claim.reason;
  return fmt::format("{}: measured {}, expected {} ({}){}", claim.statement,
                     to_text(claim.measured), expectation(claim), claim.reason,
                     claim.remedy.empty() ? "" : ". To decide, " + claim.remedy);
}

Complex as_number(const Quantity& quantity) {
  if (const auto* real = std::get_if<double>(&quantity)) return *real;
  if (const auto* z = std::get_if<Complex>(&quantity)) return *z;
  return NAN;
}

bool holds(const Claim& claim) {
  const auto* measured_text = std::get_if<std::string>(&claim.measured);
  const auto* expected_text = std::get_if<std::string>(&claim.expected);
  if (measured_text != nullptr && expected_text != nullptr) {
    return claim.relation == Relation::within && !measured_text->empty() &&
           *measured_text == *expected_text;
  }
  const Complex difference = as_number(claim.measured) - as_number(claim.expected);
  const double distance = std::abs(difference);
  if (!std::isfinite(distance + claim.tolerance + claim.error_bar.value_or(0))) return false;
  if (claim.relation == Relation::at_least) return difference.real() >= 0;
  if (claim.relation == Relation::at_most) return difference.real() <= 0;
  return (distance <= claim.tolerance) == (claim.relation == Relation::within);
}

std::optional<double> tolerance_used(const Claim& claim) {
  const Complex measured = as_number(claim.measured);
  const Complex expected = as_number(claim.expected);
  const double distance = std::abs(measured - expected);
  if (!std::isfinite(distance)) return std::nullopt;
  if (claim.relation == Relation::within && claim.tolerance > 0) return distance / claim.tolerance;
  if (claim.relation == Relation::beyond && distance > 0) return claim.tolerance / distance;
  // A bound is used in proportion only by a value on the same side of zero.
  if (!(measured.real() * expected.real() > 0 || (measured == 0.0 && expected.real() > 0)))
    return std::nullopt;
  if (claim.relation != Relation::at_most && claim.relation != Relation::at_least)
    return std::nullopt;
  const double share = measured.real() / expected.real();
  return (claim.relation == Relation::at_most) == (expected.real() > 0) ? share : 1 / share;
}

std::string to_text(const Quantity& quantity) {
  if (const auto* real = std::get_if<double>(&quantity)) {
    return std::abs(*real) < 1e-4 ? fmt::format("{:.4g}", *real) : fmt::format("{:.11g}", *real);
  }
  if (const auto* z = std::get_if<Complex>(&quantity))
    return fmt::format("{:.11g}{:+.11g}i", z->real(), z->imag());
  if (const auto* text = std::get_if<std::string>(&quantity)) return *text;
  return "none";
}

Json to_json(const Quantity& quantity) {
  if (const auto* real = std::get_if<double>(&quantity)) return *real;
  if (const auto* z = std::get_if<Complex>(&quantity))
    return Json::Object{{"re", z->real()}, {"im", z->imag()}};
  if (const auto* text = std::get_if<std::string>(&quantity)) return *text;
  return {};
}

std::string expectation(const Claim& claim) {
  std::string expected = to_text(claim.expected);
  if (claim.relation == Relation::at_least) return "≥ " + expected;
  if (claim.relation == Relation::at_most) return "≤ " + expected;
  if (claim.relation == Relation::beyond)
    return fmt::format("not {} ± {:.2g}", expected, claim.tolerance);
  return claim.tolerance == 0 ? expected : fmt::format("{} ± {:.2g}", expected, claim.tolerance);
}

}  // namespace detcert
