#pragma once

#include <string>
#include <vector>

#include "cli/shell/command.hpp"
#include "detcert/dynamics/control/request.hpp"
#include "detcert/io/files/files.hpp"
#include "reports/certificate/certificate.hpp"
#include "verification/grading/formats/request.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

// What several subcommands share.

/// --alpha, --beta, --zeta, --forcing and --formula, followed by these.
std::vector<Option> with_model(const std::vector<Option>& others);
/// Those of every setting of a run, and then the others.
std::vector<Option> with_settings(const std::vector<Option>& others);
inline const std::vector<std::string> model_flags{"alpha", "beta", "zeta", "forcing", "formula"};
Parameters model_from(const Arguments& arguments);

/// Sets each of the settings that has a flag.
void apply_flags(const Arguments& arguments, RunSettings& settings);

/// Says so if the user set a parameter that the formula lacks.
void warn_of_idle_parameters(const Formula& formula, bool alpha_given, bool beta_given);

/// A file's amplitude has never disturbed one row, and stored runs keep their bits. This says so.
void warn_of_idle_amplitude(const RunRequest& request);

/// The maxima of a pulsation in one cell of a table.
std::string maxima_text(const Json& maxima);

/// Says so if a spectrum is asked for outside the range over which the routes were compared.
std::vector<std::string> range_warnings(const Parameters& model, double ell);

/// Throws ComputationError unless the error estimate of a value of about 1 leaves it three digits.
void require_digits(const std::string& what, double error);

/// Gives a grid of `floquet` or `lyapunov` the length that its model needs, or says so if the one
/// that the user named is too short.
void fit_length(const Arguments& arguments, const Forcing& forcing, RunSettings& grid);

/// The error for a command that needs an unstable mode, where there is none.
BadInput no_unstable_mode(double ell);

/// --column and --axes, which say how to read a user's file.
Option column_option();
Option axes_option();
FileChoices file_choices_from(const Arguments& arguments);

Option reference_option();
/// Sets reference_folder() from --reference, or to the one that came with this command.
void choose_reference(const Arguments& arguments);

/// The start of a subcommand's JSON, with its inputs and provenance.
Json result(const std::string& name, const Json& inputs);

/// Prints the cause, and adds it and the exit code to what was done before it.
Outcome failure(const std::string& cause, int exit_code, Outcome done = {Json::Object{}, ""});

std::string verdict_line(const Certificate& certificate);
/// Of each check the claims that fail or, if none does, those that are undecided.
std::string open_claims(const Certificate& certificate);
std::string certificate_line(const Path& folder);

/// Writes a certificate into the folder, and gives its verdict with each failure.
Outcome certificate_outcome(const Certificate& certificate, CertificateFolder& folder);

Option overwrite_option();

/// The value of --threads, or `usual` without it.
int threads_from(const Arguments& arguments, int usual);

}  // namespace detcert
