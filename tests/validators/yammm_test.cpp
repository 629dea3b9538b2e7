#include "support/yammm.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <regex>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using Texts = std::vector<std::string>;

/// "line:column code" for each finding.
std::string places(const std::string& findings) {
  return std::regex_replace(findings, std::regex("(\\S+ [a-z-]+).*\n"), "$1;");
}

void expect_datatype(const std::string& datatype, const Texts& good, const Texts& bad) {
  const auto findings = [&](const std::string& value) {
    return yammm_findings("type X { v " + datatype + " }", {"Xs: [{id: $$1, v: " + value + "}]"});
  };
  for (const std::string& value : good) EXPECT_EQ(findings(value), "") << datatype << " for " << value;
  for (const std::string& value : bad)
    EXPECT_THAT(findings(value), HasSubstr(" /Xs/0/v")) << datatype << " for " << value;
}

TEST(YammmLanguage, IgnoresLayoutAndComments) {
  EXPECT_EQ(
      yammm_findings(
          "/* An X. */ type X { // }\n a\nInteger required Boolean in String primary ! 'm' a > 0 in2 Date }",
          {"Xs: [{a: 1, required: true, in: x}]"}),
      "");
}

TEST(YammmLanguage, ReportsSeveralMistakesInOneRun) {
  EXPECT_EQ(
      places(yammm_findings("type a {}\ntype B { C String }\ntype D { --> E (many:one) D }\ntype F {}")),
      "2:6 syntax;3:10 syntax;4:17 syntax;");
  EXPECT_EQ(places(yammm_findings("type A { x Strng x Date x Date }\ntype B = C type C = String type A "
                                  "{}\ntype D extends E { --> R F id String }\n"
                                  "type G { a Integer[2,1] b Enum[1] c Date['x'] d Pattern['(?=a)'] e "
                                  "Spacevector --> R G { p Date primary } }")),
            "2:12 unknown-name;2:25 repeated-name;3:10 bad-datatype;3:33 repeated-name;4:16 "
            "unknown-name;4:26 unknown-name;4:28 repeated-name;"
            "5:12 bad-datatype;5:32 bad-datatype;5:37 bad-datatype;5:57 bad-pattern;5:68 bad-datatype;5:90 "
            "bad-datatype;");
  EXPECT_THAT(yammm_findings("type A { x Strng }"), HasSubstr("did you mean \"String\"?"));
}

TEST(YammmInheritance, JoinsTraitsThatAreAlike) {
  const std::string model =
      "abstract type A { x Integer required ! 'positive' x > 0 } type N = Integer type B extends A { y "
      "String } type C extends A { x N } type D extends B, C {}";
  EXPECT_EQ(
      places(yammm_findings(model, {"Ds: [{id: $$1, x: 1, y: a}, {id: $$2}, {id: $$3, x: 0}]\nAs: [{}]"})),
      "1:29 missing-key;1:40 invariant;2:6 wrong-type;");
  EXPECT_EQ(places(yammm_findings("type A { x Integer[0,9] } type B extends A { x Integer[1,2] }")),
            "2:42 bad-inheritance;");
  EXPECT_EQ(places(yammm_findings("type A { --> X A } type B extends A { --> X (one:one) A }")),
            "2:35 bad-inheritance;");
  EXPECT_EQ(places(yammm_findings("type A extends B {} type B extends A {}")), "2:36 bad-inheritance;");
}

TEST(YammmDatatypes, HaveBounds) {
  expect_datatype("Integer", {"-9223372036854775808", "5.0", "0x10", "null"},
                  {"9223372036854775808", "1.5", "'1'", "[1]"});
  expect_datatype("Integer[0,_]", {"0"}, {"-1"});
  expect_datatype("Float[-1,2.5]", {"-1", "2.5"}, {"2.51", ".nan", "true"});
  expect_datatype("String[_,2]", {"''", "é😀"}, {"abc", "1"});
  expect_datatype("Boolean", {"false"}, {"0", "'true'"});
  expect_datatype(R"(Enum["red", "green", "blue"])", {"red"}, {"Red"});
  expect_datatype("Spacevector[2]", {"[1, 2.5]"}, {"[1]", "[1, 2, 3]", "[1, a]", "1"});
  expect_datatype("UUID",
                  {"$$theCar", "'$$:Ck7mP2xR9tWq4ZbN6vHd3A:x'", "Ck7mP2xR9tWq4ZbN6vHd3A",
                   "CFEDE769-20fa-5b85-8d80-6b9da83d0876"},
                  {"$$", "$1", "Ck7mP2xR9tWq4ZbN6vHd3l", "cfede76920fa5b858d806b9da83d0876"});
}

TEST(YammmDatatypes, ReadTimesAsGoDoes) {
  expect_datatype("Date", {"2024-02-29"}, {"2023-02-29", "2024-2-01", "2024-01-01T00:00:00Z"});
  expect_datatype("Timestamp", {"2024-01-31T23:59:59.25Z", "2024-01-31T00:00:00-05:30"},
                  {"2024-01-31", "2024-01-31T1:00:00Z", "2024-01-31T24:00:00Z", "2024-01-31T00:00:00"});
  expect_datatype("Timestamp[\"01-02-2006\"]", {"12-31-2024"}, {"31-12-2024", "00-01-2024"});
  expect_datatype("Timestamp['Mon Jan _2 3:04PM MST 06']", {"Tue feb  9 1:05AM CEST 99"},
                  {"Tue Feb 30 1:05AM CET 99", "Tue Feb 9 13:05PM CET 99", "Tue Feb 9 1:05am CET 99"});
  expect_datatype("Timestamp['2006/002 05.000 -0700']", {"2024/366 01.500 +0100"},
                  {"2023/366 01.500 +0100", "2024/001 01.5 +0100", "2024/001 01.500 Z"});
}

TEST(YammmDatatypes, MatchPatternsAsGoDoes) {
  expect_datatype(R"(Pattern["^[A-Z]{3,3}$", "^[0-9]{3,3}$"])", {"ABC", "'123'"}, {"AB1", R"("ABC\n")"});
  expect_datatype(R"(Pattern["(?i)^\x{e9}\s[[:digit:]\]]\pL\z"])", {"'É ]ж'"}, {R"("é\v1a")"});
  expect_datatype(R"(Pattern["^([a-z]|-)+$"])", {std::string(100000, 'a')}, {});
  for (const char* const pattern : {"a(?<!b)", "(a)\\\\1", "a++", "a{1001}", "\\\\h", "(", "(*ACCEPT)"}) {
    EXPECT_THAT(yammm_findings(fmt::format("type X = Pattern['{}']", pattern)),
                StartsWith("2:18 bad-pattern"))
        << pattern;
  }
}

TEST(YammmInstances, AreListedUnderThePluralOrTheName) {
  for (const auto& [type, plural] : {std::pair{"City", "Cities"},
                                     {"SalesPerson", "SalesPeople"},
                                     {"Box", "Boxes"},
                                     {"Day", "Days"},
                                     {"Status", "Statuses"},
                                     {"URL", "URLs"},
                                     {"Analysis", "Analyses"},
                                     {"Woman", "Women"},
                                     {"Knife", "Knives"},
                                     {"Child", "Children"}}) {
    EXPECT_EQ(yammm_findings(fmt::format("type {} {{}}", type),
                             {fmt::format("{{{}: [{{id: $$1}}], {}: [{{id: $$2}}]}}", type, plural)}),
              "");
  }
  EXPECT_EQ(places(yammm_findings("type Car {} part type Wheel {}",
                                  {"Carz: [1]\nWheels: []\nCars: {}\n[a]: 1\n---\n[]"})),
            "1:1 unknown-key;2:1 unknown-key;3:7 wrong-type;4:1 unknown-key;6:1 wrong-type;");
}

const std::string cars =
    "type Car { regNbr String primary country String primary }\n"
    "type Person { --> OWNS (many) Car / OWNED_BY (many) { since Date } --> KNOWS Person }\n";

TEST(YammmKeys, AreUniqueAcrossDocumentsAndFiles) {
  EXPECT_EQ(yammm_findings(cars, {"Cars: [{regNbr: AB, country: C}, {regNbr: A, country: BC}]",
                                  "People: []\n---\nCars: [{country: C, regNbr: AB}]"}),
            "3:8 repeated-primary-key /Cars/0: there is already an instance of Car with regNbr \"AB\" and "
            "country \"C\" (1:8 that is this one)\n");
  EXPECT_EQ(places(yammm_findings(cars, {"People: [{}]\nCars: [{id: $$1, regNbr: A, country: B}]"})),
            "1:10 missing-key;2:9 unknown-key;");
}

TEST(YammmKeys, AreSharedWithConcreteAncestorsOnly) {
  EXPECT_EQ(places(yammm_findings("abstract type V { n Integer primary } type Car extends V {} type Bike "
                                  "extends V {} type Taxi extends Car {}",
                                  {"Cars: [{n: 1}]\nBikes: [{n: 1}]\nTaxis: [{n: 1}]"})),
            "3:9 repeated-primary-key;");
}

TEST(YammmKeys, AreTheSameInEveryFormOfUuid) {
  EXPECT_EQ(places(yammm_findings(
                cars, {"People:\n- id: 00000000-0000-0000-0000-00000000003A\n- id: "
                       "'2222222222222222222233'\n- id: $$a\n- id: $$:2222222222222222222222:a"})),
            "3:3 repeated-primary-key;5:3 repeated-primary-key;");
}

TEST(YammmAssociations, FindTheirTargetsAnywhere) {
  const std::string owner =
      "People:\n- id: $$1\n  KNOWS_Person: {Where: {id: '$$:2222222222222222222222:1'}}\n  OWNS_Cars:\n"
      "  - {since: 2020-05-01, Where: {regNbr: A1, country: SE}}\n  - Where: {id: "
      "cfede769-20fa-5b85-8d80-6b9da83d0876}\n";
  EXPECT_EQ(yammm_findings(cars, {owner, "Cars: [{regNbr: A1, country: SE}]"}, {.memory = 0}), "");
  EXPECT_EQ(yammm_findings(cars + "type Taxi extends Car {}", {owner, "Taxis: [{regNbr: A1, country: SE}]"}),
            "6:12 unresolved-reference /People/0/OWNS_Cars/1/Where: expected an instance of Car with id "
            "\"cfede769-20fa-5b85-8d80-6b9da83d0876\" somewhere in the input, found none\n");
  EXPECT_EQ(places(yammm_findings(cars, {"People:\n- id: $$1\n  OWNS_Cars:\n  - {}\n  - Where: {regNbr: A}\n "
                                         " - Where: {regNbr: A, id: $$1}\n  - Where: {colour: red}"})),
            "4:5 missing-key;5:12 missing-key;6:12 bad-link;7:13 unknown-key;7:12 missing-key;");
}

TEST(YammmRelationships, HaveMultiplicities) {
  for (const auto& [multiplicity, is_required, is_many] :
       std::vector<std::tuple<std::string, bool, bool>>{{"", false, false},
                                                        {"(one)", false, false},
                                                        {"(_:one)", false, false},
                                                        {"(one:one)", true, false},
                                                        {"(many)", false, true},
                                                        {"(_:many)", false, true},
                                                        {"(one:many)", true, true}}) {
    const std::string model =
        "part type Wheel { n Integer primary } type Car { *-> HAS " + multiplicity + " Wheel }";
    const auto is_valid = [&](const std::string& entry) {
      return yammm_findings(model, {"Cars: [{id: $$1, " + entry + "}]"}).empty();
    };
    EXPECT_EQ(is_valid(""), !is_required) << multiplicity;
    EXPECT_EQ(is_valid("HAS_Wheel: {n: 1}"), !is_many) << multiplicity;
    EXPECT_EQ(is_valid("HAS_Wheels: [{n: 1}, {n: 2}]"), is_many) << multiplicity;
    EXPECT_EQ(is_valid("HAS_Wheels: []"), is_many && !is_required) << multiplicity;
    EXPECT_FALSE(is_valid("HAS_Wheels: [{n: 1}, {n: 1}]"));
  }
}

TEST(YammmParts, AreKeptOnlyForInvariants) {
  std::string data = "Cars:\n- id: $$1\n  HAS_Wheels:\n";
  for (int wheel = 0; wheel < 80000; ++wheel) data += fmt::format("  - n: {}\n", wheel);
  const std::string model = "part type Wheel { n Integer primary } type Car { *-> HAS (many) Wheel ";
  EXPECT_EQ(yammm_findings(model + "! 'm' id != _ }", {data}, {.memory = mebibyte}), "");
  EXPECT_THAT(yammm_findings(model + "! 'm' HAS_Wheels->len > 0 }", {data}, {.memory = mebibyte}),
              HasSubstr("--memory raises"));
}

}  // namespace
}  // namespace yamlx::test
