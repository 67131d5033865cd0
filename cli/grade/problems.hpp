#pragma once

#include <string>
#include <vector>

#include "cli/shell/command.hpp"
#include "verification/grading/grade.hpp"

namespace detcert {

/// One problem, with the flags and files that it is to be graded by.
struct Assignment {
  std::string problem;
  Arguments arguments;  ///< its operands are the files
};

/// The flags that say how to grade one problem.
const std::vector<Option>& problem_options();

bool is_problem(const std::string& name);

/// Throws BadInput, with the nearest name, unless there is such a problem.
void require_problem(const std::string& name);

/// Whether that problem has a use for one of those flags.
bool takes_flag(const std::string& problem, const std::string& flag);

/// Whether that problem reads a column of this name.
bool has_column(const std::string& problem, std::string_view name);

/// Throws BadInput if a flag's value is of no use to any problem, whatever the other flags are.
void validate_flag(const std::string& flag, const std::string& value);

/// Throws BadInput for all that can be told without running the solver or reading a file.
void validate(const Assignment& assignment);

/// Runs the solver, if one is given, with its results in the folder `runs`, and grades it.
Grade carry_out(const Assignment& assignment, const Path& runs, const ReferenceStore& store);

}  // namespace detcert
