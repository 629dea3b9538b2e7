#include <gmock/gmock.h>

#include "support/graph.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using Values = std::vector<std::string>;

std::string check(const std::string& facets, const std::string& value) {
  return findings(dialect_with("a: {" + facets + "}"), "a: " + value);
}

void expect_verdicts(const std::string& facets, const Values& valid, const Values& invalid,
                     const std::string& code) {
  for (const std::string& value : valid) EXPECT_EQ(check(facets, value), "") << facets;
  for (const std::string& value : invalid) {
    EXPECT_THAT(check(facets, value), StartsWith("1:4 " + code + " /a: expected ")) << facets << " " << value;
  }
}

TEST(DialectValidator, ChecksLiteralRanges) {
  const std::string code = "wrong-type";
  expect_verdicts("range: string", {"x", "1", "true"}, {"{}", "[x]"}, code);
  expect_verdicts("range: integer", {"-3", "0x1F", "99999999999999999999"}, {"1.0", "'1'", "many", "true"},
                  code);
  expect_verdicts("range: long", {"-9223372036854775808"}, {"9223372036854775808"}, code);
  expect_verdicts("range: boolean", {"true", "False"}, {"yes", "'true'", "1"}, code);
  expect_verdicts("range: double", {"1", "1e3", ".nan"}, {"'1.5'"}, code);
  expect_verdicts("range: decimal", {"1", "-.50"}, {"1e3", ".inf", ".nan"}, code);
  expect_verdicts("range: any", {"x", "1"}, {"{}"}, code);
}

TEST(DialectValidator, ChecksDatesAndTimes) {
  const std::string code = "wrong-type";
  expect_verdicts("range: date", {"2024-02-29", "'2000-02-29'", "-0044-03-15Z", "12024-01-01+14:00"},
                  {"2023-02-29", "1900-02-29", "2024-13-01", "2024-00-10", "2024-1-01", "24-01-01",
                   "2024-01-01+14:30", "2024"},
                  code);
  expect_verdicts("range: time", {"23:59:59.5", "24:00:00", "00:00:00-05:00"},
                  {"24:00:01", "12:60:00", "12:00", "12:00:00."}, code);
  expect_verdicts("range: dateTime", {"2024-12-31T23:59:00Z"}, {"2024-12-31", "2024-12-31 23:59:00"}, code);
  expect_verdicts("range: duration", {"P1Y2M3DT4H5M6.5S", "-PT1M"}, {"P", "P1DT", "P1M1Y", "PT1.5M", "1D"},
                  code);
}

TEST(DialectValidator, ComparesBoundsExactly) {
  expect_verdicts("range: double, minimum: -0.5", {"-0.50", "-5e-1", "0", "-0.049e1", ".inf"},
                  {"-0.500000000000000000001", "-1", "-.inf", ".nan", "-1e99999999999999999999"}, "minimum");
  expect_verdicts("range: integer, maximum: 9007199254740992", {"9007199254740992", "-1"},
                  {"9007199254740993"}, "maximum");
  EXPECT_EQ(check("range: integer, minimum: 1, maximum: 0xFF", "256"),
            "1:4 maximum /a: expected at most 0xFF, found the number 256\n");
}

TEST(DialectValidator, ComparesTypesInAnEnumUnderAny) {
  expect_verdicts("enum: [1, true, '2', 2020-01-01]", {"1", "1.0", "True", "'2'", "'2020-01-01'"},
                  {"'1'", "'true'", "2", "2.0"}, "enum");
  EXPECT_EQ(check("enum: [1, '2']", "2"),
            "1:4 enum /a: expected one of [1, \"2\"], found the number 2; a member is written alike, but is "
            "of another type\n");
}

TEST(DialectValidator, SearchesForPatterns) {
  expect_verdicts(R"(pattern: 'b\u00e9.$')", {"abé日"}, {"abé", R"("béx\n")", "''"}, "pattern");
  expect_verdicts("pattern: '^(a|b)*$'", {repeat("ab", 10'000)}, {repeat("ab", 10'000) + "c"}, "pattern");
  EXPECT_THAT(check("pattern: '^(a+)+$'", repeat("a", 60) + "b"), StartsWith("1:4 limit /a: cannot tell"));
  EXPECT_THAT(check("pattern: '(a'", "a"),
              StartsWith("cannot run: 13:20 bad-pattern: the pattern \"(a\" is ill-formed"));
}

TEST(DialectValidator, ChecksEnumerations) {
  expect_verdicts("range: link, enum: [a.html]", {"a.html"}, {"b.html"}, "enum");
  expect_verdicts("range: string, enum: [1.10, b]", {"'1.10'", "b"}, {"1.1", "B"}, "enum");
  expect_verdicts("range: double, enum: [1, 2.5]", {"1.0", "25e-1"}, {"2"}, "enum");
  EXPECT_EQ(
      check("enum: [green, blue]", "gren"),
      "1:4 enum /a: expected one of [green, blue], found the string \"gren\"; did you mean \"green\"?\n");
}

TEST(DialectValidator, TakesNullAndAnEmptyListAsAbsent) {
  for (const char* const value : {"", "~", "[]", "[~]"}) {
    EXPECT_EQ(check("range: string, mandatory: true, allowMultiple: true", value),
              "1:1 missing-key: expected a string for the mandatory key \"a\" of Root, found none\n");
  }
}

TEST(DialectValidator, CountsTheValuesOfAListThatIsPresent) {
  const std::string list = "allowMultiple: true, ";
  expect_verdicts(list + "minItems: 2", {"", "[x, y]"}, {"[]", "[x, ~]", "x"}, "min-items");
  expect_verdicts(list + "minItems: 2, mandatory: true", {"[x, y]"}, {"[]"}, "min-items");
  EXPECT_EQ(check(list + "minItems: 0, mandatory: true", "[]"), "");
  EXPECT_THAT(check(list + "minItems: 0, mandatory: true", ""), StartsWith("1:1 missing-key"));
}

TEST(DialectValidator, ReportsAMisshapenValueOnce) {
  EXPECT_EQ(
      check("range: string, mandatory: true", "[x, y]"),
      "1:4 wrong-type /a: expected a string, found a sequence; the dialect allows only one value here\n");
  EXPECT_EQ(check("range: string, allowMultiple: true", "[x, [y]]"),
            "1:8 wrong-type /a/1: expected a string, found a sequence\n");
}

TEST(DialectValidator, ReportsEveryFindingInOrderWithItsPath) {
  EXPECT_EQ(
      check("range: Part",
            "\n  n: x\n  parts:\n    - n: 1\n      n: 2\n    - m: 1\n    - {n: 1, parts: {n: y}}\n"),
      "2:6 wrong-type /a/n: expected an integer, found the string \"x\"\n"
      "5:7 repeated-key /a/parts/0/n: the key \"n\" is repeated in this mapping (4:7 it is first used here)\n"
      "6:7 unknown-key /a/parts/1/m: unknown key \"m\" in Part\n"
      "6:7 missing-key /a/parts/1: expected an integer for the mandatory key \"n\" of Part, found none\n"
      "7:25 wrong-type /a/parts/2/parts/n: expected an integer, found the string \"y\"\n");
}

TEST(DialectValidator, ReportsExpandedContentInTheTemplate) {
  EXPECT_EQ(check("range: Part, allowMultiple: true", "@@for(i, [1, x])\n  n: *i\n"),
            "1:17 wrong-type /a/1/n: expected an integer, found the string \"x\" (2:6 by way of this alias) "
            "(1:4 in turn 2 of this @@for)\n");
  EXPECT_THAT(check("range: Part, allowMultiple: true", "@@for(i, [" + repeat("1, ", 999) + "~]) {n: *i}"),
              HasSubstr("in turn 1000 "));
}

}  // namespace
}  // namespace yamlx::test
