#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

bool are_equal(const std::string& left, const std::string& right) {
  const std::string result =
      json("[@@if(" + left + ", " + right + ") same, @@unless(" + left + ", " + right + ") other]");
  EXPECT_THAT(result, testing::AnyOf(R"(["same"])", R"(["other"])"));
  return result == R"(["same"])";
}

TEST(If, DropsAnItemAnEntryATurnOrADocumentWithoutEvaluatingIt) {
  EXPECT_EQ(json("[a, @@if(false) *x, @@unless(false) b]"), R"(["a","b"])");
  EXPECT_EQ(json("{a: @@if(false) @@nothing x, @@if(false) b: *x, [c]: @@if(false) x, &k d: @@if(true) *k}"),
            R"({"d":"d"})");
  EXPECT_EQ(json("@@for(b, [true, false]) @@if(*b) *b"), "[true]");
  EXPECT_EQ(expanded("a\n--- @@if(false)\nb: *x\n--- c\n"), "a\n--- c\n");
  EXPECT_EQ(expanded("--- @@vars\nv: 1\n--- @@if(false) a\n"), "");
  EXPECT_EQ(expanded("a:\n  b: @@if(false) 1\nc:\n  - @@if(false) 1\n"), "a: {}\nc: []\n");
}

TEST(If, TakesCommentsAndPropertiesAlong) {
  EXPECT_EQ(expanded("a: 1  # of a\n\n# of b\nb: &b !t @@if(false) 2  # of b too\n# of c\nc: @@if(true) 3  # "
                     "of c too\n"),
            "a: 1  # of a\n# of c\nc: 3  # of c too\n");
  EXPECT_THAT(json("[&b @@if(false) 2, *b]"), StartsWith("1:20 unresolved-alias"));
}

TEST(If, TakesOnlyItsOwnComments) {
  EXPECT_EQ(
      expanded("a:\n  # of b\n  - @@if(false) b\n\n  # heading\n\n  # of c\n  - @@if(false) c\n  - d\n"),
      "a:\n\n  # heading\n\n  - d\n");
  EXPECT_EQ(expanded("[\n  1, # one\n  @@if(false) 2, # two\n  3\n]\n"), "[\n  1, # one\n  3\n]\n");
}

TEST(If, LeavesTheKeyUnevaluatedToo) {
  EXPECT_EQ(json("{*x : @@if(false) 1, @@concat [*x]: @@unless(true) 2, @@if(false) k: @@if(*x) 3}"), "{}");
  EXPECT_EQ(json("{k: @@if(false) 1, k: @@unless(false) '007'}"), R"({"k":"007"})");
}

TEST(If, DropsThroughOtherAnnotations) {
  EXPECT_EQ(
      json("{a: @@concat @@if(false) [], b: [@@inject @@if(false) [1]], c: @@concat [x, @@if(false) y, z]}"),
      R"({"b":[],"c":"xz"})");
  EXPECT_EQ(json("--- @@if(false) @@vars {v: 1}\n--- @@vars {w: @@if(false) 2}\n--- [@@default(0) *v, "
                 "@@default(0) *w]"),
            "[0,0]");
  EXPECT_THAT(json("@@for(i, @@if(false) []) x"), HasSubstr("gives no node"));
  EXPECT_THAT(json("@@if(@@if(false) x) y"), HasSubstr("gives no node"));
}

TEST(If, GivesAResultOnlyOneAnchorAndOneTag) {
  EXPECT_EQ(expanded("- &a !x @@if(true) &b !y [1]\n- &c @@if(true) *a\n"), "- &a !x [1]\n- &c !x [1]\n");
  EXPECT_EQ(json(expanded("[&a @@if(true) &b [1], *a, *b]\n")), "[[1],[1],[1]]");
}

TEST(If, NeedsABooleanOfTheDocumentsVersion) {
  EXPECT_EQ(json("@@if('true') x"),
            "1:6 bad-annotation: @@if expects true or false (@@when tests any value, or an expression), or "
            "two parameters to compare, found the string "
            "\"true\"");
  EXPECT_THAT(json("@@unless(yes) x"), HasSubstr("--yaml-version 1.1"));
  EXPECT_EQ(json("[@@if(yes) x, @@if(off) y]", {.resolve = {.version = YamlVersion::V1_1}}), R"(["x"])");
  EXPECT_EQ(json("%YAML 1.1\n--- [@@if(on) x, @@if(!!bool 'no') y]"), R"(["x"])");
  EXPECT_THAT(json("@@if x"), HasSubstr("expects 1 to 2 parameters, found 0"));
}

TEST(If, ComparesByTypeAndValue) {
  EXPECT_TRUE(are_equal("a", "'a'"));
  EXPECT_TRUE(are_equal("0x10", "16"));
  EXPECT_TRUE(are_equal("1.50", "15e-1"));
  EXPECT_TRUE(are_equal("~", "null"));
  EXPECT_TRUE(are_equal("-0", "0"));
  EXPECT_TRUE(are_equal("{a: [1], b: 2}", "{b: 2, <<: {a: [1]}}"));
  EXPECT_FALSE(are_equal("1", "'1'"));
  EXPECT_FALSE(are_equal("1e999", "2e999"));
  EXPECT_FALSE(are_equal("[1, 2]", "[1]"));
  EXPECT_FALSE(are_equal("{a: 1, b: 2}", "{a: 1}"));
  EXPECT_FALSE(are_equal("[]", "{}"));
}

TEST(Default, IsUsedOnlyIfTheAliasOrPathDoesNotResolve) {
  EXPECT_EQ(json("[&h {n: ~}, @@default(*x) *h.n, @@default(1) *h.m, @@default([2]) *x, "
                 "@@default(@@default(3) *y) *x]"),
            R"([{"n":null},null,1,[2],3])");
  EXPECT_EQ(expanded("a: @@default(1) *p\nb: &q @@default(1) *p\n", {.externals = {{"p", "9"}}}),
            "a: &p 9\nb: &q 9\n");
  EXPECT_THAT(json("@@default(1) x"), StartsWith("1:1 bad-annotation: @@default must be on an alias"));
}

}  // namespace
}  // namespace yamlx::test
