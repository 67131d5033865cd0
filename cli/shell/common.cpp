#include "cli/shell/common.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/shell/terminal.hpp"
#include "detcert/flow/far_end.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/settings/setting_table.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/io/text/text.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {

namespace {

std::string flag_of(const Setting& setting) {
  std::string flag = setting.key;
  std::ranges::replace(flag, '_', '-');
  return flag;
}

std::vector<Option> with_flags_of(const std::vector<Setting>& settings,
                                  const std::vector<Option>& others) {
  std::vector<Option> options;
  for (const Setting& setting : settings) {
    if (!setting.placeholder.empty())
      options.push_back({flag_of(setting), setting.placeholder, setting.help});
  }
  options.insert(options.end(), others.begin(), others.end());
  return options;
}

}  // namespace

std::vector<Option> with_model(const std::vector<Option>& others) {
  return with_flags_of(model_settings(), others);
}

std::vector<Option> with_settings(const std::vector<Option>& others) {
  return with_flags_of(all_settings(), others);
}

void apply_flags(const Arguments& arguments, RunSettings& settings) {
  require_one_forcing(Json::Object(arguments.flags.begin(), arguments.flags.end()));
  for (const Setting& setting : all_settings()) {
    const std::string flag = flag_of(setting);
    if (!arguments.has(flag)) continue;
    assign(settings, setting.key,
           setting.type == Setting::Type::text ? Json(*arguments.text(flag))
                                               : Json(*arguments.number(flag)));
  }
}

Parameters model_from(const Arguments& arguments) {
  RunSettings settings;
  apply_flags(arguments, settings);
  validate(settings.model);
  warn_of_idle_parameters(settings.model.formula, arguments.has("alpha"), arguments.has("beta"));
  return settings.model;
}

void warn_of_idle_parameters(const Formula& formula, bool alpha_given, bool beta_given) {
  if (formula.empty()) return;
  if (alpha_given && !formula.uses(Formula::Operation::alpha))
    warn("alpha changes nothing, since the formula does not use it");
  if (beta_given && !formula.uses(Formula::Operation::beta))
    warn("beta changes nothing, since the formula does not use it");
}

void warn_of_idle_amplitude(const RunRequest& request) {
  const RunSettings& settings = request.settings;
  if (request.is_planar() && !request.is_controlled() && settings.kick == 0 &&
      settings.amplitude != 0 && settings.amplitude != RunSettings{}.amplitude)
    warn("a stored amplitude does not disturb a run of one row; set kick");
}

std::string maxima_text(const Json& maxima) {
  std::string text;
  for (const Json& maximum : maxima.is_null() ? Json::Array{} : maxima.array())
    text += fmt::format("{}{:.5f}", text.empty() ? "" : " ", maximum.number());
  return text;
}

std::vector<std::string> range_warnings(const Parameters& model, double ell) {
  if (model.alpha <= 15 && model.beta >= 0.005 && model.beta <= 1 && model.zeta <= 3 && ell <= 5)
    return {};
  return {
      "this point is outside the range over which the routes were compared (alpha <= 15, 0.005 <= "
      "beta <= 1, zeta <= 3, ell <= 5); "
      "confirm it with `detcert spectrum --method normal-mode`"};
}

void require_digits(const std::string& what, double error) {
  if (error < 1e-3) return;
  throw ComputationError(fmt::format(
      "the error estimate of {} is {:.2g}, so it is not printed; the forcing may have a feature "
      "that is too fine",
      what, error));
}

void fit_length(const Arguments& arguments, const Forcing& forcing, RunSettings& grid) {
  require_range("width", grid.width, 1e-3, 1e5);
  const Wave wave(forcing);
  const ChannelModes modes = channel_modes(wave, grid);
  if (!arguments.has("length")) {
    grid.length = length_for_exponents(wave, modes, grid);
    return;
  }
  RunSettings endless = grid;  // an exponent is that of all time
  endless.t_end = HUGE_VAL;
  if (const auto warning = short_length_warning(wave, modes, endless, FarEnd::gentle))
    warn(*warning);
}

BadInput no_unstable_mode(double ell) {
  return BadInput{
      fmt::format("no mode is unstable at ell = {}; `detcert growth` shows where one is", ell)};
}

int threads_from(const Arguments& arguments, int usual) {
  return arguments.whole("threads", usual, 1, 1024);
}

Option column_option() {
  return {.name = "column",
          .value = "NAME=THEIRS",
          .help =
              "Which of a file's columns is u, t, ...: its name, its number if it has no name, "
              "or none; may be repeated",
          .repeats = true};
}

Option axes_option() {
  return {"axes", "NAME,NAME,...", "The order of a square array's axes, as y,x or row,column"};
}

FileChoices file_choices_from(const Arguments& arguments) {
  FileChoices choices;
  if (arguments.has("axes")) {
    for (const std::string_view axis : split(arguments.flags.at("axes"), ','))
      choices.axes.emplace_back(axis);
  }
  if (!arguments.has("column")) return choices;
  for (const std::string_view choice : split(arguments.flags.at("column"), '\n')) {
    const std::size_t equals = choice.find('=');
    if (equals == choice.npos || equals == 0 || equals + 1 == choice.size())
      throw BadInput(fmt::format("--column: '{}' is not NAME=THEIRS, as in u=velocity", choice));
    choices.columns[std::string(trimmed(choice.substr(0, equals)))] =
        trimmed(choice.substr(equals + 1));
  }
  return choices;
}

Option overwrite_option() {
  return {"overwrite", "", "Replace files in the way that detcert did not write"};
}

Option reference_option() {
  return {"reference", "DIR", "The folder of references (the one that came with this command)"};
}

void choose_reference(const Arguments& arguments) {
  if (arguments.has("reference")) {
    reference_folder() = *arguments.text("reference");
    return;
  }
  // In the build tree a link beside the command leads to the checkout's folder.
  const Path home = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  reference_folder() =
      weakly_canonical(is_symlink(home / "detcert-reference") ? home / "detcert-reference"
                                                              : home / DETCERT_INSTALLED_REFERENCE);
}

Json result(const std::string& name, const Json& inputs) {
  return document("detcert-" + name).add("inputs", inputs).add("provenance", provenance());
}

Outcome failure(const std::string& cause, int exit_code, Outcome done) {
  Progress::clear();
  std::fputs(("detcert: " + printable(cause) + '\n').c_str(), stderr);
  done.json.add("error", cause).add("exit_code", exit_code);
  done.exit_code = exit_code;
  return done;
}

std::string verdict_line(const Certificate& certificate) {
  const std::vector<Claim> claims = certificate.claims();
  return fmt::format("verdict: {} ({} of {} claims hold){}\n", to_text(certificate.verdict()),
                     std::ranges::count(claims, true, &Claim::passed), claims.size(),
                     certificate.remark.empty() ? "" : ": " + printable(certificate.remark));
}

std::string open_claims(const Certificate& certificate) {
  std::string text;
  for (const CheckRecord& record : certificate.records) {
    for (const Claim& claim : record.claims) {
      if (claim.passed || claim.verdict() != record.verdict()) continue;
      text +=
          fmt::format("\n{} {}\n  {}\n", claim.verdict() == Verdict::fail ? "FAILED" : "UNDECIDED",
                      printable(claim.id), printable(describe(claim)));
    }
  }
  return text;
}

std::string certificate_line(const Path& folder) {
  return fmt::format("certificate: {}\n", printable((folder / "index.html").string()));
}

Outcome certificate_outcome(const Certificate& certificate, CertificateFolder& folder) {
  folder.write(certificate);
  const Verdict verdict = certificate.verdict();
  const std::string text =
      open_claims(certificate) + '\n' + verdict_line(certificate) + certificate_line(folder.path);
  return {to_json(certificate), text,
          verdict == Verdict::pass || verdict == Verdict::partial ? exit_done : exit_check_failed,
          certificate.warnings};
}

}  // namespace detcert
