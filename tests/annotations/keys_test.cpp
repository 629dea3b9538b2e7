// "<<" and repeated keys mean the same wherever a mapping is read: by the resolve stage, by the check for
// YAML output, and by annotations.

#include <gmock/gmock.h>

#include <array>

#include "support/pipeline.hpp"
#include "support/random_yaml.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

bool has_repeated_key(const std::string& result) {
  return result.find(" repeated-key") != std::string::npos;
}

std::string random_mapping(std::size_t depth) {
  constexpr std::array keys{"a", "b",    "'a'",  "c",  "1",  "0x1",      "!!int '1'",
                            "~", "null", "'<<'", "<<", "<<", "!!merge m"};
  constexpr std::size_t plain_keys = 10;
  std::string text = "{";
  for (std::size_t left = pick(4); left > 0; --left) {
    const std::size_t key = pick(depth > 0 ? keys.size() : plain_keys);
    text.append(keys.at(key)).append(": ");
    if (key < plain_keys) {
      text += std::to_string(pick(100));
    } else {
      text += pick(2) == 0 ? random_mapping(depth - 1)
                           : "[" + random_mapping(depth - 1) + ", " + random_mapping(depth - 1) + "]";
    }
    text += ", ";
  }
  return text + "}";
}

TEST(Property, MergingOneMappingMeansWhatThatMeans) {
  check_property([] {
    const std::string mapping = random_mapping(2);
    const std::string alone = json(mapping);
    const std::string merged = json("@@merge [" + mapping + "]");
    if (has_repeated_key(alone) ? !has_repeated_key(merged) : alone != merged)
      RC_FAIL(mapping + "\n" + alone + "\n" + merged);
  });
}

TEST(Property, AKeyIsRepeatedInYamlOutputJustIfItIsInJson) {
  check_property([] {
    const std::string mapping = random_mapping(2);
    if (has_repeated_key(json(mapping)) != has_repeated_key(expanded(mapping))) RC_FAIL(mapping);
  });
}

TEST(Keys, ASecondMergeKeyIsReportedAndLosesNothing) {
  const std::string twice = "{<<: {a: 1}, <<: {b: 2}}";
  const std::string finding = "repeated-key: the key \"<<\" is repeated in this mapping";
  EXPECT_THAT(json("@@merge [" + twice + "]"), StartsWith("1:23 " + finding));
  EXPECT_THAT(json("@@entries " + twice), HasSubstr(finding));
  EXPECT_THAT(json("--- @@vars " + twice + "\n--- *a"), HasSubstr(finding));
  const Settings lenient{.resolve = {.allow_duplicate_keys = true}};
  EXPECT_EQ(json("@@merge [" + twice + "]", lenient), R"({"a":1,"b":2})");
  EXPECT_EQ(json("--- @@vars\nm: " + twice + "\n--- [*m.a, *m.b]"), "[1,2]");
}

TEST(Keys, AreComparedByValueInYamlOutput) {
  EXPECT_THAT(expanded("{1: a, 0x1: b}"), StartsWith("1:8 repeated-key /1: "));
  EXPECT_THAT(expanded("{&k x: a, *k : b}"), StartsWith("1:11 repeated-key /x: "));
  EXPECT_THAT(expanded("{&k x: a, y: &m [], *m : 1, z: &n w, w: 2, *n : 3}"),
              StartsWith("1:44 repeated-key /w: "));
  EXPECT_THAT(expanded("%YAML 1.1\n--- {yes: a, true: b}"), StartsWith("2:14 repeated-key /true: "));
  for (const char* const distinct : {"{1: a, '0x1': b}", "{1: a, !!str 0x1: b}", "{yes: a, true: b}",
                                     "{<<: {}, '<<': b}", "[&k x, &k [], {x: a, *k : b}]"})
    EXPECT_THAT(expanded(distinct), Not(HasSubstr("repeated-key"))) << distinct;
}

TEST(Keys, AreNotRepeatedInAMergedMappingEither) {
  EXPECT_THAT(json("{<<: {a: 1, a: 2}}"), StartsWith("1:13 repeated-key /a: "));
  EXPECT_EQ(json("{<<: [{a: 1}, {a: 2}], b: 3}"), R"({"b":3,"a":1})");
}

}  // namespace
}  // namespace yamlx::test
