#include <fmt/format.h>

#include <utility>

#include "cli/prove/prove.hpp"
#include "detcert/io/text/text.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

std::string statement(const proof::Theorem& theorem, bool planar) {
  const proof::Problem& problem = theorem.problem;
  const std::string setting = fmt::format(
      "\nProved, for the {} forcing with alpha = {}, beta = {}, zeta = {} and ell = {}:\n",
      problem.forcing, problem.alpha, problem.beta, problem.zeta, problem.ell);
  const char* const aside = planar ? ", the translation aside" : "";
  if (theorem.count == 0)
    return setting + fmt::format("no eigenvalue has Re sigma >= 0{}.\n", aside);
  Table table{"", {"re", "im", "radius"}};
  for (const proof::Disc& disc : theorem.roots)
    table.rows.push_back({disc.re, disc.im, disc.radius});
  return setting +
         fmt::format(
             "the number of eigenvalues with Re sigma >= 0 is exactly {}{}.\n"
             "Each is simple, and lies in its own one of these discs or of their conjugates.\n",
             theorem.count, aside) +
         to_text(table);
}

/// A disc is drawn round the root that its suggestion leads to, however far off that was.
std::vector<std::string> strays_in(const Spectrum& found, const proof::Theorem& theorem) {
  std::vector<std::string> warnings;
  for (std::size_t i = 0; i < found.roots.size(); ++i) {
    const proof::Disc& disc = theorem.roots[i];
    const Complex centre{parse_number(disc.re).value(), parse_number(disc.im).value()};
    const double distance = std::abs(found.roots[i].sigma - centre);
    if (distance <= found.roots[i].error) continue;
    warnings.push_back(fmt::format(
        "floating-point root {} is {:.2g} from the proved one, beyond its error estimate of {:.2g}",
        i + 1, distance, found.roots[i].error));
  }
  return warnings;
}

}  // namespace

Json region_json(double radius) {
  return Json::Object{{"re_min", 0.0}, {"re_max", radius}, {"im_min", -radius}, {"im_max", radius}};
}

Outcome with_proof(Outcome outcome, const Arguments& arguments, const Spectrum& found,
                   const proof::Effort& effort) {
  proof::Theorem theorem{as_typed(arguments), found.count, {}};
  const proof::Problem& problem = theorem.problem;
  const Json::Object decimals{{"alpha", problem.alpha},
                              {"beta", problem.beta},
                              {"zeta", problem.zeta},
                              {"ell", problem.ell}};
  return with_attempt(std::move(outcome), effort, [&](const proof::Effort& shown) {
    Json::Array roots;
    for (const Root& root : found.roots) {
      const proof::Disc& disc =
          theorem.roots.emplace_back(proof::suggest_disc(problem, root.sigma, effort));
      roots.emplace_back(Json::Object{{"re", disc.re}, {"im", disc.im}, {"radius", disc.radius}});
    }
    const double radius = proof::prove(theorem, shown);
    return Proved{{{"count", theorem.count},
                   {"region", region_json(radius)},
                   {"roots", roots},
                   {"parameters", decimals}},
                  statement(theorem, found.region.ell == 0),
                  strays_in(found, theorem)};
  });
}

}  // namespace detcert
