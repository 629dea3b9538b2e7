#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

TEST(When, KeepsItsNodeIfTheValueIsTruthy) {
  EXPECT_EQ(json("[@@when(1 < 2) a, @@when(0) b, @@when(nowhere.x) c, @@when('[]') d, @@when(\"'no'\") e]"),
            R"(["a","e"])");
  EXPECT_EQ(json("[&s 1 > 2, &e '', @@when(*s) a, @@when(*e) b, @@when(@@concat []) c]"),
            R"(["1 > 2","","a"])");
}

TEST(When, SaysThatAnExpressionNeedsQuotes) {
  for (const std::string_view unquoted :
       {"x in [1]", "x | d(1) > 0", "x | d(1)", "x | d(1) and y", "'a' in x", "x, y"})
    EXPECT_THAT(json("- @@when(" + std::string(unquoted) + ") a"), HasSubstr("quotes")) << unquoted;
  EXPECT_THAT(json("- @@if(*x > 1) a"), HasSubstr("goes into @@when"));
  EXPECT_THAT(json("- @@if(true) [a}"), testing::Not(HasSubstr("@@when")));
}

TEST(Else, FollowsAChainOfItemsEntriesOrDocuments) {
  for (const auto& [n, size] : {std::pair("9", "big"), {"4", "mid"}, {"1", "small"}}) {
    const Settings values{.externals = {{"n", n}}};
    const std::string word = '"' + std::string(size) + '"';
    EXPECT_EQ(json("[@@when(n > 5) big, @@else @@when(n > 2) mid, @@else small]", values), "[" + word + "]");
    EXPECT_EQ(json("k: @@if(*n, 9) big\n# why\n@@else k: @@unless(*n, 1) mid\n\nk: @@else small\n", values),
              R"({"k":)" + word + "}");
    EXPECT_EQ(json("--- @@when(n > 5) big\n--- @@else @@when(n > 2) mid\n--- @@else small\n", values), word);
    EXPECT_EQ(json("--- @@vars\nk: @@when(n > 5) big\nk: @@else @@when(n > 2) mid\nk: @@else small\n--- *k",
                   values),
              word);
    EXPECT_EQ(json("@@concat [@@when(n > 5) big, @@else @@when(n > 2) mid, @@else small]", values), word);
  }
}

TEST(Else, GoesByTheConditionAndNotByWhatItsSiblingHolds) {
  EXPECT_EQ(json("- @@when(true) [@@when(false) a]\n- @@else b\n"), "[[]]");
  EXPECT_EQ(json("- @@when(true) @@inject []\n- @@else b\n"), "[]");
  EXPECT_EQ(json("- @@inject @@when(false) [a]\n- @@else @@inject [b]\n"), R"(["b"])");
  EXPECT_EQ(json("- @@optional *nowhere\n- @@else b\n- @@optional {a: @@when(false) 1}\n- @@else c\n"),
            R"(["b","c"])");
}

TEST(Else, NeedsAConditionJustBeforeIt) {
  for (const std::string_view alone :
       {"[@@else a]", "[@@when(false) a, b, @@else c]", "[[@@when(false) a], @@else b]",
        "[@@when(false) a, [@@else b]]", "[@@for(i, [1]) @@when(false) a, @@else b]",
        "[@@when(false) a, @@for(i, [1]) @@else b]", "a: @@when(false) 1\n--- @@else b",
        "@@for(i, [1, 2])\n- @@when(i == 2) @@else a\n- @@when(false) b"})
    EXPECT_THAT(json(alone), HasSubstr("@@else must be on")) << alone;
}

TEST(Optional, DropsWhatIsMissingOrEmpty) {
  EXPECT_EQ(json("--- @@vars\n{n: ~, s: '', l: [], m: {}, z: 0, f: false}\n--- @@for(k, [1]) "
                 "[@@optional *n, @@optional *s, @@optional *l, @@optional *m, @@optional *x.y, @@optional "
                 "*z, @@optional *f]"),
            "[[0,false]]");
  EXPECT_EQ(json("{a: @@optional @@for(i, []) x, b: @@optional [1]}"), R"({"b":[1]})");
  EXPECT_THAT(json("@@optional x"), StartsWith("1:1 bad-annotation"));
}

TEST(Let, GivesANameToItsNodeAlone) {
  EXPECT_EQ(json("[&a 1, @@let(a, @@eval a + 1) @@let(b, [*a]) {x: *a, y: *b.0}, *a]"),
            R"([1,{"x":2,"y":2},1])");
  EXPECT_THAT(json("[@@let(a, 1) x, *a]"), StartsWith("1:17 unresolved-alias"));
  EXPECT_THAT(json("@@let('a b', 1) x"), StartsWith("1:7 bad-annotation"));
}

TEST(Require, FailsWithItsMessage) {
  EXPECT_EQ(json("a: @@require(1 < 2, never) x"), R"({"a":"x"})");
  EXPECT_EQ(json("a: @@require(db.password, set db.password) *db.password"),
            "1:4 requirement: set db.password");
  EXPECT_THAT(json("[&n 3, @@require(n > 5, @@interpolate '${n} is too few') x]"),
              EndsWith("requirement: 3 is too few"));
}

TEST(Inject, GivesADocumentForEachItemAtTheRoot) {
  EXPECT_EQ(
      expanded(
          "--- @@vars\nl: {a: 1}\n--- @@inject @@for(n, [x, y])\nname: *n\nl: *l\n--- @@inject []\n--- z\n"),
      "---\nname: x\nl: &l {a: 1}\n---\nname: y\nl: &l {a: 1}\n--- z\n");
  EXPECT_EQ(json("%YAML 1.1\n--- @@inject [yes, no]\n"), "true\nfalse");
  EXPECT_THAT(json("@@inject {a: 1}"), HasSubstr("expects a sequence of documents"));
}

TEST(Null, CountsAsEmptyForLoopsMergesAndInjection) {
  EXPECT_EQ(json("a: @@for(i, ~) x\nb: @@merge [~, {k: 1}, null]\nc: [@@inject ~]\n: @@inject\nd: @@merge ~"),
            R"({"a":[],"b":{"k":1},"c":[],"d":{}})");
  EXPECT_EQ(json("@@entries ~"), "[]");
  EXPECT_THAT(json("@@for(i, '') x"), StartsWith("1:10 bad-annotation"));
}

}  // namespace
}  // namespace yamlx::test
