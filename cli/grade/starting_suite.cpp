#include "cli/grade/suite_file.hpp"

namespace detcert {

const char* const starting_suite =
    R"toml(# Grade a whole solver with: detcert grade --suite THIS_FILE
# docs/using/grading.md states the problems. Each key is a flag of `detcert grade`, and those above
# the tables hold for all. Delete the table of a problem that your solver cannot do.
version = 1

# The shell runs this once for each problem and grid, in the folder where detcert runs.
run = "./solver {problem} {n} > {out}"
order = 2
# sharpness = 2e-3    # a pass must then be right to 0.2%

# The grids suit a shock-fitted solver of second order. One that captures the shock needs two or
# three times these n, and one of first order far more. A higher order may do with less.
# Unless a table says otherwise: beta = 0.1, zeta = 1.05, dx = 8/n, and n/8 rows in a width of 5.
# A history has the columns t,y,x_s,u_s, at t = 0 and then about every 0.25, with all digits.

# No shock. n cells on -6 <= x <= 6, and n/10 rows on 0 <= y <= pi. Write x,y,u at t = 1.
[manufactured]
grids = [80, 160, 320]

# One row, and a length of 8. Run with alpha = 0 to t = 100, and write x,u with the shock at x = 0.
# A captured shock needs order = 1 here.
[znd]
grids = [64, 128, 256]

# A length of 20, from the front 1e-6 cos(pi y / 5), to t = 200.
[growth]
alpha = 3.5
grids = [64, 128, 256]

# One row, and a length of 12. Add 0.05 exp(-xi^2) to u, run to t = 400, and write t,u_s.
[pulsation]
alpha = 4.3
grids = [128, 256, 512]

# A length of 8, from the front 0.3 cos(pi y / 5), to t = 8. This is the sharpest of the tests.
[transient]
alpha = 4.5
grids = [96, 192, 384]

# A length of 20 with the sponge, from the front 0.02 cos(pi y / 5), to t = 600.
[limit-cycle]
alpha = 3.5
grids = [96, 192, 384]

# n/2 rows in a width of 20, and a length of 20 with the sponge, from a random front of about 0.01,
# to t = 1000. It is slow, and resolves only a few percent.
# [cells]
# alpha = 4.1
# grids = [128, 192]

# For a solver of the linear problem, on n points. Write ell,re,im at ell = 0.2, 0.6 and 1.
# [eigenvalues]
# grids = [100, 200, 400]
)toml";

}  // namespace detcert
