#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST(Resolve, TypesPlainScalarsByTheCoreSchema) {
  EXPECT_EQ(json("%YAML 1.2\n--- [~, Null, TRUE, no, 0640, -0, +7, 0x1f, 0o17, 1_000, 1:30, 0x, 1e, ., '1']"),
            R"([null,null,true,"no",640,-0,7,31,15,"1_000","1:30","0x","1e",".","1"])");
}

TEST(Resolve, TypesPlainScalarsAsYaml11OnRequest) {
  constexpr std::string_view yaml =
      "[yes, Off, 0640, 08, 0b101, -0x1_f, 1_000, 1:30, 1:30.5, 1:60, 1e3, 1.0e+3, y]\n";
  constexpr std::string_view typed = R"([true,false,416,"08",5,-31,1000,90,90.5,"1:60","1e3",1.0e+3,"y"])";
  EXPECT_EQ(json(yaml, {.resolve = {.version = YamlVersion::V1_1}}), typed);
  EXPECT_EQ(json("%YAML 1.1\n--- on\n--- on\n...\n%TAG ! x:\n--- on\n--- on"), "true\ntrue\n\"on\"\n\"on\"");
  EXPECT_EQ(json("%YAML 1.1\n--- on\n", {.resolve = {.version = YamlVersion::V1_2}}), "\"on\"");
}

TEST(Resolve, KeepsEveryDigit) {
  EXPECT_EQ(json("[2.0, .5, 5., -00.10, 1E400, 123456789012345678901234567890, 0xFFFFFFFFFFFFFFFFFF]"),
            "[2.0,0.5,5.0,-0.10,1E400,123456789012345678901234567890,4722366482869645213695]");
}

TEST(Resolve, FollowsTags) {
  EXPECT_EQ(json("[!!str 1, !!int '2', !!float 3, !!bool yes, !!null '', ! 4, !mine 5]"),
            R"(["1",2,3.0,true,null,"4","5"])");
  EXPECT_THAT(json("a: !!int x"), StartsWith("1:10 bad-tag /a: expected an integer"));
}

TEST(Resolve, RefusesWhatJsonCannotHold) {
  EXPECT_EQ(json("a: -.inf"), "1:4 not-json: JSON cannot hold the number -.inf");
  EXPECT_EQ(json("[a]: 1"), "1:1 not-json: JSON cannot hold a sequence as a key");
}

TEST(Resolve, ReplacesAliasesWithTheLatestAnchor) {
  EXPECT_EQ(json("[&a [&b 1, *b], *a, &b 2, *a, *b, !!str &c 3, *c]"), R"([[1,1],[1,1],2,[1,1],2,"3","3"])");
}

TEST(Resolve, RefusesACyclicAlias) {
  EXPECT_THAT(json("&a [1, *a]"), StartsWith("1:8 cyclic-alias"));
}

TEST(Resolve, RefusesAnAliasBomb) {
  std::string yaml = "- &a0 [x, x]\n";
  for (int level = 1; level < 60; ++level) {
    const std::string below = "*a" + std::to_string(level - 1);
    yaml.append("- &a")
        .append(std::to_string(level))
        .append(" [")
        .append(below)
        .append(", ")
        .append(below)
        .append("]\n");
  }
  EXPECT_THAT(json(yaml, {.limits = {.max_expansion = 10'000}}), HasSubstr("--max-expansion"));
}

TEST(Resolve, MergesOwnKeysFirstAndThenEarlierSources) {
  EXPECT_EQ(
      json("- &p {<<: {a: 0, z: 0}, a: 1}\n- {b: 3, <<: [*p, {a: 2, b: 2, z: 2, c: {<<: *p}}], d: 3}\n"),
      R"([{"a":1,"z":0},{"b":3,"d":3,"a":1,"z":0,"c":{"a":1,"z":0}}])");
  EXPECT_EQ(json("!!merge <<: {a: 1}"), R"({"a":1})");
  EXPECT_EQ(json("'<<': 1"), R"({"<<":1})");
  EXPECT_THAT(json("a: {<<: [1]}"), StartsWith("1:10 bad-merge /a"));
}

TEST(Resolve, ReportsARepeatedKeyWithBothPlaces) {
  EXPECT_EQ(
      json("a/b:\n  - {k: 1, j: {k: 2}, k: [3]}\n"),
      "2:23 repeated-key /a~1b/0/k: the key \"k\" is repeated in this mapping (2:6 it is first used here)\n"
      R"({"a/b":[{"k":1,"j":{"k":2}}]})");
  EXPECT_THAT(json("{0x10: a, '16': b}"), StartsWith("1:11 repeated-key"));
  EXPECT_EQ(json("{k: 1, k: 2}", {.resolve = {.allow_duplicate_keys = true}}), R"({"k":1,"k":2})");
}

TEST(Resolve, FindsALateRepeatAmongManyAndLongKeys) {
  std::string yaml;
  for (int index = 0; index < 5000; ++index) yaml += "key" + std::to_string(index) + ": {key40: 0}\n";
  EXPECT_THAT(json(yaml + "key40: 1\n", {.limits = {.memory = 0}}), StartsWith("5001:1 repeated-key /key40"));
  const std::string entry = repeat("long", 30) + ": 1\n";
  EXPECT_THAT(json(entry + entry), StartsWith("2:1 repeated-key"));
}

TEST(Resolve, CanReportARepeatedKeyWithoutDroppingIt) {
  Context context;
  Findings findings(context);
  EventLog log;
  parse(context, "a: 1\nb: {a: 2}\na: 3\n", *make_repeated_key_check(context, log, findings));
  EXPECT_THAT(findings.text, StartsWith("3:1 repeated-key /a"));
  EXPECT_THAT(log.events, testing::Contains(testing::Field(&Event::text, "3")));
}

}  // namespace
}  // namespace yamlx::test
