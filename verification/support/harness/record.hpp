#pragma once

// What the checks leave behind. Reports know nothing else of them.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "detcert/io/text/json.hpp"
#include "detcert/numerics/enum_names.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

using Quantity = std::variant<std::monostate, double, Complex, std::string>;

enum class Relation { within, beyond, at_least, at_most, completes };
constexpr EnumNames<Relation, 5> relation_names{
    {"within", "beyond", "at_least", "at_most", "completes"}};

/// Only a whole certificate can be partial.
enum class Verdict { pass, fail, inconclusive, partial };
constexpr EnumNames<Verdict, 4> verdict_names{{"pass", "fail", "inconclusive", "partial"}};
inline std::string to_text(Verdict verdict) { return verdict_names.of(verdict); }

struct Claim {
  std::string id;
  std::string statement;
  std::string paper;  ///< the equations or section, as in "eq. 3.2, 3.3"
  Quantity measured{};
  std::optional<double> error_bar{};
  Quantity expected{};
  std::string source{};  ///< of the expected value
  Relation relation = Relation::completes;
  double tolerance = 0;
  std::string reason = "the claim was begun but never judged";
  bool passed = false;
  std::string slack{};  ///< why the tolerance stands, if under a hundredth of it is used
  /// What would decide it. If this is set, a claim that does not hold is inconclusive, not failed.
  std::string remedy{};

  [[nodiscard]] Verdict verdict() const {
    return passed ? Verdict::pass : remedy.empty() ? Verdict::fail : Verdict::inconclusive;
  }
};

/// Whether its values stand in its relation. They do not if any number is a NaN or infinite.
bool holds(const Claim& claim);

/// The source of a stored value is this and the reason. Every release has these words.
constexpr std::string_view blessed_because = "the baseline, blessed because: ";
/// Of the table in which a certificate lists each baseline's name, reason and sha256.
constexpr const char* baselines_title = "Baselines";

/// The share of its tolerance or bound that a claim uses: over 1 it fails. Nothing for a claim that
/// must hold exactly.
std::optional<double> tolerance_used(const Claim& claim);

/// Under this share a tolerance should be tighter, or the claim must say why not.
constexpr double least_use = 0.01;
constexpr const char* unexplained_slack = "no reason is given";

struct Series {
  std::string label;
  std::vector<double> x, y;
  bool guide = false;  ///< a dashed line to compare with, not data
};

struct Plot {
  std::string title, x_label, y_label;
  std::vector<Series> series;
  bool logarithmic = true;
};

/// The channel in grey, row by row from the top.
struct Picture {
  std::string title;
  int columns = 0, rows = 0;
  double length = 0, width = 0;
  std::vector<std::uint8_t> grey;
  std::string caption{};        ///< what the grey is
  std::vector<Series> lines{};  ///< drawn over it, with x from the left edge
};

/// `error` is for a slip in the paper, and `addition` for what it leaves open.
enum class PaperVerdict { reproduced, conditional, not_reproduced, undecided, error, addition };
std::string to_text(PaperVerdict verdict);

/// A verdict on one statement of the paper.
struct Finding {
  std::string id;
  std::string section;
  std::string statement;
  std::string measure;  ///< what the number is
  double value = 0;
  PaperVerdict verdict = PaperVerdict::undecided;
  std::string evidence{};
  bool simulated = false;  ///< tried on the ensemble of 2D runs
  std::string where{};     ///< the widths in which a conditional or undecided one holds
};

struct Table {
  std::string title;
  std::vector<std::string> columns;
  std::vector<Json::Array> rows{};
};

struct CheckRecord {
  std::string id;       ///< layer.name
  std::string title{};  ///< one sentence for the whole check
  std::vector<Claim> claims{};
  std::vector<Plot> plots{};
  std::vector<Picture> pictures{};
  std::vector<Finding> findings{};
  std::vector<Table> tables{};
  double seconds = 0;

  [[nodiscard]] std::string layer() const { return id.substr(0, id.find('.')); }
  [[nodiscard]] bool passed() const;
  /// The worst verdict of its claims. No claims is a failure.
  [[nodiscard]] Verdict verdict() const;
  /// Adds a failed claim that the check could be carried out.
  void fail(const std::string& cause);
};

struct Layer {
  std::string id, title, purpose;
};

/// In the order in which they run.
const std::vector<Layer>& layers();

/// One of the level's checks that did not run.
struct SkippedCheck {
  std::string id, reason;
};

struct Certificate {
  std::string subject;  ///< what was examined
  Json inputs;
  bool partial = false;  ///< some checks were left out on request
  std::vector<CheckRecord> records{};
  /// How close a graded solver is shown to be to the reference, as a share of the answer's size.
  std::optional<double> sharpness{};
  std::string remark{};  ///< for a grade: how sharp a pass is, why it fails, or what would decide
  std::vector<std::string> warnings{};
  std::vector<Table> overview{};  ///< of all the records together
  std::vector<SkippedCheck> skipped{};

  /// No records is a failure.
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] std::vector<Claim> claims() const;
  /// The records of one layer, judged by themselves.
  [[nodiscard]] Certificate of_layer(const std::string& layer) const;
};

/// NaN for a text or nothing.
Complex as_number(const Quantity& quantity);
std::string to_text(const Quantity& quantity);
Json to_json(const Quantity& quantity);
/// The expected value with its relation and tolerance, as in "0.5 ± 1e-09" or "≥ 1.8".
std::string expectation(const Claim& claim);
/// The statement, with measured beside expected and the reason, on one line.
std::string describe(const Claim& claim);

}  // namespace detcert
