#include "cli/grade/suite_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "cli/shell/common.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

constexpr std::size_t most_files = 64;

bool is_among(const std::string& key, const std::vector<Option>& options) {
  return std::ranges::count(options, key, &Option::name) > 0;
}

BadInput unknown_key(const std::string& key) {
  if (is_problem(key))
    return BadInput{fmt::format("{0} is a problem; give it a table of its own, as [{0}]", key)};
  std::vector<std::string> keys{"files"};
  for (const auto* const options : {&problem_options(), &call_options()}) {
    for (const Option& option : *options) keys.push_back(option.name);
  }
  return BadInput{fmt::format("there is no key '{}'{}", key, suggestion(key, keys))};
}

/// The value as it would be typed after its flag.
std::string flag_text(const TomlEntry& entry) {
  const auto& [key, value, place, members] = entry;
  if (value.is_text())
    return key == "out" || key == "cache" || key == "reference" ? with_home(value.text())
                                                                : value.text();
  if ((key == "column" || key == "axes") && value.is_array()) {
    std::vector<std::string> words;
    for (const Json& item : value.array()) words.push_back(flag_text({key, item, place, {}}));
    return fmt::format("{}", fmt::join(words, key == "axes" ? "," : "\n"));
  }
  const std::set<std::string> texts{"run", "forcing", "formula", "values", "reference",
                                    "out", "cache",   "column",  "axes",   "ending"};
  if (texts.contains(key)) throw BadInput(key + " must be a text, in quotes");
  const bool is_list = key == "grids" || key == "spacing";
  std::vector<double> numbers;
  for (const Json& item : is_list&& value.is_array() ? value.array() : Json::Array{value}) {
    if (!item.is_number())
      throw BadInput(key + (is_list ? " must be a list of numbers, in [ ]" : " must be a number"));
    numbers.push_back(item.number());
  }
  if (numbers.empty()) throw BadInput(key + " is an empty list; give a value for each grid");
  return fmt::format("{}", fmt::join(numbers, ","));
}

std::vector<std::string> files_in(const Json& value) {
  std::vector<std::string> files;
  for (const Json& item : value.is_array() ? value.array() : Json::Array{value}) {
    if (!item.is_text()) throw BadInput("files must be a list of names, each in quotes");
    if (!exists(Path(files.emplace_back(with_home(item.text())))))
      throw BadInput(fmt::format(
          "there is no file '{}'; name it from the folder in which detcert runs", item.text()));
  }
  require_range("the number of files", static_cast<double>(files.size()), 1, most_files);
  return files;
}

void read_flag(const TomlEntry& entry, Arguments& arguments) {
  if (!is_among(entry.key, problem_options())) throw unknown_key(entry.key);
  arguments.flags[entry.key] = flag_text(entry);
  validate_flag(entry.key, arguments.flags[entry.key]);
}

Assignment read_table(const TomlEntry& table) {
  in_place(table.place, [&] { require_problem(table.key); });
  Assignment assignment{table.key, {}};
  for (const TomlEntry& entry : table.members) {
    in_place(entry.place, [&] {
      if (is_among(entry.key, call_options()) || entry.key == "version")
        throw BadInput(entry.key + " holds for the whole suite; move it above the first table");
      if (entry.key == "files") {
        assignment.arguments.operands = files_in(entry.value);
        return;
      }
      read_flag(entry, assignment.arguments);
      if (!takes_flag(table.key, entry.key))
        throw BadInput(fmt::format("{} does not apply to {}; take it out", entry.key, table.key));
    });
  }
  return assignment;
}

/// Gives each NAME=THEIRS to those that have such a column. Returns whether each found one.
bool hand_out_columns(const std::string& lines, bool overrides,
                      std::vector<Assignment>& assignments) {
  bool applies = true;
  for (const auto& [name, theirs] : file_choices_from({{{"column", lines}}, {}}).columns) {
    bool found = false;
    for (auto& [problem, arguments] : assignments) {
      if (!has_column(problem, name)) continue;
      found = true;
      if (!overrides && file_choices_from(arguments).columns.contains(name)) continue;
      std::string& own = arguments.flags["column"];
      own += fmt::format("{}{}={}", own.empty() ? "" : "\n", name, theirs);
    }
    applies = applies && found;
  }
  return applies;
}

/// Gives a flag that holds for all to those that can use it. Returns whether there is one.
bool hand_out(const std::string& flag, const std::string& value, bool overrides,
              std::vector<Assignment>& assignments) {
  if (flag == "column") return hand_out_columns(value, overrides, assignments);
  // Each of these two chooses the forcing.
  const std::string rival = flag == "forcing" ? "formula" : flag == "formula" ? "forcing" : flag;
  const bool goes_with_run =
      flag == "run" || flag == "grids" || flag == "timeout" || flag == "ending";
  bool applies = false;
  for (auto& [problem, arguments] : assignments) {
    if (!takes_flag(problem, flag) || (goes_with_run && !arguments.operands.empty())) continue;
    applies = true;
    if (!overrides && (arguments.has(flag) || arguments.has(rival))) continue;
    arguments.flags.erase(rival);
    arguments.flags[flag] = value;
  }
  return applies;
}

void require_source(const Assignment& assignment) {
  const Arguments& arguments = assignment.arguments;
  if (!arguments.operands.empty()) {
    if (!arguments.has("run") && !arguments.has("grids")) return;
    throw BadInput("it has files, and also run or grids; keep the files or the run");
  }
  if (!arguments.has("run")) {
    throw BadInput(
        R"(it has no solver; add run = "./solver {problem} {n} > {out}" above the tables, or files = [...] here)");
  }
  if (!arguments.has("grids")) throw BadInput("it has no grids; add grids = [60, 120, 240]");
}

}  // namespace

const std::vector<Option>& call_options() {
  static const std::vector<Option> options{
      {"threads", "N", "On how many cores references are computed (all)"},
      {"cache", "DIR", "Where computed references are kept (references, beside the certificate)"},
      {"out", "DIR", "Where the certificate goes (out/grade)"}};
  return options;
}

SuiteFile::SuiteFile(Path path) : path_(std::move(path)) {
  try {
    entries_ = read_toml_entries(path_);
    for (const TomlEntry& entry : entries_) {
      if (!is_among(entry.key, call_options())) continue;
      in_place(entry.place, [&] {
        call_.flags[entry.key] = flag_text(entry);
        threads_from(call_, 1);  // throws if it is unsound
      });
    }
  } catch (const BadInput&) {
    slip_ = std::current_exception();
  }
}

Arguments SuiteFile::call_flags(Arguments flags) const {
  flags.flags.insert(call_.flags.begin(), call_.flags.end());
  return flags;
}

std::vector<Assignment> SuiteFile::assignments(const Arguments& flags) const {
  if (slip_) std::rethrow_exception(slip_);
  std::vector<Assignment> assignments;
  Arguments for_all;
  std::vector<TomlEntry> tables;
  std::vector<TomlEntry> above;
  for (const TomlEntry& entry : entries_) {
    if (is_among(entry.key, call_options())) continue;
    if (entry.value.is_object()) {
      assignments.push_back(read_table(entry));
      tables.push_back(entry);
      continue;
    }
    in_place(entry.place, [&] {
      if (entry.key == "files") throw BadInput("files are of one problem; move them to its table");
      read_flag(entry, for_all);
      if (for_all.has("forcing") && for_all.has("formula"))
        throw BadInput("forcing and formula each choose the forcing; keep one");
      above.push_back(entry);
    });
  }
  if (tables.empty())
    throw BadInput(path_.string() + ": it names no problem; add a table such as [transient]");
  for (const TomlEntry& entry : above) {
    if (!hand_out(entry.key, for_all.flags.at(entry.key), false, assignments))
      throw BadInput(fmt::format("{}: {} applies to none of the problems below; take it out",
                                 entry.place, entry.key));
  }
  require_one_forcing(Json::Object(flags.flags.begin(), flags.flags.end()));
  for (const auto& [flag, value] : flags.flags) {
    if (!is_among(flag, problem_options())) continue;
    validate_flag(flag, value);
    if (!hand_out(flag, value, true, assignments))
      throw BadInput(fmt::format("--{} applies to no problem of {}", flag, path_.string()));
  }
  for (std::size_t i = 0; i < tables.size(); ++i) {
    in_place(fmt::format("{}: [{}]", tables[i].place, tables[i].key), [&] {
      require_source(assignments[i]);
      validate(assignments[i]);
    });
  }
  return assignments;
}

}  // namespace detcert
