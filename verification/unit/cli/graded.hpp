#pragma once

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "detcert/numerics/portable.hpp"
#include "verification/unit/cli/sandbox.hpp"

namespace detcert {

/// Makes other solvers' files, and grades them.
class Graded : public Sandbox {
 protected:
  /// Runs lines of Python with all of numpy, and with wave(x, y), the manufactured u less 1/4.
  void numpy(const std::string& lines) const {
    const Path script = file(".make.py", R"(
import os, zipfile
from numpy import *
from numpy import lib, polynomial
def wave(x, y): return -x * exp(-x * x) * cos(y) * cos(1)
def put(name, *columns, **how):
  savetxt(name, column_stack([ravel(c) for c in broadcast_arrays(*columns)]), **how)
)" + lines);
    ASSERT_TRUE(shell("/usr/bin/python3 " + script.filename().string()).ended(0));
  }

  /// Writes N.csv for each N: the ZND wave on N cells up to x = end, plus an error in awk's syntax.
  void write_znd(const std::string& error, const std::string& flags = "--cells", int end = 0,
                 const std::string& grids = "20 30 70") const {
    ASSERT_TRUE(shell(fmt::format(R"(for n in {0}; do detcert exact znd --x -5:{1}:$n {2} |
        awk -F, -v n=$n 'NR > 1 {{ h = (5 + {1}) / n
          printf "%.17g %.17g\n", $1, $2 + {3} }}' > $n.csv; done)",
                                  grids, end, flags, error))
                    .ended(0));
  }

  static Json claim_in(const Json& certificate, const std::string& id) {
    for (const Json& claim : certificate["checks"].array()) {
      if (claim["id"].text() == id) return claim;
    }
    throw std::out_of_range("no claim " + id);
  }

  /// The last row of a table of the certificate.
  [[nodiscard]] Json finest(const std::string& table) const {
    return json_of("out/grade/certificate.json")["tables"][table].array().back();
  }

  /// Whether the verdict is this, and the claim of that name has it too.
  [[nodiscard]] testing::AssertionResult judges(const std::string& arguments,
                                                const std::string& verdict,
                                                const std::string& claim = "") const {
    const Finished run = detcert("grade " + arguments);
    const testing::AssertionResult whole =
        run.ended(verdict == "pass" ? 0 : 1, "verdict: " + verdict);
    if (!whole || claim.empty()) return whole;
    return run.ended(1, fmt::format("{} grade.{}/{}\n", verdict == "fail" ? "FAILED" : "UNDECIDED",
                                    arguments.substr(0, arguments.find(' ')), claim));
  }
};

}  // namespace detcert
