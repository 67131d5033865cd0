#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "verification/grading/roots/eigenvalue_file.hpp"
#include "verification/grading/sigma_scale.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// For files without spacings. A spectral or shooting solver meets it with ease.
constexpr double default_tolerance = 1e-6;
/// The Laplace route's, at its usual accuracy.
constexpr double root_error = 1e-10;
/// Every unstable root is known. A grid's continuous spectrum strays less far past the axis.
constexpr double spurious_growth = 0.05;
/// The printed sign is named as the cause of an error of this size or more, if it explains all but
/// the error over `printed_sign_gain`.
constexpr double least_sign_error = 1e-3;
constexpr double printed_sign_gain = 5;
constexpr const char* paper = "eq. 3.42";

/// Its norms are NaN if no row has a root.
GradedGrid measure(const EigenvalueFile& file, std::vector<MatchedRow> rows) {
  GradedGrid grid{file.reading.file, NAN, NAN, NAN, NAN};
  std::erase_if(rows, [](const MatchedRow& row) { return !row.root; });
  if (rows.empty()) return grid;
  std::vector<double> errors(rows.size());
  std::ranges::transform(rows, errors.begin(), &MatchedRow::error);
  const MatchedRow& worst = rows[grid.take_norms(errors)];
  grid.worst = worst.stands_for_leader
                   ? fmt::format("ell = {:.6g}, whose leading root {} is missing", worst.ell,
                                 to_text(*worst.root))
                   : fmt::format("ell = {:.6g}, sigma = {}", worst.ell, to_text(worst.sigma));
  grid.rounding = file.rounding;
  return grid;
}

/// The error of each mode of the finest file, in a file that must hold them all.
std::vector<double> parts_of(const EigenvalueFile& file, const std::vector<MatchedRow>& finest,
                             double scale) {
  std::vector<double> parts;
  for (const MatchedRow& mode : finest) {
    if (!mode.root) continue;
    if (!file.by_ell.contains(mode.ell)) {
      throw BadInput(fmt::format("{}: it lacks ell = {}; give the same modes in each file",
                                 file.reading.file, mode.ell));
    }
    const auto distance = [&](Complex sigma) { return std::abs(sigma - mode.sigma); };
    const Complex error = std::ranges::min(file.by_ell.at(mode.ell), {}, distance) - *mode.root;
    parts.insert(parts.end(), {error.real() / scale, error.imag() / scale});
  }
  return parts;
}

void claim_all_graded(const std::vector<MatchedRow>& rows, Judgement& judgement) {
  Table table{"Eigenvalues", {"ell", "re", "im", "root", "error"}};
  int ungraded = 0;
  for (const MatchedRow& row : rows) {
    table.rows.push_back(
        {row.ell, row.sigma.real(), row.sigma.imag(),
         !row.root ? "not graded"
                   : to_text(*row.root) + (row.stands_for_leader ? " (leading, missing)" : ""),
         row.error()});
    if (!row.root && ungraded++ < 5) {
      judgement.warnings.push_back(
          fmt::format("ell = {}, sigma = {} was not graded: no root was found near it", row.ell,
                      to_text(row.sigma)));
    }
  }
  current_record().tables.push_back(table);
  const bool invents_growth = std::ranges::any_of(
      rows, [](const MatchedRow& row) { return !row.root && row.sigma.real() > spurious_growth; });
  claim("graded", "Each row has a true root near it", paper)
      .measured(ungraded)
      .undecided_unless(
          invents_growth,
          "leave out the rows that were not graded, such as those of the continuous spectrum")
      .at_most(0, "the rows that have none");
}

std::string root_text(Complex root, double ell) {
  return fmt::format("{:.6f}{:+.6f}i at ell = {}", root.real(), root.imag(), ell);
}

/// A root and its conjugate may each have a row, at ell and at -ell.
void claim_no_repeats(const EigenvalueFile& file, KnownRoots& known) {
  std::vector<std::pair<double, Complex>> seen;
  std::string repeated;
  int repeats = 0;
  for (const auto& [ell, sigma] : file.as_written) {
    const std::optional<Complex> root =
        known.nearest(std::abs(ell), {sigma.real(), std::abs(sigma.imag())});
    if (!root) continue;
    const std::pair mode{ell, sigma.imag() < 0 ? std::conj(*root) : *root};
    if (std::ranges::any_of(seen,
                            [&](const auto& other) {
                              return other.first == mode.first &&
                                     std::abs(other.second - mode.second) < same_root;
                            }) &&
        repeats++ == 0)
      repeated = root_text(mode.second, ell);
    seen.push_back(mode);
  }
  if (repeats == 0) return;
  claim("repeats", "No root comes twice", paper)
      .measured(repeats)
      .or_undecided("find why the root " + repeated + " comes twice, and give each once")
      .at_most(0, "every root is simple");
}

void note_missing_roots(const EigenvalueFile& file, const std::vector<MatchedRow>& rows,
                        KnownRoots& known, Judgement& judgement) {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> missing;
  for (const auto& at : file.by_ell) {
    for (const Root& root : known.known_at(at.first)) {
      const bool has_row = std::ranges::any_of(rows, [&](const MatchedRow& row) {
        return row.ell == at.first && row.root && !row.stands_for_leader &&
               std::abs(*row.root - root.sigma) < same_root;
      });
      if (!has_row && root.sigma.real() > 0) missing.push_back(root_text(root.sigma, at.first));
    }
  }
  if (missing.empty()) return;
  const std::size_t count = missing.size();
  missing.resize(std::min(count, most_named));
  judgement.notes.push_back(
      fmt::format("{} missing: {}{}",
                  count == 1 ? "an unstable root is" : fmt::format("{} unstable roots are", count),
                  fmt::join(missing, ", "), count > most_named ? ", ..." : ""));
}

void claim_not_printed_sign(const EigenvalueFile& file, const Wave& wave, double error,
                            Judgement& judgement) {
  if (error < least_sign_error) return;
  KnownRoots printed(wave, Sign::printed);
  const double to_printed = measure(file, match_roots(file, printed)).largest;
  if (!(to_printed <= error / printed_sign_gain)) return;
  judgement.notes.emplace_back(
      "these roots come from the sign that the paper prints, which is wrong");
  claim("printed-sign", "These are not the roots of the stability function as the paper prints it",
        paper)
      .measured(to_printed)
      .at_least(error / printed_sign_gain,
                "they are: the printed sign of (1/2) i ell u_0' is wrong, so change it to minus");
}

/// Its largest_error is 0 if no row has a root.
Standard standard_for(const std::vector<MatchedRow>& rows) {
  Standard standard{.paper = paper,
                    .aspects = {},
                    .size = HUGE_VAL,
                    .largest_error = 0,
                    .widest_error_bar = widest_sigma_error_bar,
                    .resolution = root_error};
  std::size_t parts = 0;
  for (const MatchedRow& row : rows) {
    if (row.root) parts += 2;
    if (!row.root || *row.root == 0.0) continue;
    standard.size = std::min(standard.size, scale_of(*row.root));
    standard.largest_error = std::max(standard.largest_error, std::abs(*row.root));
  }
  standard.aspects = {{"spectrum",
                       {0, root_error, "the length of the errors of all the modes"},
                       standard.size,
                       parts}};
  return standard;
}

}  // namespace

Judgement grade_eigenvalues(const Submission& submission) {
  const bool spaced = !submission.spacings.empty() || !submission.grids.empty();
  if (submission.order && !spaced)
    throw BadInput("eigenvalues show no spacing, so --order needs --spacing; or use --tolerance");
  const Wave wave(submission.model);
  KnownRoots known(wave, Sign::corrected);
  std::vector<EigenvalueFile> files;
  std::vector<std::vector<MatchedRow>> rows;
  std::vector<double> spacings;
  for (const Path& path : submission.files) {
    files.push_back(read_eigenvalues(path, submission.choices));
    rows.push_back(match_roots(files.back(), known));
    const double error = measure(files.back(), rows.back()).mean;
    spacings.push_back(spaced ? 1 : std::isnan(error) ? HUGE_VAL : error);
  }
  // Without spacings, the most accurate file counts as the finest.
  std::vector<std::size_t> order(files.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return spacings[i]; });
  if (spaced) order = coarse_to_fine(spacings, submission);

  const std::vector<MatchedRow>& finest = rows[order.back()];
  Standard standard = standard_for(finest);
  Submission judged = submission;
  if (!spaced && !submission.tolerance) {
    judged.tolerance = default_tolerance;
    standard.tolerance_remedy =
        "give three grids with --spacing, or the accuracy that you need with --tolerance";
  }
  std::vector<Reading> readings;
  std::vector<GradedGrid> grids;
  for (const std::size_t i : order) {
    readings.push_back(files[i].reading);
    grids.push_back(measure(files[i], rows[i]));
    if (spaced) grids.back().spacing = spacings[i];
    if (judged.judged_grids() == 3) grids.back().parts = parts_of(files[i], finest, standard.size);
  }
  Judgement judgement{.warnings = record_readings(readings)};
  claim_all_graded(finest, judgement);
  claim_no_repeats(files[order.back()], known);
  note_missing_roots(files[order.back()], finest, known, judgement);
  if (standard.largest_error == 0 && !current_record().passed()) return judgement;
  if (standard.largest_error == 0)
    throw BadInput("the files hold no eigenvalue but the translation, sigma = 0");
  if (!spaced && grids.size() > 1) {
    claim("others", "The other files are near the roots too", paper)
        .measured(grids.front().mean / standard.largest_error)
        .or_undecided("say which is the finest with --spacing")
        .at_most(small_error, "a file that is far off may be the finest one's");
  }
  judge_grids(grids, standard, judged, judgement);
  if (!current_record().passed())
    claim_not_printed_sign(files[order.back()], wave, grids.back().largest, judgement);
  return judgement;
}

}  // namespace detcert
