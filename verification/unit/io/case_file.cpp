#include "detcert/io/settings/case_file.hpp"

#include <cmath>
#include <utility>

#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/io/text/toml.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

using CaseFile = InFolder;

TEST_F(CaseFile, MayHaveABomCrlfLatin1AndWholeNumbers) {
  const Case stored = read_case(file(
      "mine.toml",
      "\xEF\xBB\xBF# r\xE9gulier\r\nversion = 1\r\nalpha = 4\r\nmode = 2.0\r\nfoil = false\r\n"
      "scheme = 'fitted'\r\nforcing = 'arrhenius'\r\ndescription = 'A'\r\nirregular = true\r\n"));
  const RunSettings expected{
      .model = {4, 0.1, 1.05, "arrhenius"}, .scheme = "fitted", .mode = 2, .foil = false};
  EXPECT_EQ(stored.settings, expected);
  EXPECT_EQ(stored.name + stored.description, "mineA");
  EXPECT_TRUE(stored.irregular);
  EXPECT_EQ(settings_from(Json::parse(to_json(expected).dump())), expected);
}

TEST_F(CaseFile, NamesTheLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"beta = 1\nzeta = 0.9\n", "case.toml:2: zeta = 0.9 is below 1"},
      {"alhpa = 4\n", "did you mean 'alpha'"},
      {"colour = 4\n", "use one of"},
      {"alpha = nan\n", "not a finite number"},
      {"alpha = '4'\n", "is not a number"},
      {"dx = 0\n", "not positive"},
      {"seed = 1.5\n", "whole number"},
      {"seed = 1\nmode = 1\n", "keep one"},
      {"alpha = \n", "case.toml:1"},
      {"alpha = 2020-01-01\n", "date"},
      {"# nothing\n", "sets nothing"},
      {"version = 2\n", "newer detcert"}};
  for (const auto& bad : cases)
    EXPECT_TRUE(fails<BadInput>([&] { read_case(file("case.toml", bad.first)); }, bad.second));
}

TEST_F(CaseFile, KeepsTheOrderOfListsAndTables) {
  Json found = Json::Object{};
  read_toml(file("any.toml", "z = [1, 2.5]\n[a]\nq = true\n"),
            [&](const std::string& key, const Json& value) { found.add(key, value); });
  EXPECT_EQ(found.dump(), Json::parse(R"({"z": [1, 2.5], "a": {"q": true}})").dump());
}

TEST(Settings, SayHowTheyDiffer) {
  EXPECT_EQ(differences({.width = 5}, {.width = 6}), "width = 5.0, not 6.0");
}

TEST(Json, RefusesWhatItDoesNotHold) {
  const Json json = Json::parse(R"({"format": "other", "version": 1, "nothing": null})");
  EXPECT_TRUE(json["nothing"].is_null());
  EXPECT_THROW(json["missing"], BadInput);
  EXPECT_THROW(require_format(json, "mine"), BadInput);
  EXPECT_THROW(Json::parse("{"), BadInput);
  EXPECT_THROW(Json::parse(std::string(100000, '[') + std::string(100000, ']')), BadInput);
  EXPECT_EQ(Json(std::nan("")).dump(), "null");
}

TEST(Json, ChangesNoCopyAndNoWholeThatItIsPartOf) {
  const Json whole = Json::parse(R"({"part": {"a": 1}, "list": [true]})");
  Json copy = whole;
  Json part = whole["part"];
  copy.add("list", copy["part"]);
  part.add("a", 2);
  EXPECT_EQ(whole.dump(), Json::parse(R"({"part": {"a": 1}, "list": [true]})").dump());
  EXPECT_EQ(copy["list"]["a"].integer() + part["a"].integer(), 3);
  EXPECT_THROW((void)whole["list"].at(1), BadInput);
}

TEST(Sha256, HasThePublishedValue) {
  EXPECT_EQ(Sha256().add("a").add("bc").hex().substr(0, 16), "ba7816bf8f01cfea");
}

TEST(ListedValues, AreAListOrARange) {
  const auto listed = [](const char* text) {
    return Json(listed_values(Json::parse(text))).dump();
  };
  EXPECT_EQ(listed(R"({"from": 1, "to": 2, "count": 3.0})"), listed("[1.0, 1.5, 2.0]"));
  EXPECT_TRUE(fails<BadInput>([&] { listed("[]"); }, "empty"));
  EXPECT_TRUE(fails<BadInput>([&] { listed(R"({"from": 1, "to": 2})"); }, "a range is"));
  EXPECT_TRUE(fails<BadInput>([&] { listed(R"({"from": 1, "to": 2, "count": 4294967299})"); },
                              "out of range"));
}

using Toml = InFolder;

TEST_F(Toml, LimitsThePartsOfAKeyButNotOtherDots) {
  const auto repeated = [](const std::string& text, int count) {
    std::string whole;
    for (int i = 0; i < count; ++i) whole += text;
    return whole;
  };
  const auto read = [&](const std::string& text) {
    read_toml(file("a.toml", text), [](const std::string&, const Json&) {});
  };
  const std::string deep = repeated("a.", 30000) + "a";
  for (const std::string& text :
       {deep + " = 1", "[" + deep + "]", "b = { " + deep + " = 1 }",
        repeated(R"("a,\"=#".)", 30000) + "a = 1", "b = { c = '''x'''', " + deep + " = 1 }"}) {
    EXPECT_TRUE(fails<BadInput>([&] { read("\n" + text); },
                                "a.toml:2: a dotted key is past the limit of 32"));
  }
  const std::string longest = repeated("a.", 31) + "a = ";
  EXPECT_TRUE(fails<BadInput>([&] { read(repeated(longest + "{ ", 250) + repeated("}", 250)); },
                              "nested past the limit"));
  EXPECT_NO_THROW(read(longest + "1.5 # " + deep + "\nb = '" + deep + "'\nc = [" +
                       repeated("1.5, ", 99) + "]"));
}

}  // namespace
}  // namespace detcert
