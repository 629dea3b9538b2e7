#include "support/shex.hpp"
#include "validators/shex/match/actions.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using Texts = std::vector<std::string>;

/// Each text describes :n, which must conform to :S, or must not.
void expect_verdicts(const std::string& schema, const Texts& good, const Texts& bad) {
  const auto findings = [&](const std::string& text) {
    return shex_findings(schema, text.empty() ? std::string(bare_node) : ":n " + text + " .");
  };
  for (const std::string& text : good) EXPECT_EQ(findings(text), "") << schema << " for " << text;
  for (const std::string& text : bad) {
    EXPECT_THAT(findings(text), testing::ContainsRegex("^[0-9:]+ (node-constraint|cardinality|closed-shape)"))
        << schema << " for " << text;
  }
}

void expect_values(const std::string& constraint, Texts good, Texts bad) {
  for (Texts* const texts : {&good, &bad}) {
    for (std::string& text : *texts) text.insert(0, ":p ");
  }
  expect_verdicts(":S { :p " + constraint + " }", good, bad);
}

std::string values(std::string_view predicate, int first, int last) {
  std::string text;
  for (int value = first; value <= last; ++value) text += fmt::format(":n {} {} .\n", predicate, value);
  return text;
}

TEST(ShexValues, HaveKindsAndDatatypes) {
  expect_values("IRI", {":a"}, {"[]", "1"});
  expect_values("NONLITERAL", {":a", "[]"}, {"'a'"});
  expect_values("xsd:string", {"'a'", "'a'^^xsd:string"}, {"'a'@en", "1", ":a"});
  expect_values("xsd:byte", {"'-128'^^xsd:byte"}, {"'128'^^xsd:byte", "'1.0'^^xsd:byte", "1"});
  expect_values("xsd:date", {"'2024-02-29'^^xsd:date"}, {"'2023-02-29'^^xsd:date"});
  expect_values(":own", {"'any'^^:own"}, {"'any'"});
}

TEST(ShexValues, AreComparedExactlyUnlessTheyAreFloatingPoint) {
  expect_values("MAXINCLUSIVE 0.1", {"0.1", "1e-1", "'0.1'^^xsd:float", "'-INF'^^xsd:double", "-1e999"},
                {"0.1000000000000000000001", "'NaN'^^xsd:double", "'0'", "'x'^^xsd:integer", "1e999"});
  expect_values("MINEXCLUSIVE 9007199254740992", {"9007199254740993"}, {"9007199254740992"});
  expect_values("TOTALDIGITS 3 FRACTIONDIGITS 1", {"012.30", "100", "0"}, {"1000", "1.23", "1e0"});
  expect_values("MINLENGTH 2 MAXLENGTH 3", {"'é😀'", ":a", "123"}, {"'😀'", "'abcd'"});
}

TEST(ShexValues, MatchPatternsAsXpathDoes) {
  expect_values("/^a.$/", {"'aé'"}, {R"('a\r')", R"('ab\n')"});
  expect_values("/^[a-z-[aeiou]]+$/i", {"'xYz'"}, {"'xaz'"});
  expect_values(R"(/^\i\c*\s\w$/)", {"'é-1 +'"}, {"'1a b'", "'a _'"});
  expect_values(R"(/^\p{IsGreek} \d$/x)", {"'α٣'"}, {"'a3'"});
  expect_values("/a.c/q", {"'a.c'"}, {"'abc'"});
  EXPECT_THAT(shex_findings(":S { :p /^(a+)+$/ }", ":n :p '" + std::string(60, 'a') + "b' ."),
              HasSubstr("2:7 limit"));
}

TEST(ShexValues, AreInSetsWithStemsAndExclusions) {
  expect_values("[1 'a'@en :b]", {"1", "'a'@EN", ":b"}, {"01", "'a'", "'t:b'"});
  expect_values("[:a~ - :ab - :ac~]", {":a", ":abc"}, {":ab", ":acd", ":b"});
  expect_values("[@fr~ - @fr-be]", {"'a'@fr", "'a'@fr-ch"}, {"'a'@fra", "'a'@fr-BE", "'a'"});
  expect_values("[. - 'a'~]", {"'b'"}, {"'ab'"});
  expect_values("(IRI OR [1 2]) AND NOT [2 :b]", {":a", "1"}, {"2", ":b", "3"});
}

TEST(ShexShapes, CountTriplesAsASet) {
  expect_verdicts(":S { :p . {2,3} ; :q . ? }", {":p 1, 2; :r 1", ":p 1, 2, 3, 3; :q 1, 1"},
                  {":p 1, 1", ":p 1, 2, 3, 4", ":p 1, 2; :q 1, 2"});
  expect_verdicts(":S { (:a . ; :b . {2})+ | :c . }", {":a 1, 2; :b 1, 2, 3, 4", ":c 1"},
                  {"", ":a 1; :b 1, 2, 3", ":a 1; :b 1, 2; :c 1"});
  expect_verdicts(":S { :p [1 2] ; :p [2 3] }", {":p 1, 2", ":p 2, 3"}, {":p 2", ":p 1, 2, 3"});
  expect_verdicts(":S CLOSED EXTRA :p { :p [1 2] }", {":p 1, 5"}, {":p 1, 2", ":p 5", ":p 1; :q 1"});
  expect_verdicts(":S { &:e ; &:e } :T { $:e :p . }", {":p 1, 2"}, {":p 1"});
}

TEST(ShexShapes, SeeIncomingArcs) {
  expect_verdicts(":S { ^:p IRI }", {":q 1. :a :p :n", ":p 1. :a :p :n. :b :p :n. [] :p :n", ":p :n"},
                  {":p :a", ":q 1. [] :p :n"});
  expect_verdicts(":S { :p . ; ^:p . }", {":p :n. :a :p :n"}, {":p :n"});
  expect_verdicts(":S { :p { ^:q . } }", {":p 1. :a :q 1"}, {":p 1. :a :q 2"});
}

TEST(ShexShapes, ExtendOthers) {
  expect_verdicts(
      ":A CLOSED { :p . } :B EXTENDS @:A { :q . } :C EXTENDS @:A { :r . } :S EXTENDS @:B EXTENDS @:C CLOSED "
      "{}",
      {":p 1; :q 1; :r 1"}, {":p 1, 2; :q 1; :r 1", ":q 1; :r 1", ":p 1; :q 1; :r 1; :s 1"});
  expect_verdicts("ABSTRACT :S { :p . } :T EXTENDS @:S { :q . } :U EXTENDS @:T CLOSED { :p . }",
                  {":p 1; :q 1", ":p 1, 2; :q 1"}, {":p 1"});
  expect_verdicts(":A IRI AND { :p . + } AND { :p [1 2] * } :S EXTENDS @:A { :p . }",
                  {":p 1, 3", ":p 1, 2, 3"}, {":p 1", ":p 1, 3, 4"});
}

TEST(ShexShapes, HoldInCyclesUnlessSomethingFails) {
  expect_verdicts(":S { :p @:S }", {":p :n", ":p :m. :m :p :n"}, {":p :m"});
  expect_verdicts(":S { :p NOT @:T } :T { :q @:T ; :r @:T ? }", {":p :a. :a :q :b. :b :q :a; :r :c"},
                  {":p :a. :a :q :b. :b :q :a"});
}

TEST(ShexSearch, CountsWhereOthersWouldTryPartitions) {
  const ShexScene tight{.options = {.max_search = 20000}};
  EXPECT_EQ(shex_findings(":S { :p . {1000} ; :p MININCLUSIVE 500 {2000} ; :p MAXINCLUSIVE 3000 + }",
                          values(":p", 1, 4000), ":n@:S", tight),
            "");
  EXPECT_EQ(shex_findings(":S { (:p . ; :p . {2})+ }", values(":p", 1, 3000), ":n@:S", tight), "");
  EXPECT_THAT(shex_findings(":S { (:p . ; :p . {2})+ }", values(":p", 1, 3001), ":n@:S", tight),
              HasSubstr("cardinality"));
}

TEST(ShexSearch, StopsAtItsLimit) {
  std::string schema = ":S { :q . ?";
  for (int group = 0; group < 30; ++group) schema += "; (:p . {2} | :p . {4})";
  EXPECT_THAT(shex_findings(schema + "}", values(":p", 1, 91), ":n@:S", {.options = {.max_search = 100000}}),
              testing::AllOf(HasSubstr("2:1 limit"), HasSubstr("--max-search")));
}

// Without memory of earlier results, each of these would take 2^200 steps.
TEST(ShexSearch, RemembersResults) {
  std::string by_arcs = ":S @:S0 :S200 {} ";
  std::string by_references = ":S @:S0 :S200 { :q . } ";
  for (int link = 0; link < 200; ++link) {
    by_arcs += fmt::format(":S{0} {{ :p @:S{1} ; :q @:S{1} }} ", link, link + 1);
    by_references += fmt::format(":S{0} @:S{1} OR @:S{1} ", link, link + 1);
  }
  EXPECT_EQ(shex_findings(by_arcs, ":n :p :n; :q :n ."), "");
  EXPECT_THAT(shex_findings(by_references, ":n :p :n ."), HasSubstr("cardinality"));
}

TEST(ShexSearch, FollowsALongRingOnDisk) {
  std::string ring = ":n :p :n1 .\n";
  for (int node = 1; node < 5000; ++node) ring += fmt::format(":n{} :p :n{} .\n", node, node + 1);
  const ShexScene tight{.limits = {.memory = 65536}};
  EXPECT_EQ(shex_findings(":S { :p @:S }", ring + ":n5000 :p :n .", ":n@:S", tight), "");
  EXPECT_EQ(shex_findings(":S { :p @:S }", ring, ":n@:S", tight),
            "5001:11 cardinality: expected 1 value of :p on :n5000, found 0\n");
}

TEST(ShexFindings, NameTheCause) {
  EXPECT_EQ(shex_findings(":S { :p @:T * } :T CLOSED { :age MININCLUSIVE 0 ; :name . ? }",
                          ":n :p :a, :b .\n:a :age -1 .\n:b :nmae 1; :name 1, 2 ."),
            "3:9 node-constraint: expected at least 0 for :age of :a, found -1\n"
            "4:1 cardinality: expected 1 value of :age on :b, found 0\n"
            "4:22 cardinality: expected at most 1 value of :name on :b, found 2\n"
            "4:10 closed-shape: expected no :nmae on :b, since :T is closed; did you mean \":name\"?\n");
  EXPECT_EQ(shex_findings(":S { :a . | :b . }", ":n :a 1; :b 1 ."),
            "2:1 cardinality: expected ( :a . | :b . ) on :n, found 1 of :a, 1 of :b\n");
  EXPECT_EQ(shex_findings(":S { :p IRI OR [1] }", ":n :p 2 ."),
            "2:7 node-constraint: expected IRI OR [1] for :p of :n, found 2\n");
  EXPECT_EQ(shex_findings(":S EXTRA a { a [:T] }", ":n a :U ."),
            "2:1 cardinality: expected 1 value of a matching [:T] on :n, found 0\n");
  EXPECT_EQ(shex_findings(":S BNODE", bare_node),
            "1:1 node-constraint: expected a blank node as the focus node, found :n\n");
}

TEST(ShexFindings, AreAboutTheClosestAlternative) {
  EXPECT_EQ(shex_findings(":S @:Cat OR @:Dog :Cat { :meows . ; :lives . } :Dog { :barks . ; :legs [4] }",
                          ":n :barks true; :legs 3 ."),
            "2:23 node-constraint: expected one of [4] for :legs of :n, found 3\n");
}

TEST(ShexFindings, GiveASharedCauseOnce) {
  EXPECT_EQ(shex_findings(":S { :p @:T } :T { :q . }", ":a :p :c .\n:b :p :c .", "{FOCUS :p _}@:S"),
            "2:7 cardinality: expected 1 value of :q on :c, found 0\n"
            "3:1 nonconformant: :b does not conform to :S, for a cause that has been reported\n");
}

std::string results(std::string_view map) {
  std::string text;
  const auto take = [&text](const validators::NodeResult& result) {
    text += fmt::format("{}{}{} ", result.node, result.conforms ? "@" : "@!", result.shape);
  };
  const std::string findings = shex_findings(
      "start = { :p . } :S LITERAL", ":a :p 1; :q :b . :b :p 1, 2 . _:c :q :b .", map, {.take_result = take});
  return text.empty() ? findings : text;
}

TEST(ShexMaps, AreFixedOrQueries) {
  EXPECT_EQ(results(":a@START, 'x'@en@:S _:c@START :a@START"), R"(<t:a>@START "x"@en@<t:S> _:c@!START )");
  EXPECT_EQ(results("{FOCUS :p _}@START"), "<t:a>@START <t:b>@!START ");
  EXPECT_EQ(results("{FOCUS :p 2}@START, {:a :q FOCUS}@:S"), "<t:b>@!START <t:b>@!<t:S> ");
  EXPECT_EQ(results("{_ :p FOCUS}@:S"), "1@<t:S> 2@<t:S> ");
  EXPECT_EQ(results(R"([{"node": "t:a", "shape": "START"}])"), "<t:a>@START ");
  EXPECT_EQ(results(""), "<t:a>@START _:c@!START ");
  EXPECT_THAT(results(":a@:T"), HasSubstr("1:1 unknown-label"));
  EXPECT_THAT(results(":a"), HasSubstr("1:3 syntax"));
}

TEST(ShexActions, RunOnlyThroughExtensions) {
  std::string printed;
  ShexScene scene;
  scene.options.extensions["t:test"] =
      shex::make_test_extension([&printed](std::string_view text) { printed.append(text).push_back(' '); });
  scene.options.extensions["t:even"] = [](const shex::ActionCall& call) {
    return call.object->text.back() % 2 == 0;
  };
  const auto findings = [&](std::string_view schema) {
    return shex_findings(schema, ":n :p 1, 2 .", ":n@:S", scene);
  };
  EXPECT_EQ(
      findings(
          R"(%:test{ print("go") %} :S { :p . + %:test{ print(o) %} %:other{ exit(1) %} } %:test{ print(s) %})"),
      "");
  EXPECT_EQ(printed, "go 1 2 t:n ");
  EXPECT_EQ(findings(":S EXTRA :p { :p . %:even% }"), "");
  EXPECT_EQ(findings(":S { :p . + %:even% }"),
            "2:7 semantic-action: a semantic action refuses 1 for :p of :n\n");
  EXPECT_EQ(findings(":S { (:p . ; :p .) %:test{ fail(s) %} | :p . {2} }"), "");
  for (const char* const schema :
       {":S { (:p . ; :p .) %:test{ fail(s) %} }", ":S {} %:test{ fail(s) %}", "%:test{ fail(s) %} :S {}"}) {
    EXPECT_THAT(findings(schema), HasSubstr("semantic-action")) << schema;
  }
}

}  // namespace
}  // namespace yamlx::test
