#include "cli/programs/gnuplot.hpp"
#include "reports/drawing.hpp"
#include "reports/markup.hpp"
#include "reports/sweep_map.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

using PlainText = InFolder;

TEST_F(PlainText, InHtmlAndXml) {
  EXPECT_EQ(escaped("<a b='\x01\"'>&\xE9"), "&lt;a b=&#39; &quot;&#39;&gt;&amp;\xC3\xA9");
}

TEST_F(PlainText, InCsv) {
  EXPECT_EQ(to_csv({"", {"a", "b", "c"}, {{"=1+1", "x,\"y\"\n", -2.5}}}),
            "a,b,c\n'=1+1,\"x,\"\"y\"\" \",-2.5\n");
}

TEST_F(PlainText, InGnuplotScripts) {
  const std::string label = "a'; system('touch made'); '`touch made`\n!touch made\n@x";
  EXPECT_TRUE(
      draw(sweep_map({"", {label, "status", "re"}, {{1, "ok", 0.1}, {2, "ok", 0.2}}}, 1, "re"),
           folder, {"png"}));
  EXPECT_FALSE(exists(folder / "made"));
}

}  // namespace
}  // namespace detcert
