// Statements that are false, or that the enclosures cannot reach, must be refused for their reason.
#include "detcert/numerics/parallel.hpp"
#include "verification/checks/proof/attempts.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Disc;
using proof::Effort;
using proof::Problem;
using proof::Theorem;

struct Refused {
  std::string name, statement;
  std::function<void()> attempt;
  std::string words;  ///< that the reason must hold
};

void claim_refused(const std::vector<Refused>& cases) {
  const std::vector<std::string> outcomes =
      parallel_map(cases, [](const Refused& refused) { return outcome_of(refused.attempt); });
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const bool fits = outcomes[i].find(cases[i].words) != std::string::npos;
    claim(cases[i].name, cases[i].statement, "")
        .measured(fits ? cases[i].words : outcomes[i])
        .expected(cases[i].words, "part of the reason for refusing")
        .exactly("a text");
  }
}

template <class Statement = Theorem>
std::function<void()> proving(const Statement& theorem, const Effort& effort = {}) {
  return [=] { proof::prove(theorem, effort); };
}

// The planar root at alpha = 4.5, from precise-eigenvalues.csv.
const Problem planar{.alpha = "4.5", .ell = "0"};
const Disc root{"0.0428727565189161123249948570978", "0.441090734632517846250355563132", "1e-20"};

DETCERT_CHECK(quick, "proof.false-theorems", "The prover refuses false theorems") {
  claim_proved("true", "The theorem from which the false ones are made is proved", "eq. 3.41",
               outcome_of(proving({planar, 2, {root}})));
  const Disc moved{"0.0428727565189161123360", root.im, root.radius};
  const Disc mirrored{root.re, '-' + root.im, root.radius};
  const Disc stable{"-0.00016132748", "0.45210605957", "1e-10"};
  Problem nudged = planar;
  nudged.alpha = "4.5000000000000000002";
  claim_refused(
      {{"too-many", "A count that is too high is refused", proving({planar, 4, {root}}),
        "holds 2 roots, not 4"},
       {"stable", "So is calling an unstable wave stable", proving({planar, 0, {}}),
        "holds 2 roots, not 0"},
       {"left-out", "So is the right count with a root left out", proving({planar, 2, {}}),
        "the discs only 0"},
       {"twice", "So is a root that is listed twice", proving({planar, 4, {root, root}}),
        "meets another"},
       {"mirrored", "So is one that is listed again as its conjugate",
        proving({planar, 4, {root, mirrored}}), "nor above it"},
       {"left-of-axis", "So is a stable root that is listed as unstable",
        proving({{.ell = "0"}, 2, {stable}}), "not inside Re sigma > 0"},
       {"moved", "So is a root that is moved by 1.1 times its radius",
        proving({planar, 2, {moved}}), "holds no root"},
       {"few-digits", "So is a root with too few digits for its radius",
        proving({planar, 2, {{"0.04287275651891611", "0.4410907346325178", root.radius}}}),
        "holds no root"},
       {"as-typed", "So is the root of an alpha that differs only past a double's last digit",
        proving({nudged, 2, {root}}), "holds no root"},
       {"denied", "So is the denial of a true root", [] { proof::prove_no_zero(planar, root); },
        "holds a root"},
       {"not-a-number", "So is a parameter that is no decimal", proving({{.alpha = "nan"}, 0, {}}),
        "not a decimal"}});
}

DETCERT_CHECK(quick, "proof.false-ranges", "The prover refuses a range that holds an onset") {
  using proof::Onset;
  using proof::Range;
  // The onsets are at alpha = 4.05162387 and 3.26678618, by onsets.csv.
  const Problem flat{.alpha = "0", .ell = "0"};
  const Effort brief{.most_bits = 32};
  claim_refused(
      {{"band", "A band of ell that is stable at both ends, and not between them, is refused",
        proving(Range{{.alpha = "3.2", .ell = "0.57"}, "3.267", "0.6", 0}, {.most_bits = 16}),
        "reaches the imaginary axis near alpha = 3.26"},
       {"just-past", "So is a range that ends 3e-8 past the planar onset",
        proving(Range{flat, "4.0516239", "0", 0}, brief), "near alpha = 4.0516238"},
       {"far-past", "So is one in which the root goes beyond the first end's radius",
        proving(Range{{.alpha = "0", .zeta = "3", .ell = "0"}, "100", "0", 0}, brief),
        "reaches the imaginary axis"},
       {"count", "So is a range with the wrong count", proving(Range{planar, "4.6", "0", 0}),
        "holds 2 roots, not 0"},
       {"last-count", "So is one with the wrong count at its last ell",
        proving(Range{{.ell = "0"}, "4.05", "0.6", 0}), "ell = 0.6 the contour holds 2"},
       {"backwards", "So is one that runs backwards",
        proving(Range{{.alpha = "3", .ell = "0"}, "2", "0", 0}), "from its least"},
       {"onset-too-high", "So is an onset that is bracketed too high",
        proving(Onset{flat, false, "4.06", "4.07"}, brief), "near alpha = 4.0516"},
       {"onset-too-low", "So is one that is bracketed too low",
        proving(Onset{flat, false, "4.04", "4.05"}), "no root is unstable"}});
}

DETCERT_CHECK(full, "proof.false-onset", "The prover does not take one ell's onset for the first") {
  claim_refused({{"", "The onset at ell = 0.3 is refused as the onset over all ell",
                  proving(proof::Onset{{.ell = "0.3"}, true, "3.4", "4"}, on_all_cores()),
                  "reaches the imaginary axis near alpha = 3."}});
}

DETCERT_CHECK(quick, "proof.out-of-reach", "The prover refuses what it cannot decide") {
  // At the first a planar pair is within 1e-50 of the axis, and at the second two real roots are
  // within 1e-14 of each other. Both solve R = 0, which is linear in alpha, to that many digits.
  const Problem neutral{.alpha = "4.05162387153148238837094066345969706620146381828083",
                        .ell = "0"};
  const Problem merging{.alpha = "9.350679505277956884537145987517", .ell = "0"};
  const Disc both{"0.38382670911227211", "0", "1e-10"};
  claim_refused(
      {{"on-contour", "A root on the contour stops the count",
        proving({neutral, 0, {}}, {.most_bits = 64}), "on the contour near sigma = 0+0.45207"},
       {"double-root", "A disc round two roots is not taken for one",
        [&] { proof::prove_one_zero(merging, both); }, "cannot be decided"},
       {"double-root-denied", "Nor is it taken for none",
        [&] { proof::prove_no_zero(merging, both); }, "cannot be decided"},
       {"few-bits", "Arithmetic with too few digits proves no root",
        proving({planar, 2, {root}}, {.most_bits = 32}), "too few digits"},
       {"few-bits-count", "Nor does it count a root that is 3e-8 from the axis",
        proving({{.alpha = "4.0516235", .ell = "0"}, 0, {}}, {.most_bits = 8}), "too few digits"},
       {"time", "A budget of time is kept", proving({planar, 2, {root}}, {.seconds = 0}),
        "budget of time"},
       {"sonic", "The Chapman-Jouguet wave is declined", proving({{.zeta = "1.000"}, 2, {}}),
        "needs zeta > 1"},
       {"forcing", "So is another forcing", proving({{.forcing = "arrhenius"}, 2, {}}),
        "Gaussian forcings alone"}});
}

}  // namespace
}  // namespace detcert
