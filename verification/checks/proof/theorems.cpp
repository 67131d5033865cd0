// The statements that the certificate proves.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/random.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/checks/proof/attempts.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/agreement.hpp"

namespace detcert {
namespace {

using proof::Problem;

constexpr const char* forward_problem = "eq. 3.11, 3.12";

void claim_stored(const std::string& name, const Row& row, const proof::Disc& disc) {
  claim(name + "-stored", "The value in reference/exact is the proved one", "eq. 3.42")
      .measured(sigma_of(row))
      .expected(centre_of(disc), "the centre of its disc")
      .slack("a table may hold more digits than it must")
      .within({row.known_sigma().rounding, 5e-15}, "the 15 digits that a spreadsheet keeps");
}

std::vector<Attempt> attempt_rows(const std::vector<Row>& rows) {
  return parallel_map(rows, [](const Row& row) {
    return attempt_root(problem_of(model_of(row), row.at("ell")), sigma_of(row));
  });
}

DETCERT_CHECK(quick, "proof.default-spectrum",
              "The default model has exactly one unstable pair of eigenvalues at ell = 0.6") {
  // From precise-eigenvalues.csv, whose reader keeps only a double of it.
  const proof::Disc precise{"6.93549929884770461881925461742e-02",
                            "7.44412080262360202771148271030e-01", "6e-31"};
  Attempt attempt;
  std::string precise_outcome;
  parallel_invoke(
      {[&] { attempt = attempt_spectrum({}); },
       [&] { precise_outcome = outcome_of([&] { proof::prove_one_zero({}, precise); }); }},
      available_cores());
  claim_count("count",
              "At the default model and ell = 0.6, exactly one conjugate pair has Re sigma >= 0",
              attempt, 2);
  claim_proved("digits", "It has the 30 digits that shooting in Boost.Multiprecision gives",
               forward_problem, precise_outcome);
  claim_routes_find("root", {}, 0.6, centre_of(first_disc(attempt)), "the proved disc");
  show_discs("The default spectrum", {attempt});
}

DETCERT_CHECK(quick, "proof.sign",
              "The root with the corrected sign is a normal mode, and the root with the printed "
              "sign is not") {
  const Row row = exact_rows("printed-sign").front();
  const Problem forward = problem_of(model_of(row), row.at("ell"));
  std::vector<Problem> signs{forward, forward};
  signs[0].formula = proof::Formula::corrected;
  signs[1].formula = proof::Formula::printed;
  // Both start from the printed formula's root, so that neither is favoured.
  const std::vector<Attempt> roots =
      parallel_map(signs, [&](const Problem& sign) { return attempt_root(sign, sigma_of(row)); });
  claim_proved("normal-mode",
               "The root of R with the corrected sign is a normal mode of the forward problem",
               forward_problem,
               outcome_of([&] { proof::prove_one_zero(forward, first_disc(roots[0])); }));
  claim_proved("no-normal-mode", "The root of R as the paper prints it is not", forward_problem,
               outcome_of([&] { proof::prove_no_zero(forward, first_disc(roots[1])); }));
  claim_proved("corrected", "The first disc holds a root of R with the corrected sign",
               "eq. 3.37, 3.38, 3.42", roots[0].outcome);
  claim_proved("printed", "The second holds a root of R as printed", "eq. 3.35, 3.36, 3.42",
               roots[1].outcome);
  claim_stored("printed", row, first_disc(roots[1]));
  show_discs("The root with the corrected sign, and with the printed one", roots);
}

DETCERT_CHECK(full, "proof.known-spectra", "The stored eigenvalues and root counts are right") {
  const std::vector<Row> roots = exact_rows("known-eigenvalues");
  const std::vector<Row> counts = exact_rows("root-counts");
  // A spectrum must hold the table's unstable roots and no others, and have its stored count.
  using Point = std::pair<Parameters, double>;
  std::vector<Point> points;
  std::vector<int> expected;
  const auto count_at = [&](const Row& row) -> int& {
    const Point point{model_of(row), row.at("ell")};
    const auto place = std::ranges::find(points, point) - points.begin();
    if (place == std::ssize(points)) {
      points.push_back(point);
      expected.push_back(0);
    }
    return expected[place];
  };
  for (const Row& row : counts) count_at(row);
  for (const Row& row : roots)
    count_at(row) += row.at("re_sigma") < 0 ? 0 : row.at("im_sigma") == 0 ? 1 : 2;
  const std::vector<Attempt> spectra = parallel_map(points, [](const Point& point) {
    return attempt_spectrum(problem_of(point.first, point.second));
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto& [model, ell] = points[i];
    const std::string name = fmt::format("{}-l{}", label(model), ell);
    claim_count(name,
                fmt::format("At alpha = {}, beta = {}, zeta = {} and ell = {}, exactly {} "
                            "eigenvalues have Re sigma >= 0",
                            model.alpha, model.beta, model.zeta, ell, expected[i]),
                spectra[i], expected[i]);
    if (i >= counts.size()) continue;
    claim(name + "-stored", "The count in reference/exact is the proved one", "eq. 3.42")
        .measured(counts[i].at("count"))
        .expected(spectra[i].theorem.count, "the theorem")
        .exactly("a count");
  }

  const std::vector<Attempt> discs = attempt_rows(roots);
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const std::string name = root_label(roots[i]);
    claim_proved(name, "The disc holds one root", forward_problem, discs[i].outcome);
    claim_stored(name, roots[i], first_disc(discs[i]));
    claim_routes_find(name, model_of(roots[i]), roots[i].at("ell"), centre_of(first_disc(discs[i])),
                      "the proved disc");
  }
  show_discs("The known eigenvalues", discs);
}

DETCERT_CHECK(full, "proof.random-points",
              "At random parameters the floating-point routes have the right counts, and roots "
              "within their error bars") {
  // Within the range of the routes, where a proof takes seconds. They lean towards instability.
  Random random(1);
  std::vector<std::pair<Parameters, double>> points;
  const auto draw = [&](double low, double high) {
    return std::round(1000 * (low + (high - low) * square(random.uniform(0, 1)))) / 1000;
  };
  for (int i = 0; i < 24; ++i) {
    const Parameters model{draw(15, 0), draw(0.01, 0.3), draw(1.02, 2),
                           i % 2 == 0 ? "gaussian" : "gaussian-fixed"};
    points.emplace_back(model, i % 3 == 0 ? 0 : draw(0.01, 1.5));
  }
  const std::vector<Attempt> spectra = parallel_map(points, [](const auto& point) {
    return attempt_spectrum(problem_of(point.first, point.second));
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto& [model, ell] = points[i];
    const std::string name = fmt::format("{}-l{}", label(model), ell);
    claim_count(name, "The count of normal modes is proved", spectra[i],
                count_with_conjugates(normal_modes(Wave(model), ell)));
    for (const proof::Disc& disc : spectra[i].theorem.roots) {
      claim_routes_find(fmt::format("{}-r{:.4f}", name, centre_of(disc).real()), model, ell,
                        centre_of(disc), "the proved disc");
    }
  }
}

DETCERT_CHECK(full, "proof.near-sonic", "The stored eigenvalues near Chapman-Jouguet are right") {
  std::vector<Row> rows = exact_rows("chapman-jouguet");
  std::erase_if(rows, [](const Row& row) { return row.at("zeta") == 1; });
  const std::vector<Attempt> spectra = parallel_map(rows, [](const Row& row) {
    return attempt_spectrum(problem_of(model_of(row), row.at("ell")));
  });
  for (std::size_t i = 0; i < rows.size(); ++i) {
    claim_count(root_label(rows[i]), "Near Chapman-Jouguet exactly one pair is unstable",
                spectra[i], 2);
    claim_stored(root_label(rows[i]), rows[i], first_disc(spectra[i]));
  }
  show_discs("Eigenvalues near Chapman-Jouguet", spectra);
}

DETCERT_CHECK(full, "proof.truncated-spectra",
              "At random points near Chapman-Jouguet the proved count is that of normal modes") {
  Random random(1);
  std::vector<std::pair<Parameters, double>> points;
  for (int i = 0; i < 12; ++i) {
    const Parameters model{random.uniform(2, 12), random.uniform(0.02, 0.15),
                           1 + std::pow(10, random.uniform(-7, -3.5)),
                           i % 2 == 0 ? "gaussian" : "gaussian-fixed"};
    points.emplace_back(model, i % 3 == 0 ? 0 : random.uniform(0.1, 2));
  }
  const std::vector<int> counts = parallel_map(points, [](const auto& point) {
    return proof::count_zeros(problem_of(point.first, point.second)).zeros;
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto& [model, ell] = points[i];
    claim(fmt::format("point-{}", i + 1),
          fmt::format("At {} and ell = {:.3g}, normal modes have the proved count", label(model),
                      ell),
          "eq. 3.11, 3.12")
        .measured(count_with_conjugates(normal_modes(Wave(model), ell)))
        .expected(counts[i], "the theorem")
        .exactly("a count");
  }
}

}  // namespace
}  // namespace detcert
