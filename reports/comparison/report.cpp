#include "reports/comparison/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "reports/markdown.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// A comment on GitHub takes 65,536 characters, and a report has up to six tables.
constexpr std::size_t longest_table = 8000;
constexpr std::size_t most_rows = 20;
constexpr std::size_t longest_text = 400;
constexpr std::size_t hash_digits = 12;

/// Makes a text from a certificate safe for one form of the report.
using Quote = std::string (*)(std::string_view);

std::string shortened(std::string_view text, std::size_t most) {
  std::string safe = printable(text);
  if (safe.size() <= most) return safe;
  while ((static_cast<unsigned char>(safe[most]) & 0xc0U) == 0x80) --most;  // within a character
  return safe.substr(0, most) + "...";
}

std::string percent(std::optional<double> share) {
  if (!share) return "-";
  return *share >= 10 ? fmt::format("{:.0f}%", 100 * *share) : fmt::format("{:.3g}%", 100 * *share);
}

std::string counted(std::size_t count, std::string_view one, std::string_view several) {
  return fmt::format("{} {}", count, count == 1 ? one : several);
}

class Report {
 public:
  Report(const Comparison& comparison, Quote quote) : comparison_(comparison), quote_(quote) {}

  [[nodiscard]] std::string headline() const {
    std::vector<std::string> parts;
    if (const std::size_t count = comparison_.broken(); count > 0)
      parts.push_back(
          counted(count, "claim that held no longer does", "claims that held no longer do"));
    if (const std::size_t count = comparison_.lost.size(); count > 0)
      parts.push_back(counted(count, "claim that held is gone", "claims that held are gone"));
    if (parts.empty() && comparison_.verdict_fell()) {
      return fmt::format("The verdict fell from {} to {}", to_text(comparison_.old.verdict),
                         to_text(comparison_.fresh.verdict));
    }
    if (parts.empty() && !comparison_.fallen.empty())
      return "The verdict fell for " + list(comparison_.fallen);
    if (parts.empty()) {
      return std::ranges::none_of(comparison_.removed, &Claim::passed)
                 ? "Every claim that held still holds"
                 : "Every claim that held, and still applies, holds";
    }
    return fmt::format("{}", fmt::join(parts, ", and "));
  }

  [[nodiscard]] std::vector<std::string> sentences() const {
    const StoredCertificate& old = comparison_.old;
    const StoredCertificate& fresh = comparison_.fresh;
    std::vector<std::string> all{fmt::format("The verdict was {}, and is {}.",
                                             text(to_text(old.verdict)),
                                             text(to_text(fresh.verdict)))};
    const auto* before = std::get_if<double>(&old.sharpness);
    const auto* after = std::get_if<double>(&fresh.sharpness);
    if (before != nullptr && after != nullptr) {
      all.push_back(fmt::format("The solver was right to {}, and is right to {}.", percent(*before),
                                percent(*after)));
    }
    if (!comparison_.other_inputs.empty())
      all.push_back(fmt::format("These inputs differ: {}.", list(comparison_.other_inputs)));
    all.push_back(fmt::format("Claims: {} the same to the bit, {} changed, {} new, {} gone.",
                              comparison_.unchanged, comparison_.changes.size(),
                              comparison_.added.size(), comparison_.removed.size()));
    return all;
  }

  /// Those that have rows.
  [[nodiscard]] std::vector<Table> tables() const {
    std::vector<Table> all{verdicts(), removed(), widened(), blessed(), moved(), added()};
    std::erase_if(all, [](const Table& table) { return table.rows.empty(); });
    for (Table& table : all) {
      std::size_t kept = 0;
      for (std::size_t length = 0; kept < std::min(table.rows.size(), most_rows); ++kept) {
        length += Json(table.rows[kept]).dump().size();
        if (length > longest_table && kept > 0) break;
      }
      if (kept == table.rows.size()) continue;
      table.title += fmt::format(": the first {} of {}", kept, table.rows.size());
      table.rows.resize(kept);
    }
    return all;
  }

 private:
  [[nodiscard]] std::string text(std::string_view words) const {
    return quote_(shortened(words, longest_text));
  }

  [[nodiscard]] std::string list(const std::vector<std::string>& names) const {
    return text(fmt::format("{}", fmt::join(names, ", ")));
  }

  [[nodiscard]] std::string value(const Quantity& quantity) const {
    const auto* words = std::get_if<std::string>(&quantity);
    if (words == nullptr) return to_text(quantity);
    const bool hash = words->find_first_not_of("0123456789abcdef") == std::string::npos;
    return text(hash ? shortened(*words, hash_digits) : *words);
  }

  /// What a claim asks for or, if its check broke down, the cause.
  [[nodiscard]] std::string demand(const Claim& claim) const {
    if (claim.relation == Relation::completes) return text(claim.reason);
    return std::holds_alternative<std::string>(claim.expected) ? value(claim.expected)
                                                               : expectation(claim);
  }

  [[nodiscard]] Table verdicts() const {
    Table table{"Verdicts that changed", {"claim", "was", "is", "old", "new", "expected"}};
    for (const Change& change : comparison_.changes) {
      if (!change.has_other_verdict()) continue;
      const auto& [old, fresh] = change;
      table.rows.push_back({text(fresh.id), to_text(old.verdict()), to_text(fresh.verdict()),
                            value(old.measured), value(fresh.measured), demand(fresh)});
    }
    return table;
  }

  [[nodiscard]] Table removed() const {
    Table table{"Claims that are gone", {"claim", "was"}};
    for (const std::string& id : comparison_.lost) table.rows.push_back({text(id), "pass"});
    for (const Claim& claim : comparison_.removed) {
      if (std::ranges::count(comparison_.lost, claim.id) > 0) continue;
      table.rows.push_back({text(claim.id), !claim.passed ? to_text(claim.verdict())
                                            : comparison_.old.graded
                                                ? "pass; it no longer applies"
                                                : "pass, on another instruction set"});
    }
    return table;
  }

  [[nodiscard]] Table widened() const {
    std::vector<Change> wider;
    std::ranges::copy_if(comparison_.changes, std::back_inserter(wider), &Change::widened);
    // A tolerance that is an error estimate widens a little with any change, and must hide none.
    std::ranges::stable_sort(wider, std::greater{}, [](const Change& change) {
      return std::pair(change.needs_widening(), change.widening().value_or(HUGE_VAL));
    });
    Table table{"Tolerances that were widened",
                {"claim", "was", "is", "by", "fails without it", "reason"}};
    for (const Change& change : wider) {
      // One that decides a verdict is listed however little it moved.
      const bool alike = demand(change.old) == demand(change.fresh);
      const auto shown = [&](const Claim& claim) {
        return alike ? fmt::format("{} ± {}", as_number(claim.expected).real(), claim.tolerance)
                     : demand(claim);
      };
      table.rows.push_back({text(change.fresh.id), shown(change.old), shown(change.fresh),
                            percent(change.widening()), change.needs_widening(),
                            text(change.fresh.reason)});
    }
    return table;
  }

  [[nodiscard]] Table blessed() const {
    Table table{"Baselines that were blessed", {"for", "reason"}};
    for (const auto& [reason, names] : comparison_.blessed)
      table.rows.push_back({list(names), text(reason)});
    return table;
  }

  [[nodiscard]] Table moved() const {
    Table table{"Values that moved",
                {"claim", "old", "new", "by, of its tolerance", "used", "uses", "expected"}};
    for (const Change& change : comparison_.changes) {
      const auto& [old, fresh] = change;
      const bool other_reference = old.expected != fresh.expected;
      if (change.has_other_verdict() || (old.measured == fresh.measured && !other_reference))
        continue;
      table.rows.push_back(
          {text(fresh.id), value(old.measured), value(fresh.measured), percent(change.moved()),
           percent(tolerance_used(old)), percent(tolerance_used(fresh)),
           demand(fresh) + (other_reference ? "; was " + value(old.expected) : "")});
    }
    return table;
  }

  [[nodiscard]] Table added() const {
    Table table{"New claims", {"claim", "is", "value", "expected"}};
    for (const Claim& claim : comparison_.added)
      table.rows.push_back(
          {text(claim.id), to_text(claim.verdict()), value(claim.measured), demand(claim)});
    return table;
  }

  const Comparison& comparison_;
  Quote quote_;
};

Json change_json(const Change& change) {
  Json json = Json::Object{{"id", change.fresh.id}};
  for (const auto& [side, claim] : {std::pair{"old", &change.old}, {"new", &change.fresh}}) {
    const std::string prefix = side;
    json.add(prefix, to_json(claim->measured))
        .add(prefix + "_verdict", to_text(claim->verdict()))
        .add(prefix + "_expected", to_json(claim->expected))
        .add(prefix + "_tolerance", claim->tolerance)
        .add(prefix + "_tolerance_used", tolerance_used(*claim).value_or(NAN));
  }
  return json.add("moved", change.moved().value_or(NAN))
      .add("widened", change.widened())
      .add("needs_widening", change.needs_widening());
}

Json ids_of(const std::vector<Claim>& claims) {
  Json::Array ids;
  for (const Claim& claim : claims) ids.emplace_back(claim.id);
  return ids;
}

Json texts(const std::vector<std::string>& all) { return Json::Array(all.begin(), all.end()); }

}  // namespace

Json& add_comparison(Json& json, const Comparison& comparison) {
  Json::Array changes;
  for (const Change& change : comparison.changes) changes.push_back(change_json(change));
  Json::Array blessed;
  for (const auto& [reason, names] : comparison.blessed)
    blessed.emplace_back(Json::Object{{"for", texts(names)}, {"reason", reason}});
  return json.add("changes", changes)
      .add("added", ids_of(comparison.added))
      .add("removed", ids_of(comparison.removed))
      .add("blessed", blessed)
      .add("other_inputs", texts(comparison.other_inputs))
      .add("unchanged", comparison.unchanged);
}

std::string changes_text(const Comparison& comparison) {
  std::string text;
  for (const Table& table : Report(comparison, printable).tables()) text += '\n' + to_text(table);
  return text;
}

std::string to_text(const Comparison& comparison) {
  const Report report(comparison, printable);
  return fmt::format("{}.\n{}\n{}", report.headline(), fmt::join(report.sentences(), "\n"),
                     changes_text(comparison));
}

std::string to_markdown(const Comparison& comparison) {
  const Report report(comparison, markdown_code);
  std::string text =
      fmt::format("### {}\n\n{}\n", report.headline(), fmt::join(report.sentences(), " "));
  for (const Table& table : report.tables()) text += '\n' + markdown_table(table);
  return text;
}

}  // namespace detcert
