#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Merge, LetsLaterValuesWinInTheFirstPlace) {
  EXPECT_EQ(json("@@merge [{a: 1, m: {x: 1}, b: 1}, {c: 2, m: {y: 2}}, {a: 3}]"),
            R"({"a":3,"m":{"y":2},"b":1,"c":2})");
  EXPECT_EQ(json("@@merge []"), "{}");
}

TEST(Merge, DeepJoinsOnlyARunOfMappings) {
  EXPECT_EQ(json("@@merge(deep) [{m: {lost: 1}, n: {k: {a: [1]}}}, {m: 0, n: {k: {b: 2}}}, {m: {x: 1}, n: "
                 "{k: {a: [3]}}}, {m: {y: 2}}]"),
            R"({"m":{"x":1,"y":2},"n":{"k":{"a":[3],"b":2}}})");
}

TEST(Merge, SeesThroughAliasesAndMergeKeys) {
  EXPECT_EQ(json("- &p {!!merge <<: {a: 1}}\n- *p.a"), R"([{"a":1},1])");
  EXPECT_EQ(json("- &p {a: 1, b: 1}\n- @@merge [{<<: *p, b: 2}, {<<: {c: 3}}]\n"),
            R"([{"a":1,"b":1},{"b":2,"a":1,"c":3}])");
}

TEST(Merge, KeepsCommentsWithTheirEntries) {
  EXPECT_EQ(expanded("@@merge\n- a: 1  # old\n  # about b\n  b: 2  # two\n- a: 3  # new\n"),
            "a: 3  # new\n# about b\nb: 2  # two\n");
}

TEST(Merge, ComparesKeysByValueAndKeepsNestedTags) {
  EXPECT_EQ(expanded("@@merge(deep) [{True: 1, m: !t {a: 1}}, {true: 2, m: !t {b: 2}}]"),
            "{True: 2, m: !t {a: 1, b: 2}}\n");
  EXPECT_THAT(json("@@merge [{p: 1, p: 2}]"), StartsWith("1:17 repeated-key"));
}

TEST(Comments, AboveAFirstEntryAndBesideAnAnnotationAreKeptOnce) {
  EXPECT_EQ(expanded("- @@inject\n  # of x\n  - x\n"), "# of x\n- x\n");
  EXPECT_EQ(expanded("a: @@for(i, [1, 2]) # loop\n  - *i\n"), "a: # loop\n  - 1\n  - 2\n");
  EXPECT_EQ(expanded("a: @@entries # all\n  # of k\n  k: 1\n"),
            "a: # all\n  # of k\n  - key: k\n    value: 1\n");
}

TEST(Merge, IsTheSameWhenItSpills) {
  constexpr std::string_view yaml = "@@merge(deep) @@for(i, @@range [1, 2000]) {*i : x, all: {*i : y}}";
  EXPECT_THAT(json(yaml), EndsWith(R"("2000":"x"})"));
  EXPECT_TRUE(json(yaml, {.limits = {.memory = 0}}) == json(yaml));
}

TEST(Merge, SaysWhatItCannotMerge) {
  EXPECT_EQ(json("@@merge [{}, [a]]"),
            "1:14 bad-annotation: @@merge expects mappings to merge, found a sequence");
  EXPECT_THAT(json("@@merge {}"), StartsWith("1:9 bad-annotation"));
  EXPECT_THAT(json("@@merge(depe) []"), StartsWith("1:9 bad-annotation"));
  EXPECT_THAT(json("@@merge [{[k]: v}]"), StartsWith("1:11 bad-annotation"));
  EXPECT_THAT(json("@@merge [{<<: 1}]"), StartsWith("1:15 bad-merge"));
  EXPECT_THAT(expanded("- &a {k: *a}\n- @@merge(deep) [*a, *a]"), HasSubstr("limit: merges are nested"));
}

TEST(Inject, SplicesAMappingUnderAnEmptyKey) {
  EXPECT_EQ(
      expanded("a: 1\n# more\n: @@inject {b: 2, c: [3]}\n: @@if(true) @@inject {d: 4}\n: @@inject {}\n"),
      "a: 1\n# more\nb: 2\nc: [3]\nd: 4\n");
  EXPECT_EQ(json("--- @@vars\n: @@inject {a: 1}\nb: *a\n--- [*b]"), "[1]");
  EXPECT_THAT(json(": @@inject [a]"), StartsWith("1:12 bad-annotation: @@inject expects a mapping"));
  EXPECT_THAT(json("'': @@inject {}"), StartsWith("1:5 bad-annotation"));
}

TEST(Range, IncludesItsLast) {
  EXPECT_EQ(json("[@@range [-1, 1], @@range [0x10, 9, -3], @@range [2, 1], @@range [9223372036854775806, "
                 "9223372036854775807]]"),
            "[[-1,0,1],[16,13,10],[],[9223372036854775806,9223372036854775807]]");
}

TEST(Range, NeedsTwoOrThreeIntegers) {
  for (const std::string bounds : {"[1]", "[1, 2, 3, 4]", "[1, 2, 0]", "[1, '2']", "[1, 2.0]", "[1, []]",
                                   "[1, 9223372036854775808]", "3"}) {
    EXPECT_THAT(json("@@range " + bounds), HasSubstr("bad-annotation: @@range expects")) << bounds;
  }
}

TEST(Range, IsNeverStoredOnItsWayThroughALoop) {
  // With no memory and nowhere to spill to, storing it would fail.
  const Settings cramped{.limits = {.memory = mebibyte / 4, .temp_dir = "/no/such"}};
  EXPECT_THAT(json("[@@inject @@concat @@for(i, @@range [1, 100000]) [*i]]", cramped),
              EndsWith(",99999,100000]"));
}

TEST(Range, InPartsKeepsScopesAndTurnsApart) {
  EXPECT_THAT(json("@@for(a, @@for(hidden, @@range [1, 2000]) *hidden) @@default(no) *hidden"),
              StartsWith(R"(["no",)"));
  EXPECT_THAT(json("@@for(a, @@for(b, @@range [1, 2000]) *b) @@if(*a, 1500) *x"),
              EndsWith("\"x\" (1:1 in turn 1500 of this @@for)"));
}

TEST(Entries, GivesKeysAndValues) {
  EXPECT_EQ(expanded("a: @@entries\n  k: [1]\n  <<: {j: 2, k: 3}\n"),
            "a:\n  - key: k\n    value: [1]\n  - key: j\n    value: 2\n");
  EXPECT_THAT(json("@@entries [a]"), StartsWith("1:11 bad-annotation: @@entries expects a mapping"));
}

TEST(Interpolate, FillsInNamesAndPathsAndLeavesTheRest) {
  EXPECT_EQ(json("%YAML 1.2\n---\n- &h {n: [0640]}\n- @@interpolate '${h.n.0} $${h} $$$ $x ${} ${{ a.b "
                 "}} {{ c }} ${z'\n"),
            R"([{"n":[640]},"0640 ${h} $$ $x ${} ${{ a.b }} {{ c }} ${z"])");
}

TEST(Interpolate, GivesAStringInEveryVersionOfYaml) {
  EXPECT_EQ(expanded("@@for(v, [text, 1, yes, 2024-01-01, '', 'a: b']) @@interpolate ${v}\n"),
            "- text\n- \"1\"\n- \"yes\"\n- \"2024-01-01\"\n- \"\"\n- \"a: b\"\n");
  EXPECT_EQ(expanded("a: &v x\nb: @@interpolate |\n  run ${v}\n  done\n"),
            "a: &v x\nb: |\n  run x\n  done\n");
}

TEST(Interpolate, SaysWhatItCannotFillIn) {
  EXPECT_THAT(json("[&name x, @@interpolate '${nmae}']"),
              testing::AllOf(StartsWith("1:25 unresolved-alias"), EndsWith("\"name\"?")));
  EXPECT_THAT(json("[&l [], @@interpolate '${l}']"),
              StartsWith("1:23 bad-annotation: @@interpolate expects a scalar for \"${l}\""));
  EXPECT_THAT(json("@@interpolate []"), StartsWith("1:15 bad-annotation"));
}

}  // namespace
}  // namespace yamlx::test
