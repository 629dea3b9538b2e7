#include <gmock/gmock.h>

#include "support/rig.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST(Concat, JoinsScalarsIntoOneThatIsTypedLikeAPlainScalar) {
  EXPECT_EQ(json("- &x ab\n- @@concat [*x, ' ', c]\n- @@concat ['4', '2']\n- !!str @@concat [4, 2]\n"),
            R"(["ab","ab c",42,"42"])");
}

TEST(Concat, JoinsSequences) {
  EXPECT_EQ(expanded("a: &a [1, [2]]\nb: !t @@concat [*a, [], [3]]\nc: @@concat []\n"),
            "a: &a [1, [2]]\nb: !t [1, [2], 3]\nc: []\n");
  EXPECT_EQ(expanded("a: &a\n  - k: 1  # one\nb: @@concat [*a, [2]]\n"),
            "a: &a\n  - k: 1  # one\nb:\n  - k: 1  # one\n  - 2\n");
}

TEST(Concat, AppliesToAnAliasOrToAnotherAnnotation) {
  EXPECT_EQ(json("- &s [a, b]\n- @@concat *s\n- @@concat @@for(i, *s) @@concat [*i, '.']\n"),
            R"([["a","b"],"ab","a.b."])");
}

TEST(Concat, SaysWhatItCannotJoin) {
  EXPECT_EQ(json("@@concat x"), "1:10 bad-annotation: @@concat expects a sequence, found the string \"x\"");
  EXPECT_EQ(json("@@concat [a, [b]]"),
            "1:14 bad-annotation: @@concat expects a scalar, like its first item, found a sequence");
  EXPECT_THAT(json("@@concat [[a], b]"), StartsWith("1:16 bad-annotation"));
  EXPECT_THAT(json("@@concat [{}]"), StartsWith("1:11 bad-annotation"));
  EXPECT_THAT(json("@@concat(x) [a]"),
              StartsWith("1:1 bad-annotation: @@concat expects 0 parameters, found 1"));
  EXPECT_THAT(json("&a [@@concat *a]"), StartsWith("1:14 cyclic-alias"));
}

TEST(For, AddsOneItemEachTurn) {
  EXPECT_EQ(expanded("a: @@for(i, [x, {y: 1}])\n  # why\n  v: *i\n  w: [*i]\n# next\nb: 1\n"),
            "a:\n  - # why\n    v: x\n    w: [x]\n  - # why\n    v: {y: 1}\n    w: [{y: 1}]\n# next\nb: 1\n");
  EXPECT_EQ(json("@@for(i, [1, 2]) [*i]"), "[[1],[2]]");
  EXPECT_EQ(expanded("a: @@for(i, []) *undefined\n"), "a: []\n");
}

TEST(For, AddsTheItemsOfABlockSequence) {
  EXPECT_EQ(expanded("@@for(i, [1, 2])\n- a: *i\n- b  # last\n"),
            "- a: 1\n- b  # last\n- a: 2\n- b  # last\n");
  EXPECT_EQ(json("a: @@for(i, [1, 2]) &body\n  - *i\nb: *body\n"), R"({"a":[1,2],"b":[2]})");
}

TEST(For, EvaluatesAnInnerLoopsSequenceInTheOuterScope) {
  EXPECT_EQ(json("@@for(i, [[1, 2], [3]]) @@for(i, *i) *i"), "[[1,2],[3]]");
}

TEST(For, SaysWhatIsWrongWithItsParameters) {
  EXPECT_THAT(json("@@for(i) x"), StartsWith("1:1 bad-annotation: @@for expects 2 parameters, found 1"));
  EXPECT_THAT(json("@@for('a b', [1]) x"), StartsWith("1:7 bad-annotation"));
  EXPECT_THAT(json("@@for([i], [1]) x"), StartsWith("1:7 bad-annotation"));
  EXPECT_THAT(json("@@for(i, {}) x"), StartsWith("1:10 bad-annotation: @@for expects a sequence"));
}

TEST(For, NamesTheTurnsThatLedToAnError) {
  EXPECT_EQ(json("@@for(a, [[], [[x], y]])\nk: @@for(b, *a) @@concat *b\n"),
            "2:26 bad-annotation: @@concat expects a sequence, found the string \"y\" (1:21 that value is "
            "written here)"
            " (2:4 in turn 2 of this @@for) (1:1 in turn 2 of this @@for)");
}

// A long loop reads its body once, into a stencil, and a short one reads it in every turn.
TEST(For, GivesTheSameInLongAndShortLoops) {
  const std::string start = "--- @@vars\nv: w\nl: [a, '1', &m {k: [x]}, " + repeat("long", 80) + "]\n";
  for (const std::string body :
       {"\n# above\na: !t [*i, &n 'q', *n]  # beside\nb: @@if(*i, a) 1  # maybe\nc: |\n  text\n",
        " !t\n# above\n- k: *i\n\n- @@inject [*i]\n", " {*v : [[]]}\n",
        "\n- @@concat [*v, '-']\n- k: @@concat [*o, ' ', \"\\t\"]  # c\n  j: @@concat [[*i]]\n",
        "\nk: @@unless(*i, {k: [x]})\n  j: @@concat [*i, 0]\n"}) {
    const auto looped = [&](const char* loops) {
      return expanded(std::string(start).append(loops).append(body));
    };
    const std::string in_short_loops = looped("--- @@concat @@for(o, [o, o, o, o]) @@for(i, *l)");
    EXPECT_THAT(in_short_loops, StartsWith("---\n"));
    EXPECT_EQ(json(looped("--- @@concat @@for(o, [o]) @@for(i, @@concat [*l, *l, *l, *l])")),
              json(in_short_loops));
    EXPECT_EQ(looped("--- @@for(o, [o]) @@inject @@for(i, @@concat [*l, *l, *l, *l])"), in_short_loops);
  }
}

TEST(For, JoinsAndFailsAlikeInLongLoops) {
  const std::string loop =
      "--- @@for(i, [" + repeat("1, ", 10) + repeat("long", 80) + ", []])\nk: @@concat [x, *i]\n";
  EXPECT_THAT(json(loop), testing::AllOf(StartsWith("2:17 bad-annotation"), HasSubstr("in turn 12 ")));
  EXPECT_THAT(expanded("--- @@for(i, @@range [1, 12])\nk: @@concat [*i, ':']  # c\n"),
              testing::EndsWith("\n- k: \"11:\"  # c\n- k: \"12:\"  # c\n"));
  EXPECT_THAT(expanded("@@for(i, @@range [1, 900]) [a, b]", {.limits = {.max_expansion = 3000}}),
              HasSubstr("--max-expansion"));
}

TEST(For, StreamsItsOutput) {
  class PeakMeter final : public EventSink {
   public:
    explicit PeakMeter(MemoryBudget& budget) : budget_(budget) {}
    void write(std::span<const Event> events) override {
      count += events.size();
      peak = std::max(peak, budget_.used());
    }
    void flush() override {}

    std::uint64_t count = 0;
    std::uint64_t peak = 0;

   private:
    MemoryBudget& budget_;
  };
  Rig rig;
  PeakMeter meter(rig.context.budget());
  rig.send("--- @@vars\nl: [" + repeat("x, ", 100) + "]\n--- @@for(a, *l) @@for(b, *l) @@for(c, *l) *c\n",
           {.events = &meter});
  EXPECT_GT(meter.count, 1'000'000);
  EXPECT_LT(meter.peak, mebibyte / 4);
}

TEST(Inject, SplicesASequenceIntoItsParent) {
  EXPECT_EQ(expanded("- a\n- @@inject [b, c]\n- @@inject []\n- [d, @@inject @@for(i, [1, 2]) *i]\n"),
            "- a\n- b\n- c\n- [d, 1, 2]\n");
  EXPECT_EQ(json(expanded("- a\n- # nothing\n  @@inject []\n")), R"(["a"])");
}

TEST(Inject, NeedsASequenceAroundIt) {
  EXPECT_THAT(json("a: @@inject [b]"), StartsWith("1:4 bad-annotation"));
  EXPECT_THAT(json("- &a @@inject [b]"), StartsWith("1:6 bad-annotation"));
  EXPECT_THAT(json("- @@inject b"), StartsWith("1:12 bad-annotation"));
}

TEST(Vars, DropsItsDocumentButNotTheHeader) {
  EXPECT_EQ(expanded("#%D 1\n--- @@vars\n# about a\na: 1\nb: @@concat [*a, 0]\n---\nc: *b\n"),
            "#%D 1\n---\nc: &b 10\n");
  EXPECT_EQ(expanded("---\n#%D 1\n@@vars {a: 1}\n--- *a\n"), "#%D 1\n--- &a 1\n");
}

TEST(Vars, TakesAMappingThatAnAliasGives) {
  EXPECT_EQ(json("--- @@vars *all\n--- *a\n", {.externals = {{"all", "{a: 1}"}}}), "1");
}

TEST(Vars, CanBeRedefinedForLaterDocuments) {
  EXPECT_EQ(json("--- @@vars\na: [1]\n--- *a\n--- @@vars\na: @@concat [*a, [2]]\n--- *a\n"), "[1]\n[1,2]");
}

TEST(Vars, AppliesMergeKeysAndRefusesRepeatedOnes) {
  EXPECT_EQ(json("--- @@vars\na: 1\n<<: [{a: 2, b: 2, c: 2}, {b: 3}]\nc: *b\n--- [*a, *b, *c]"), "[1,2,2]");
  EXPECT_THAT(json("--- @@vars\na: 1\na: 2\n--- *a"), StartsWith("3:1 repeated-key"));
}

TEST(Vars, KeepTheMeaningThatTheirDirectiveGivesThem) {
  EXPECT_EQ(expanded("%YAML 1.1\n--- @@vars\nv: [yes, 0640, 1e3, 0x10, !!str on]\n--- *v\n"),
            "%YAML 1.1\n--- &v [true, 416, \"1e3\", 0x10, !!str on]\n");
  EXPECT_EQ(json("%YAML 1.1\n--- @@vars\nv: [!!int 010, !!int '011', !!int 0o7]\n--- *v"), "[8,9,7]");
  EXPECT_EQ(json("*v", {.externals = {{"v", "%YAML 1.1\n--- yes"}}}), "true");
}

TEST(Vars, SaysWhereItCannotStand) {
  EXPECT_THAT(json("- @@vars {}"), StartsWith("1:3 bad-annotation: @@vars must be on the root"));
  EXPECT_THAT(json("@@concat @@vars {}"), StartsWith("1:10 bad-annotation"));
  EXPECT_THAT(json("--- @@vars [a]\n--- b"), StartsWith("1:12 bad-annotation: @@vars expects a mapping"));
  EXPECT_THAT(json("--- @@vars\n{}: a\n--- b"), StartsWith("2:1 bad-annotation"));
  EXPECT_THAT(json("--- @@vars\na: 1\n"),
              StartsWith("1:5 bad-annotation: @@vars defines values for other documents"));
}

TEST(Annotations, SuggestTheNearestName) {
  EXPECT_EQ(json("a: @@fro(i, []) x"),
            "1:4 unknown-annotation: unknown annotation \"@@fro\"; did you mean \"for\"?");
  EXPECT_THAT(json("a: @@zzzzzz x"), HasSubstr("there are @@concat, "));
}

TEST(Annotations, AreLimited) {
  EXPECT_THAT(json(repeat("@@concat ", 600) + "[]"), HasSubstr("limit: annotations are nested deeper"));
  EXPECT_THAT(expanded("- &l [1, 2, 3, 4]\n- " + repeat("@@for(i, *l) @@inject ", 30) + "[]",
                       {.limits = {.max_expansion = 10'000}}),
              HasSubstr("--max-expansion"));
  EXPECT_THAT(expanded("--- @@vars\na: xx\n" + repeat("--- @@vars\na: @@concat [*a, *a]\n", 40),
                       {.limits = {.memory = 0}}),
              HasSubstr("--memory"));
  EXPECT_THAT(expanded("--- @@vars\na: x\n" + repeat("--- @@vars\na: [*a]\n", 20) + "--- *a",
                       {.limits = {.max_depth = 10}}),
              HasSubstr("--max-depth"));
}

}  // namespace
}  // namespace yamlx::test
