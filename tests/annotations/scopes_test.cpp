#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::StartsWith;

TEST(Scopes, AreSearchedFromLocalToExternal) {
  EXPECT_EQ(json("*n\n--- @@vars\nn: stream\n--- [*n, &n document, @@for(n, [local]) *n, *n]\n--- *n\n",
                 {.externals = {{"n", "external"}}}),
            "\"external\"\n[\"stream\",\"document\",[\"local\"],\"document\"]\n\"stream\"");
}

TEST(Scopes, EndWithTheirLoopOrDocument) {
  EXPECT_THAT(json("[@@for(i, [1]) *i, *i]"), StartsWith("1:20 unresolved-alias"));
  EXPECT_THAT(json("&a 1\n--- *a"), StartsWith("2:5 unresolved-alias"));
  EXPECT_THAT(json("--- @@vars\nv: &a 1\n--- *a"), StartsWith("3:5 unresolved-alias"));
}

TEST(Scopes, SuggestTheNearestName) {
  EXPECT_THAT(json("[&server 1, *sevrer]"), EndsWith("did you mean \"server\"?"));
}

TEST(Scopes, LetALaterExternalValueUseAndReplaceAnEarlierOne) {
  EXPECT_EQ(json("[*a, *none]", {.externals = {{"a", "x"}, {"a", "@@concat [*a, y]"}, {"none", ""}}}),
            R"(["xy",null])");
}

TEST(Paths, LeadThroughMappingsSequencesAliasesAndMergeKeys) {
  EXPECT_EQ(expanded("- &p [80, &s 443]\n- &h {<<: {ports: *p}}\n- *h.ports.1\n- *h.ports\n"),
            "- &p [80, &s 443]\n- &h {<<: {ports: *p}}\n- 443\n- [80, 443]\n");
}

TEST(Paths, AllowDotsInNamesAndKeys) {
  EXPECT_THAT(json("[&a {b: {c: 1}}, &a.b {c: 2, d.e: {f: 3}, 0: 4}, *a.b.c, *a.b.d.e.f, *a.b.0]"),
              EndsWith(",2,3,4]"));
}

TEST(Paths, SayHowFarTheyLed) {
  const std::string host = "- &host {name: a, ports: [1]}\n- ";
  EXPECT_EQ(
      json(host + "*host.nmae"),
      R"(2:3 unresolved-alias: the path "host.nmae" leads nowhere: "host" has no key "nmae"; did you mean "name"?)");
  EXPECT_THAT(json(host + "*host.ports.1"),
              EndsWith(R"("host.ports" is a sequence of length 1, counted from 0, and has no item "1")"));
  EXPECT_THAT(json(host + "*host.name.x"), EndsWith(R"("host.name" is the scalar "a")"));
  EXPECT_THAT(json(host + "*hots.name"), EndsWith(R"(did you mean "host"?)"));
  for (const char* const path : {"*host.", "*.host", "*host..name", "*host.ports.-1"}) {
    EXPECT_THAT(json(host + path), StartsWith("2:3 unresolved-alias"));
  }
}

TEST(Aliases, BringTheirTargetIntoEachDocumentOnce) {
  EXPECT_EQ(expanded("--- @@vars\nv:\n  k: 1\n---\na: *v\nb: *v\n---\n- *v\n"),
            "---\na: &v\n  k: 1\nb: *v\n---\n- &v\n  k: 1\n");
}

TEST(Aliases, BringBackANodeThatAnAnnotationConsumed) {
  EXPECT_EQ(expanded("[@@concat !!seq &a [&b x, y], *b, *a, *a]\n"), "[xy, &b x, &a !!seq [x, y], *a]\n");
}

TEST(Aliases, InsideAVariableKeepTheirOwnTargets) {
  EXPECT_EQ(expanded("--- @@vars\na: &x 1\nb: [*x, *x]\n--- [&x 2, *b, *x]\n"),
            "--- [&x 2, &b [&x_2 1, *x_2], *x]\n");
}

TEST(Aliases, ToALoopVariableAreCopiesWithoutAnAnchor) {
  EXPECT_EQ(expanded("[@@for(i, [&a !t x]) [*i, *i]]\n"), "[[[!t x, !t x]]]\n");
}

TEST(Anchors, AreNotRepeatedByExpansion) {
  EXPECT_EQ(expanded("- &a_2 0\n- @@for(i, [1, 2, 3]) [&a [*i], *a]\n- &a_3 x\n- *a\n"),
            "- &a_2 0\n- - [&a [1], *a]\n  - [&a_3 [2], *a_3]\n  - [&a_4 [3], *a_4]\n- &a_3_2 x\n- *a_4\n");
}

TEST(Anchors, ThatExpansionWritesHaveNamesThatPyYamlAccepts) {
  EXPECT_EQ(expanded("[&a.b 0, *a.b, *a/b, *a+b, *a/b]\n", {.externals = {{"a/b", "1"}, {"a+b", "2"}}}),
            "[&a.b 0, *a.b, &a_b 1, &a_b_2 2, *a_b]\n");
}

TEST(Anchors, ThatTheSourceRepeatsOrMakesCyclicStay) {
  constexpr std::string_view yaml = "- &a 1\n- *a\n- &a [*a]\n";
  EXPECT_EQ(expanded(yaml), yaml);
}

TEST(Anchors, ThatAreShadowedInTheOutputAreWrittenAgain) {
  EXPECT_EQ(json(expanded("- &a 1\n- &s [*a]\n- &a 2\n- @@concat [*s]\n- *a\n")), "[1,[1],2,[1],2]");
}

TEST(Expansion, IsTheSameWhenEverythingSpills) {
  const std::string yaml = "--- @@vars\nlist: [" + repeat("a, [b], {c: d}, ", 2000) +
                           "]\n--- @@for(i, *list)\nx: &x [*i]\ny: *x\n";
  const std::string spilled = expanded(yaml, {.limits = {.memory = 0}});
  EXPECT_THAT(spilled, EndsWith("- x: &x_6000 [{c: d}]\n  y: *x_6000\n"));
  EXPECT_TRUE(spilled == expanded(yaml));
}

}  // namespace
}  // namespace yamlx::test
