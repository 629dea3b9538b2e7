#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

TEST(Patch, LaysMappingsOverEachOtherAndRemovesWhatIsNull) {
  EXPECT_EQ(json("@@patch [{a: {x: 1, y: 2}, keep: null}, {a: {y: null, z: [null]}}, {b: {c: {d: null}}}]"),
            R"({"a":{"x":1,"z":[null]},"keep":null,"b":{"c":{}}})");
  EXPECT_EQ(json("@@patch [{a: {x: 1}}, {a: null}, {a: {y: 2}}]"), R"({"a":{"y":2}})");
  EXPECT_EQ(json("@@patch [{a: 1}, {a: 'null', b: ~}]"), R"({"a":"null"})");
}

TEST(Patch, ReplacesWhatIsNoMapping) {
  EXPECT_EQ(
      json("[@@patch [{a: 1}, [2]], @@patch [[1], {a: 2, b: null}], @@patch [{a: 1}, null], @@patch [x]]"),
      R"([[2],{"a":2},null,"x"])");
  EXPECT_THAT(json("@@patch []"), testing::StartsWith("1:9 bad-annotation"));
}

TEST(Patch, MatchesItemsByAKey) {
  const auto patched = [](const std::string& base, const std::string& patch) {
    return json("@@patch(n) [" + base + ", " + patch + "]");
  };
  EXPECT_EQ(patched("[{n: a, v: 1, w: 1}, {n: b}]", "[{n: c, x: null}, {n: a, v: 2, w: null}]"),
            R"([{"n":"a","v":2},{"n":"b"},{"n":"c"}])");
  EXPECT_EQ(patched("[{n: a, e: [{n: x, v: 1}]}]", "[{n: a, e: [{n: y}]}]"),
            R"([{"n":"a","e":[{"n":"x","v":1},{"n":"y"}]}])");
  EXPECT_EQ(patched("[{n: a, v: 1}, {n: a, v: 2}]", "[{n: a, v: 3}]"),
            R"([{"n":"a","v":3},{"n":"a","v":2}])");
  EXPECT_EQ(patched("[{n: a}, b]", "[{n: c}]"), R"([{"n":"c"}])");
  EXPECT_EQ(patched("[{n: a}]", "[]"), "[]");
}

TEST(Patch, KeepsCommentsTagsAndMergedEntries) {
  EXPECT_EQ(
      expanded(
          "a: &a {x: 1}\nb: @@patch\n  - !t\n    # why\n    k: 1  # one\n    <<: *a\n  - {x: null, l: 2}\n"),
      "a: &a {x: 1}\nb: !t\n  # why\n  k: 1  # one\n  l: 2\n");
}

}  // namespace
}  // namespace yamlx::test
