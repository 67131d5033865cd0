#include "detcert/io/tables/table.hpp"

#include <utility>

#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/tables/table_layout.hpp"
#include "detcert/io/text/text.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

using Table = InFolder;

std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 255);
    bytes += static_cast<char>(big_endian ? unit & 255 : unit >> 8);
  }
  return bytes;
}

TEST_F(Table, ReadsFilesAsPeopleSaveThem) {
  const std::vector<std::string> forms{
      "x,u\n-1.5,0.001\n2,1e-100\n",
      "x\tu\r\n-1.5\t0.001\r\n\r\n2\t1e-100",
      "x,u\r-1.5,0.001\r2,1e-100\r",
      "  -1.5  1.0D-03\n  +2.  1.0-100\n",
      "x;u\n-1,5;0,001\n2;1,0E-100\n",
      "-1,5 0,001\n2 1e-100\n",
      "# x u\n-1.5 0.001\n2 1e-100\n",
      "% made by MATLAB\n-1.5, 0.001 % first\n% between\n2, 1e-100\n",
      "Run 7 of my solver\nU,note,X\n0.001,\"a, b\",-1.5\n1e-100,,2\n",
      "\xEF\xBB\xBF\"x [m]\",\"u (m/s)\",\n-1.5,0.001,\n2,1e-100,\n,,\n",
      ",x,u\n0,-1.5,0.001\n1,2,1e-100\n",
      "0,1\n-1.5,0.001\n2,1e-100\n",
      ",0,1\n0,-1.5,0.001\n1,2,1e-100\n",
      "      u    x\n0  0.001 -1.5\n1  1e-100  2\n",
      "\"u\" \"x\"\n\"1\" 0.001 -1.5\n\"b\" 1e-100 2\n",
      "\"V1\" \"V2\"\n\"1\" -1.5 0.001\n\"2\" 2 1e-100\n",
      "\"\";\"V1\";\"V2\"\n\"1\";-1,5;0,001\n\"2\";2;1e-100\n",
      "# 1:u 2:x\n0.001 -1.5\n1e-100 2\n",
      "# 3: x, 1: u\n0.001 7 -1.5 7\n1e-100 7 2 7\n",
      "# [0]=u [1]=x\n0.001 -1.5\n1e-100 2\n",
      "# Column 1: u (m/s)\n# Column 2: x (m)\n0.001 -1.5\n1e-100 2\n",
      "# Columns: u, x\n0.001 -1.5\n1e-100 2\n",
      "u\tx\n(m/s)\t(m)\n0.001\t-1.5\n1e-100\t2\n",
      "u,x\nm/s,m\n0.001,-1.5\nu,x\nm/s,m\n1e-100,2\n",
      "u x\n---- ----\n0.001 -1.5\nx u\n2 1e-100\n",
      "# x u\n-1.5 0.001\n# u x\n1e-100 2\n",
      "0,1\n-1.5,0.001\n0,1\n2,1e-100\n",
      "```csv\nx,u\n-1.5,0.001\n2,1e-100\n```\n",
      "My run\n-1.5 0.001\n2 1e-100\n",
      "# caf\xE9\nx,u\n-1.5,0.001\n2,1e-100\n",
      utf16(u"\uFEFF# \u03b1 \u20ac \U0001F4A5\r\nx\tu\r\n-1.5\t0.001\r\n2\t1e-100\r\n", false),
      utf16(u"\uFEFFx,u\n-1.5,0.001\n2,1e-100\n", true),
      utf16(u"x,u\n-1.5,0.001\n2,1e-100\n", false)};
  for (const std::string& form : forms) {
    EXPECT_EQ(read_table(file("table", form), {"x", "u"}), (Columns{{-1.5, 2}, {0.001, 1e-100}}))
        << form;
  }
}

TEST_F(Table, NamesTheFileLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"x,u\n1,2\n2,NaN\n", "table:3: u = 'NaN' is not finite"},
      {"1 2\n2 ****\n", "table:2: u = '****' is Fortran's"},
      {"x,u\n#DIV/0!,2\n3,4\n", "table:2: #DIV/0! is a spreadsheet's error"},
      {"x,u\n1,two\n", "table:2: u = 'two' is not a number"},
      {"x;u\n1,5;2\n1.500;3\n", "table:3: x = '1.500' is ambiguous"},
      {"1,2,3\n", "table:1: found 3 fields"},
      {"x,u\n1,2\n3\n", "table:3: found 1 fields"},
      {"x,v\n1,2\n", "does not name the columns"},
      {"x,u (exact)\n1,2\n", "does not name the columns"},
      {"a,b\n1,2\n", "does not name the columns"},
      {"# depth speed\n1 2\n", "does not name the columns"},
      {"depth speed\n(m) (m/s)\n1 2\n", "does not name the columns"},
      {"# 1:speed 2:x\n1 2\n", "does not name the columns"},
      {"0,1,2\n1,2,3\n", "does not name the columns"},
      {"x,u\nNA,NA\n1,2\n", "table:2: x = 'NA' is not a number"},
      {"x,u\n1 2 3\n1.5 2 3\n", "table:3: found 3 fields"},
      {"x,u\n1,2\nlost,row\n", "table:3: x = 'lost' is not a number"},
      {"x,u,u\n1,2,3\n", "two columns are named 'u'"},
      {"x,u\n", "no rows"},
      {"", "no rows"},
      {std::string(200000, '1'), "longer than"},
      {std::string("\x89PNG\0\0\0\1", 8), "not a text file"}};
  for (const auto& bad : cases)
    EXPECT_TRUE(fails<BadInput>(
        [&] {
          read_table(file("table", bad.first), {"x", "u"});
        },
        bad.second));
  EXPECT_TRUE(fails<BadInput>([&] { read_table(folder / "none", {"x"}); }, "cannot be read"));
  EXPECT_TRUE(fails<BadInput>([&] { read_table(folder, {"x"}); }, "is a folder"));
  EXPECT_TRUE(fails<BadInput>([&] { read_text(file("big", std::string(2 << 20, ' ')), 1); },
                              "limit of 1 MB"));
}

TEST_F(Table, NeverTakesALabelledColumnForTheSolversOwn) {
  for (const std::string label : {"(exact)", "(EXACT)", "(reference)", "[ZND]", "(ground truth)",
                                  "(from detcert)", "[m/s] paper"}) {
    for (const std::string head :
         {"x,mine,u ", "x mine u ", "# x mine u ", "x mine u", "# 1:x 2:mine 3:u ",
          "# Column 1: x\n# Column 2: mine\n# Column 3: u ", "x u\n1 2\nx mine u "}) {
      EXPECT_THROW(parse_table(head + label + "\n1 2 3\n", {"x", "u"}, ""), BadInput)
          << head << label;
    }
  }
  EXPECT_THROW(parse_table("# 1:x 2:mine 3:u exact\n1 2 3\n", {"x", "u"}, ""), BadInput);
  EXPECT_TRUE(fails<BadInput>(
      [] {
        parse_table("x,mine,u [ZND]\n1,2,3\n", {"x", "u"}, "");
      },
      "'mine' may be the column that is meant"));
  for (const std::string table :
       {"x u u (exact)\n1 2 3", "# 1:x 2:u 3:u (Reference)\n1 2 3", "x,u (mine),u (exact)\n1,2,3",
        "x [furlong],u [furlong/day]\n1,2", "x [m] u [m s-1] other\n1 2 3", "x,u(x),other\n1,2,3",
        "# Column 1: x, Column 2: u, Column 3: other\n1 2 3",
        "# burgers profile (fine grid)\n1 2"}) {
    EXPECT_EQ(parse_table(table, {"x", "u"}, ""), (Columns{{1}, {2}})) << table;
  }
}

TEST(Encoding, KeepsWhatIsValidAndDropsNoBrokenUnit) {
  EXPECT_EQ(as_utf8("\u03b1\U0001F4A5"), "\u03b1\U0001F4A5");
  // An overlong form, a surrogate, and a sequence cut short are bytes of Latin-1.
  EXPECT_EQ(as_utf8("\xC0\xB1 \xED\xA0\xB1 \xE2\xB1"),
            "\u00c0\u00b1 \u00ed\u00a0\u00b1 \u00e2\u00b1");
  EXPECT_EQ(decode_text(utf16({0xFEFF, u'1', 0xD800, u'2', 0xD83D, 0xDCA5}, false)),
            "1\uFFFD2\U0001F4A5");
}

TEST_F(Table, KeepsAFirstRowThatOnlyLooksLikeAHeader) {
  EXPECT_EQ(parse_table("0,1\n-0.1,3\n-0.2,4\n", {"x", "u"}, "")[1], (std::vector{1.0, 3.0, 4.0}));
  EXPECT_EQ(parse_table("0,1\n-0.05,3\n-0.15,4\n", {"x", "u"}, "")[1], (std::vector{3.0, 4.0}));
}

TEST_F(Table, SaysWhatItReadAsWhat) {
  const ColumnRequest request{{{"t", {"time"}}, {"y", {}, true}, {"u_s", {"speed"}}},
                              {{"t", "u_s"}, {"t", "y", "u_s"}}};
  const TableReading named = parse_columns("Speed [m/s],T,t\n1,2,3\n", request, "");
  EXPECT_EQ(named.columns, (Columns{{3}, {}, {1}}));
  EXPECT_EQ(named.sources.back(), "column 1 'Speed [m/s]'");
  EXPECT_EQ(parse_columns("1 2\n", request, "").columns, (Columns{{1}, {}, {2}}));
  EXPECT_EQ(parse_columns("1 2 3\n", request, "").sources[1], "column 2, by position");
  EXPECT_TRUE(parse_columns("t,u_s\n1,2\nt,u_s\n1,3\n", request, "").restarted);
  EXPECT_TRUE(fails<BadInput>([&] { parse_columns("t,u_s\n1,2\nt,y,u_s\n1,2,3\n", request, ""); },
                              "other columns"));
}

TEST_F(Table, TakesTheUsersWordAndGuessesNoColumn) {
  ColumnRequest request{{{.name = "t", .synonyms = {{"time"}}},
                         {.name = "u", .synonyms = {{"u_h", "u_num", "speed"}}}},
                        {{"t", "u"}}};
  const auto read = [&](const char* text) { return parse_columns(text, request, "").columns; };
  EXPECT_EQ(read("T\tTime\tU\n1\t2\t3\t# a note\n"), (Columns{{2}, {3}}));
  EXPECT_TRUE(fails<BadInput>([&] { read("t\tu\n1\t#N/A\n"); }, "'#N/A' is not a number"));
  EXPECT_TRUE(fails<BadInput>([&] { read("t,u_h,u_num\n1,2,3\n"); }, "--column 'u=u_h'"));
  EXPECT_TRUE(fails<BadInput>([&] { read("t,u\n1,2\n# exact\nt,u\n1,2\n"); }, "or a reference"));
  EXPECT_EQ(read("T,U,u_h\n1,2,3\n"), (Columns{{1}, {2}}));
  request.columns[1].chosen = "t";
  EXPECT_EQ(read("t,u,time\n1,2,3\n"), (Columns{{3}, {1}}));
  EXPECT_TRUE(fails<BadInput>([&] { read("time,u\n1,2\n"); }, "t, 't' for u"));
  request.columns[1].chosen = "1";
  EXPECT_TRUE(fails<BadInput>([&] { read("1 2 3\n"); }, "the number of each"));
  request.columns[0].chosen = "3";
  EXPECT_EQ(read("5 6 7 8\n"), (Columns{{7}, {5}}));
}

TEST_F(Table, SurvivesARoundTrip) {
  const Columns columns{{0.1, 1.0 / 3}, {-5e-324, 1e308}};
  EXPECT_EQ(parse_table(format_table({"a", "b"}, columns), {"a", "b"}, ""), columns);
}

}  // namespace
}  // namespace detcert
