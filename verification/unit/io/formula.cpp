#include <cmath>

#include "detcert/flow/scheme.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/model/wave.hpp"
#include "detcert/numerics/portable.hpp"
#include "detcert/stability/neutral.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

TEST(Formula, BindsItsOperatorsAsMathematicsDoes) {
  const std::vector<std::pair<std::string, double>> cases{
      {"-2^2", -4},         {"-xi^2", -9},       {"2^3^2", 512},      {"2^-1*4", 2},
      {"8/4/2", 1},         {"1-2-3", -4},       {"2*-xi", 6},        {"+xi", -3},
      {"xi**3", -27},       {"1e-1*10", 1},      {".5+2.", 2.5},      {"(((u_s)))", 2},
      {"alpha-beta", -2},   {"1 +\n\t2\r\n", 3}, {"abs (xi) / 3", 1}, {"1--1", 2},
      {"2^-u_s^2", 0.0625}, {"-2+3", 1}};
  for (const auto& [text, value] : cases)
    EXPECT_EQ(parse_formula(text).shape(5, 7)(-3, 2), value) << text;
  EXPECT_EQ(parse_formula("sin(xi) + cosh(xi) + sinh(xi) + tanh(xi) + erf(xi) + atan(xi) + cos(xi)")
                .shape(0, 0)(0, 1),
            2);
}

TEST(Formula, HasTheDerivativeOfEachFunction) {
  for (const char* text :
       {"log(u_s)", "sqrt(u_s^2)", "sin(u_s - 1)", "atan(u_s - 1)", "sinh(u_s - 1)",
        "tanh(u_s - 1)", "-1 / u_s", "u_s^u_s", "u_s + cos(u_s - 1) + cosh(u_s - 1)",
        "(erf(u_s - 1) - erfc(u_s - 1)) * sqrt(pi) / 4", "u_s^1.5 / 1.5"})
    EXPECT_NEAR(parse_formula(text).slope(0, 0)(-1), 1, 4e-16) << text;
}

TEST(Formula, ShowsThePlaceOfASlip) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"xi^2 * exq(xi)",
       "character 8 of 'xi^2 * >>>exq(xi)': 'exq' is unknown; did you mean 'exp'?"},
      {"exp(xi * us)", ">>>us)': 'us' is unknown; did you mean 'u_s'?"},
      {"xi * exp(3 * xi", "exp>>>(3 * xi': this bracket is never closed"},
      {"exp(xi))", "exp(xi)>>>)': this bracket closes nothing"},
      {"exp(3 xi)", "exp(3 >>>xi)': an operator is missing"},
      {"exp(3xi)", "exp(3>>>xi)': an operator is missing"},
      {"xi exp(xi)", "xi >>>exp(xi)': an operator is missing"},
      {"xi(1 + xi)", "xi>>>(1 + xi)': an operator is missing"},
      {"xi * / 2", "xi * >>>/ 2': a number, a name or a bracket"},
      {"2 * --xi", "2 * ->>>-xi': two signs"},
      {"xi^^2", "xi^>>>^2': a number, a name or a bracket"},
      {"exp(xi *)", "exp(xi *>>>)': a number, a name or a bracket"},
      {"exp()", "exp(>>>)': these brackets are empty"},
      {"exp(xi) *", "exp(xi) *>>>': it ends where"},
      {"exp * xi", "'>>>exp * xi': 'exp' needs its argument in brackets"},
      {"2 * 1e999", "2 * >>>1e999': this is not a finite number"},
      {"0,5 * xi", "0>>>,5 * xi': a formula has only"},
      {"xi = 3", "xi >>>= 3': a formula has only"},
      {"xi < 0 ? 1 : 0", "xi >>>< 0"},
      {"exp(\u2212xi)", "exp(>>>\u2212xi)"},
      {"rnd(1)", "'rnd' is unknown"},
      {"nan", "'nan' is unknown"},
      {" ", "it is empty"},
      {std::string(33, '(') + "xi" + std::string(33, ')'), "nested past the limit of 32"},
      {std::string(1001, '1'), "1001 characters, past the limit of 1000"}};
  for (const auto& slip : cases)
    EXPECT_TRUE(fails<BadInput>([&] { parse_formula(slip.first); }, slip.second)) << slip.first;
}

TEST(Formula, TakesTheLongestAndDeepestThatAreAllowed) {
  std::string sum = "10";
  while (sum.size() < Formula::longest) sum += "+1";
  EXPECT_EQ(parse_formula(sum).shape(0, 0)(0, 1), 509);
  EXPECT_EQ(parse_formula(std::string(32, '(') + "u_s" + std::string(32, ')')).slope(0, 0)(0), 1);
}

TEST(Formula, RefusesAShapeThatIsNoForcing) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"xi * exp(xi)", "must be finite and not negative"},
      {"exp(-xi^2) - exp(-(xi + 60)^2)", "must be finite and not negative"},
      {"exp(xi) / xi^2", "the forcing is inf at xi = -0"},
      {"sqrt(xi)", "the forcing is nan"},
      {"1 / (1 + xi^2)", "decays too slowly"},
      {"exp(-xi)", "decays too slowly"},
      {"1e308 * exp(3 * xi)", "too large or too small"},
      {"0 * xi", "zero everywhere"},
      {"exp(-abs(xi + 1))", "a kink"},
      {"exp(xi) * (1 + abs(u_s - 1))", "no finite derivative in u_s"}};
  for (const auto& bad : cases) {
    EXPECT_TRUE(fails<BadInput>(
        [&] { const Wave wave(Parameters{.formula = parse_formula(bad.first)}); }, bad.second))
        << bad.first;
  }
  EXPECT_TRUE(fails<BadInput>(
      [] { validate(Parameters{.forcing = "arrhenius", .formula = parse_formula("exp(xi)")}); },
      "keep one"));
}

TEST(Formula, MayOverflowInAPart) {
  // Each is exp(xi u_s) to rounding, by way of numbers that no double holds.
  for (const char* text :
       {"exp(xi * u_s) * (1 - 1 / (1 + exp(-800 * xi * u_s)))",
        "exp(xi * u_s - 800 * xi) / exp(800)",
        "exp(xi * u_s) * sqrt(abs(-exp(801 * u_s))) / exp(400.5 * u_s)",
        "exp(xi * u_s) * sinh(800 * u_s) / cosh(800 * u_s) + sinh(0) * exp(800)",
        "exp(xi * log(1 + exp(800 * u_s)) / 800)", "exp(xi * u_s) * exp(900)^1.5 / exp(450)^3",
        "exp(xi * u_s) * (1 + exp(-exp(800 * u_s))) * (1 - erfc(1) * tanh(0) * exp(800))"}) {
    const Formula formula = parse_formula(text);
    EXPECT_NEAR(formula.shape(0, 0)(-1, 1), std::exp(-1), 1e-12) << text;
    EXPECT_NEAR(formula.slope(0, 0)(-1), -std::exp(-1), 1e-12) << text;
  }
  // The scaled complementary error function at 30, from its continued fraction.
  double fraction = 30;
  for (int k = 20; k > 0; --k) fraction = 30 + k / (2 * fraction);
  EXPECT_NEAR(parse_formula("exp(xi^2) * erfc(-xi)").shape(0, 0)(-30, 1),
              1 / (std::sqrt(pi) * fraction), 1e-16);
  const Wave wave(Parameters{.formula = parse_formula("exp(-3 * xi) / (1 + exp(-3 * xi))^2")});
  EXPECT_EQ(wave.u(-300), 0.5 + wave.delta());
}

TEST(Forcing, OfAProgramMayOverflowFarBehindUntilItIsNeededThere) {
  const Wave wave(custom_forcing(
      [](double xi, double) { return std::exp(-3 * xi) / square(1 + std::exp(-3 * xi)); }, 1.05));
  EXPECT_EQ(wave.u(-100), 0.5 + wave.delta());
  EXPECT_TRUE(fails<ComputationError>([&] { (void)wave.u(-300); }, "must be finite"));
  EXPECT_TRUE(fails<ComputationError>([&] { (void)wave.f(-300); }, "must be finite"));
}

TEST(Formula, KeepsItsDigitsNearZeroInANewRevision) {
  for (const auto& [text, slope] :
       {std::pair{"sinh(xi)", 1.0}, {"tanh(xi)", 1.0}, {"erf(xi)", 2 / std::sqrt(pi)}}) {
    const Formula formula = parse_formula(text);
    EXPECT_NEAR(formula.shape(0, 0)(1e-12, 1), 1e-12 * slope, 5e-28) << text;
    EXPECT_EQ(revision_of(SchemeKind::fitted, {.formula = formula}).forcing, 3);
  }
  EXPECT_EQ(revision_of(SchemeKind::fitted, {.formula = parse_formula("cosh(xi)")}).forcing, 2);
}

TEST(Formula, OfAnEarlierRevisionIsReportedAsThat) {
  const auto warning = [](const char* text) {
    const Json inputs = to_json(Parameters{.formula = parse_formula(text)});
    return revision_warning(
        Json::Object{{"inputs", inputs}, {"scheme_revision", 2}, {"forcing_revision", 2}});
  };
  EXPECT_TRUE(warning("tanh(xi)").value_or("").starts_with("revision 2 of the forcing"));
  EXPECT_FALSE(warning("exp(xi)"));
}

TEST(Formula, OffersNoNameThatMeansAnotherThing) {
  for (const std::string word : {"zeta", "eta", "tan", "asin", "log10", "exp2", "sinc", "cot", "x",
                                 "u", "x_s", "phi", "erfi", "atanh", "sgn"}) {
    const auto parse = [&] { parse_formula(word + "(xi)"); };
    EXPECT_TRUE(fails<BadInput>(parse, "'" + word + "' is unknown"));
    EXPECT_FALSE(fails<BadInput>(parse, "did you mean")) << word;
  }
  EXPECT_TRUE(fails<BadInput>([] { parse_formula("Alhpa"); }, "did you mean 'alpha'"));
}

TEST(Formula, HasAnOnsetOnlyIfASmallAlphaIsStable) {
  const auto onset = [](const char* text) {
    return [=] { find_onset({.formula = parse_formula(text)}, 0.6); };
  };
  EXPECT_TRUE(fails<BadInput>(onset("exp(xi)"), "does not use alpha"));
  EXPECT_TRUE(fails<BadInput>(onset("exp(-(xi + u_s^-(5 + alpha))^2 / 0.4)"),
                              "unstable already at alpha = 0"));
  EXPECT_TRUE(fails<BadInput>(onset("exp(3 * xi) * (0.6 - alpha)"), "came to alpha = 0.75"));
}

TEST(Formula, HasTheOnsetOfTheForcingThatItSpells) {
  const Formula shifted = parse_formula("exp(-(xi + u_s^-(3.9 + alpha))^2 / 0.4)");
  const Onset scanned = find_onset({.formula = shifted}, 0).value();
  const Onset direct = find_onset({.forcing = "gaussian-fixed"}, 0).value();
  EXPECT_NEAR(3.9 + scanned.alpha, direct.alpha, scanned.error + direct.error);
}

TEST_F(InFolder, AFormulaSurvivesStorageAndExcludesANamedForcing) {
  RunSettings settings =
      read_case(file("case.toml", "formula = '''\n  xi^2 *\n  exp(xi)\n'''\n")).settings;
  EXPECT_EQ(to_json(settings)["forcing"].text(), "formula");
  EXPECT_EQ(settings_from(to_json(settings)), settings);
  assign(settings, "forcing", "gaussian");
  EXPECT_EQ(settings, RunSettings{});
  EXPECT_TRUE(fails<BadInput>(
      [&] { read_case(file("both.toml", "formula = 'exp(xi)'\nforcing = 'gaussian'\n")); },
      "both.toml:2: forcing and formula"));
}

}  // namespace
}  // namespace detcert
