#include <fmt/format.h>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Typed : public Sandbox {
 protected:
  const std::string text =
      "exp(-(xi + u_s^-alpha)^2 / (4 * beta)) / erfc(-u_s^-alpha / (2 * sqrt(beta)))";
  const std::string gaussian = " --formula '" + text + "' ";
  const std::string small =
      "simulate --width 5 --length 16 --dx 0.1 --dy 0.5 --t-end 3 --no-pictures ";
};

TEST_F(Typed, GaussianGivesWhatTheNamedOneDoesInEveryCommand) {
  using Pick = double (*)(const Json&);
  // The table of a forcing differs from the Gaussian's recurrence by that one's error, dx^6 / 200.
  const std::vector<std::tuple<std::string, Pick, double>> commands{
      {"znd --at -1", [](const Json& j) { return j["u"].at(0).number(); }, 1e-14},
      {"exact znd --x -1:0:2", [](const Json& j) { return j["u"].at(0).number(); }, 1e-14},
      {"spectrum --ell 0.6 --method normal-mode",
       [](const Json& j) { return j["roots"].at(0)["re"].number(); }, 1e-11},
      {"spectrum --alpha 4.5 --ell 0 --method planar",
       [](const Json& j) { return j["roots"].at(0)["re"].number(); }, 1e-11},
      {"growth --ell 0.5:0.7:3", [](const Json& j) { return j["most_unstable"]["re"].number(); },
       1e-11},
      {"mode --ell 0.6", [](const Json& j) { return j["u_re"].at(700).number(); }, 1e-11},
      {"neutral", [](const Json& j) { return j["alpha"].number(); }, 3e-10},
      {small + "--overwrite --out run",
       [](const Json& j) { return j["pattern"]["strength"].number(); }, 1e-7},
      {"floquet --width 5 --mode 0 --dx 0.1 --dy 0.625 --count 1",
       [](const Json& j) { return j["exponents"].at(0)["re"].number(); }, 1e-4},
      {"lyapunov --alpha 3 --width 1 --dy 1 --dx 0.1 --t-end 300 --count 1",
       [](const Json& j) { return j["exponents"].at(0)["value"].number(); }, 1e-4}};
  for (const auto& [command, pick, tolerance] : commands) {
    const Finished typed = detcert(command + gaussian + "--json");
    ASSERT_TRUE(typed.ended(0)) << command;
    EXPECT_EQ(typed.json()["inputs"]["formula"].text(), text) << command;
    EXPECT_NEAR(pick(typed.json()), pick(detcert(command + " --json").json()), tolerance)
        << command;
  }
}

TEST_F(Typed, FormulaIsGradedAndProvedOnlyAsItself) {
  const std::string own = " --formula 'xi^2 * exp(3 * xi * u_s)'";
  ASSERT_TRUE(detcert("exact znd --x -5:0:50 --out u.csv" + own).ended(0));
  EXPECT_TRUE(detcert("grade znd u.csv --tolerance 1e-9" + own).ended(0));
  EXPECT_TRUE(detcert("grade znd u.csv --tolerance 1e-9").ended(1));
  EXPECT_TRUE(detcert("grade manufactured u.csv" + own).ended(2, "--formula"));
  EXPECT_TRUE(detcert("spectrum --ell 0.6 --prove" + gaussian).ended(3, "not for a formula"));
}

TEST_F(Typed, FormulaIsKeptByCasesResumesAndSweeps) {
  (void)file("case.toml", "formula = \"" + text + "\"\n");
  EXPECT_TRUE(
      shell(fmt::format("detcert {0}{1} --t-end 1 --out a && detcert simulate --resume --t-end 3 "
                        "--no-pictures --out a && "
                        "detcert {0} case.toml --threads 2 --isa scalar --out b && diff -r a b",
                        small, gaussian))
          .ended(0));
  EXPECT_TRUE(
      detcert("simulate --resume --formula 'exp(3 * xi)' --out a").ended(2, "other parameters"));
  EXPECT_FALSE(detcert(small + "case.toml --forcing gaussian --json --out c")
                   .json()["inputs"]
                   .has("formula"));

  (void)file("sweep.toml",
             fmt::format("task = 'spectrum'\nell = 0.6\nformula = ['{}', '-exp(xi)']\n", text));
  const Json points = detcert("sweep sweep.toml --json --out sweep").json()["points"];
  EXPECT_NEAR(points.at(0)["re"].number(), 0.069354992988477, 1e-11);
  EXPECT_EQ(points.at(1)["status"].text(), "failed");
  EXPECT_TRUE(holds("sweep/table.csv", "\n'-exp(xi),failed"));
}

TEST_F(Typed, FormulaWithTanhHasARevisionOfItsOwn) {
  const std::string run =
      "simulate --formula 'tanh(-xi) * exp(3 * xi * u_s)' --width 1 --dy 1 "
      "--dx 0.04 --t-end 1 --no-pictures --out a --json";
  const Finished fresh = detcert(run);
  EXPECT_EQ(fresh.json()["scheme_revision"].integer(), 2);
  EXPECT_EQ(fresh.json()["forcing_revision"].integer(), 3);
  EXPECT_FALSE(fresh.json().has("warnings"));
}

TEST_F(Typed, SlipsAreBadInput) {
  (void)file("case.toml", "\nformula = 'exp(xi'\n");
  (void)file("sweep.toml",
             "task = 'spectrum'\nell = 0\nforcing = ['arrhenius']\nformula = 'exp(xi)'\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"znd --formula 'exp(x)'", "formula: at character 5"},
      {"simulate case.toml --out run", "case.toml:2: formula: at character 4"},
      {"znd --formula '1 / (1 - xi)'", "decays too slowly"},
      {"znd --forcing gaussian" + gaussian, "keep one"},
      {"znd --forcing formula", "give a formula"},
      {"sweep sweep.toml --out sweep", "keep one"},
      {"neutral --formula 'exp(xi)'", "does not use alpha"}};
  for (const auto& [command, words] : cases)
    EXPECT_TRUE(detcert(command).ended(2, words)) << command;
  (void)file("idle.toml",
             "task = 'spectrum'\nell = 0\nbeta = [0.1, 0.2]\nformula = 'exp(3 * xi)'\n");
  EXPECT_TRUE(detcert("sweep idle.toml --out idle").ended(0, "beta changes nothing"));
  EXPECT_TRUE(detcert("znd --alpha 3 --formula 'exp(xi)'").ended(0, "alpha changes nothing"));
}

}  // namespace
}  // namespace detcert
