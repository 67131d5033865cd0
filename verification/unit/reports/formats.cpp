#include <regex>
#include <thread>

#include "cli/programs/gnuplot.hpp"
#include "reports/certificate/certificate.hpp"
#include "reports/sweep_map.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

using Formats = InFolder;

TEST_F(Formats, PdfHasTheSameBytesASecondLater) {
  const Drawing map = sweep_map({"", {"ell", "status", "re"}, {{1, "ok", 0.1}}}, 1, "re");
  ASSERT_TRUE(draw(map, folder, {"pdf"}));
  const std::string first = bytes_of("map.pdf");
  std::this_thread::sleep_for(std::chrono::milliseconds(1100));
  ASSERT_TRUE(draw(map, folder, {"pdf"}));
  EXPECT_TRUE(first.starts_with("%PDF") && first == bytes_of("map.pdf"));
}

TEST_F(Formats, JunitHasTheAttributesThatJenkinsRequires) {
  const std::string xml = to_junit({"", {}, false, {{"znd.jump"}}});
  for (const std::string element : {"<testsuites ", "<testsuite "}) {
    for (const std::string attribute : {"name", "tests", "failures", "errors"})
      EXPECT_TRUE(std::regex_search(xml, std::regex(element + "[^>]*" + attribute + "=")))
          << attribute;
  }
}

TEST_F(Formats, JunitKeepsTextAsText) {
  const std::string xml = to_junit(
      {.subject = "", .inputs = {}, .skipped = {{"znd.jump", "<a b=\"\x01\uFFFF\">&\xE9"}}});
  EXPECT_NE(xml.find("&lt;a b=&quot; \uFFFD&quot;>&amp;\u00e9"), std::string::npos) << xml;
}

TEST_F(Formats, CertificateKeepsTwoTablesOfOneTitle) {
  const Certificate both{
      .subject = "",
      .inputs = {},
      .records = {{.id = "paper.short", .tables = {{"Depths", {"depth"}, {{3}}}}},
                  {.id = "paper.long", .tables = {{"Depths", {"depth"}, {{4}}}}}}};
  const Json tables = Json::parse(to_json(both).dump())["tables"];
  EXPECT_EQ(tables["Depths"].at(0)["depth"].integer(), 3);
  EXPECT_EQ(tables["Depths (paper.long)"].at(0)["depth"].integer(), 4);
}

}  // namespace
}  // namespace detcert
