// tests/tools/test_expressions.py compares the values of operators and filters with Ansible's. This has the
// rest.

#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

/// The expression starts in column 9.
std::string evaluated(std::string_view expression, const Limits& limits = {}) {
  return json(
      "@@eval " + double_quoted(expression),
      {.limits = limits,
       .externals = {{"name", "shop"}, {"db", "{host: h, port: 5, opts: null}"}, {"xs", "[3, 1, 2]"}}});
}

void expect_values(std::initializer_list<std::pair<std::string_view, std::string_view>> cases) {
  for (const auto& [expression, value] : cases) EXPECT_EQ(evaluated(expression), value) << expression;
}

TEST(Expressions, PointAtTheirMistakesAndNameTheNearestWord) {
  expect_values({
      {"1 + nmae", R"(1:13 expression: "nmae" is undefined; did you mean "name"?)"},
      {"db.prot + 1", R"(1:12 expression: the mapping has no key "prot"; did you mean "port"?)"},
      {"name | uper", R"(1:16 expression: there is no filter "uper"; did you mean "upper"?)"},
      {"name is upper", R"(1:17 expression: there is no test "upper"; write x | upper)"},
      {"1 && 2",
       R"(1:11 expression: expected an operator or the end of the expression, found "&&"; write and, or and not)"},
      {"(1 +", "1:13 expression: expected a value, found the end of the expression"},
      {"{{ name }}", "1:9 expression: an expression stands here without {{ and }}"},
      {"1 // 0", "1:11 expression: this divides by zero"},
      {"xs[5] ~ ''", "1:12 expression: a sequence has nothing at the number 5"},
      {"name | replace('a')", R"(1:16 expression: replace(old, new, count) needs the argument "new")"},
  });
}

TEST(Expressions, AreLocatedPastEscapesAndFoldedLines) {
  EXPECT_THAT(json(R"(a: @@eval "'\u00e9\t' ~ oops")"), StartsWith("1:25 expression"));
  EXPECT_THAT(json("a: @@eval '''x'' ~ oops'"), StartsWith("1:20 expression"));
  EXPECT_THAT(json("a: @@eval >\n  1 +\n  2 + oops\n"), StartsWith("3:7 expression"));
  EXPECT_THAT(json("a: @@interpolate |\n  x\n  é ${1 + oops}\n"), StartsWith("3:11 expression"));
}

TEST(Expressions, DepartFromAnsibleWhereItGivesPythonsOwnText) {
  expect_values({{"'on=' ~ true", R"("on=true")"},
                 {"[true, 1.0] | join(' ')", R"("true 1.0")"},
                 {"range(3)", "[0,1,2]"},
                 {"xs | map('string') | length", "3"},
                 {"not db.user.name", "true"},
                 {"db.user or 'root'", R"("root")"}});
  for (const std::string_view refused :
       {"name ~ none", "xs | string", "2 ** 63", "9223372036854775807 + 1", "oops == 1", "[oops]",
        "1 if false", "xs | difference('3')", "'!' | b64decode", "xs | random", "lookup('env', 'HOME')"})
    EXPECT_THAT(evaluated(refused), HasSubstr(" expression: ")) << refused;
}

TEST(Expressions, FindALineStartAfterTheLastLineFeed) {
  expect_values({{R"('a\n' | regex_replace('^', '#', multiline=true))", R"("#a\n#")"},
                 {R"('a\n' | regex_replace('(?m)^', '#'))", R"("#a\n#")"},
                 {R"('a\n' | regex_replace('^', '#'))", R"("#a\n")"}});
}

TEST(Expressions, ReadValuesByTheDocumentsVersionAndThroughMergeKeys) {
  EXPECT_EQ(json("%YAML 1.1\n--- [&a yes, &b 010, @@eval 'a and b + 1']"), "[true,8,9]");
  EXPECT_EQ(json("- &a {x: 1, y: 2}\n- &b {<<: *a, y: 3}\n- @@eval b.x + b.y + b | length\n"),
            R"([{"x":1,"y":2},{"y":3,"x":1},6])");
  EXPECT_THAT(json("[&a 99999999999999999999, @@eval a + 1]"), EndsWith("does not fit in 64 bits"));
}

TEST(Expressions, WarnWhereTheVersionOfYamlDecides) {
  for (const std::string_view use : {"@@when(a) x", "@@when(*a) x", "@@when(a == false) x", "@@eval ([a])"})
    EXPECT_THAT(expanded("- &a no\n- " + std::string(use)), HasSubstr(" old-boolean: ")) << use;
  EXPECT_THAT(expanded("- &a {mode: 0640}\n- @@eval a | combine"), StartsWith("1:13 leading-zero"));
  for (const std::string_view quiet :
       {"[&a no, @@when(a | bool) x, @@eval a | upper, @@eval a]", "[&a 'no', @@when(a) x]",
        "%YAML 1.2\n--- [&a no, &b 010, @@when(a and b) x]"})
    EXPECT_THAT(expanded(quiet), testing::Not(testing::ContainsRegex("old-boolean|leading-zero"))) << quiet;
}

TEST(Expressions, WarnIfANumbersTextLosesAZero) {
  EXPECT_THAT(json("- &v 3.10\n- @@interpolate py${v | default(1)}"), StartsWith("1:6 number-as-text"));
  EXPECT_EQ(json("- &v 3.10\n- @@eval v * 10 ~ ''"), R"([3.10,"31.0"])");
}

TEST(Expressions, FindNamesWithDots) {
  EXPECT_EQ(json("--- @@vars\napp.debug: true\napp.db: {port: 1}\n--- [@@when(app.debug) a, @@eval "
                 "app.db.port + 1]"),
            R"(["a",2])");
}

TEST(Expressions, HaveNoTextWhereAConditionLacksItsElse) {
  EXPECT_EQ(json(R"(@@interpolate a${'-tls' if false}${'b' ~ ('c' if false)})"), R"("ab")");
}

TEST(Expressions, KnowWhatUsersOfYamlWrite) {
  EXPECT_THAT(evaluated("name == null"), EndsWith("null is written none"));
  EXPECT_THAT(evaluated("db.pool-size"), HasSubstr(R"("-" subtracts)"));
  EXPECT_THAT(json("@@elif(a) b"), EndsWith("@@else @@when(...)"));
}

TEST(Eval, GivesANameOrPathAsItIsWritten) {
  EXPECT_EQ(
      expanded("a: &a {m: 0640, s: !vault 'x', l: [1.50]}\nb: @@eval a.m\nc: @@eval a['s']\nd: @@eval a.l\n"),
      "a: &a {m: 0640, s: !vault 'x', l: [1.50]}\nb: 0640\nc: !vault 'x'\nd: [1.50]\n");
}

TEST(Eval, WritesEachTypeSoThatBothVersionsReadIt) {
  EXPECT_EQ(expanded(R"(@@eval "['no', '1.5', 'x', 'a\\nb\\n', 1e20, 2.0, none, {'1': []}]")"),
            "- \"no\"\n- \"1.5\"\n- x\n- |\n  a\n  b\n- 1.0e+20\n- 2.0\n- null\n- \"1\": []\n");
}

TEST(Eval, KeepsCommentsAnchorsAndItsPlaceAsAKey) {
  EXPECT_EQ(expanded("a: &n @@eval 1 + 1  # two\n@@eval n * 2: *n\n"), "a: &n 2  # two\n4: *n\n");
}

TEST(Eval, WarnsIfItUsesTheTextOfATaggedValue) {
  EXPECT_THAT(expanded("a: &a !vault x\nb: @@eval a | upper\n"), StartsWith("2:11 dropped-tag"));
  EXPECT_EQ(expanded("a: &a !vault x\nb: @@eval a | default(1)\n"), "a: &a !vault x\nb: !vault x\n");
}

TEST(Eval, TakesOnlyAnExpressionThatIsWrittenThere) {
  EXPECT_THAT(json("[&a 1 + 1, @@eval *a]"), EndsWith("a value is never evaluated"));
  EXPECT_THAT(json("@@eval [1, 2]"), EndsWith("put quotes around it"));
  EXPECT_THAT(json("- @@when(! true) x"), EndsWith(R"(write "not")"));
  EXPECT_EQ(json("[&a '${1 + 1}', @@interpolate *a, @@interpolate '${a}']"),
            R"(["${1 + 1}","${1 + 1}","${1 + 1}"])");
}

TEST(Interpolate, FillsInExpressionsWhereNoNameResolves) {
  const Settings values{.externals = {{"a", "5"}, {"b", "2"}, {"b-a", "named"}, {"xs", "[x]"}}};
  EXPECT_EQ(json("@@interpolate ${a-b} ${b-a} ${a/b} ${xs[0]|upper} ${ a } ${a > b}", values),
            R"("3 named 2.5 X 5 true")");
  EXPECT_EQ(json(R"(@@interpolate "${ {'k': '}'}.k }${xs|join('}')}")", values), R"("}x")");
  EXPECT_THAT(json("@@interpolate ${a-c}", values), StartsWith("1:15 unresolved-alias"));
  EXPECT_THAT(json("@@interpolate ${c|upper}", values), StartsWith("1:17 expression"));
  EXPECT_THAT(json("@@interpolate ${a +}", values), EndsWith(R"("$${" is a "${" that stays)"));
  EXPECT_THAT(json("@@interpolate ${xs[1]}", values), StartsWith("1:20 expression"));
}

TEST(Interpolate, LeavesWhatBelongsToAShell) {
  EXPECT_EQ(json("@@interpolate ${A:-a b} ${#list[@]} ${x[*]} ${a//, /} ${ }"),
            R"("${A:-a b} ${#list[@]} ${x[*]} ${a//, /} ${ }")");
  EXPECT_EQ(
      json("@@interpolate ${list[0]} ${ y}"),
      R"(1:15 unfilled-placeholder: "${list[0]}" stays as text, since it is no expression on known names; write "$${" if that is meant)"
      "\n"
      R"("${list[0]} ${ y}")");
  const Settings known{.externals = {{"n", "4"}}};
  EXPECT_THAT(json("@@interpolate ${n/2 | itn}", known), StartsWith("1:23 expression"));
  EXPECT_THAT(json("@@interpolate ${n/2 x}", known), StartsWith("1:15 unfilled-placeholder"));
  EXPECT_THAT(json("@@interpolate ${1}"), StartsWith("1:15 unresolved-alias"));
}

TEST(Loop, TellsExpressionsOfItsInnermostTurn) {
  EXPECT_EQ(
      json("@@for(a, [x, y]) @@for(b, [z]) @@let(c, 1) @@eval loop"),
      R"([[{"index":1,"index0":0,"first":true,"last":true}],[{"index":1,"index0":0,"first":true,"last":true}]])");
  EXPECT_EQ(json("@@for(loop, [7]) @@eval loop"), "[7]");
  EXPECT_THAT(json("@@for(a, [x]) @@when(loop.previtem) y"), HasSubstr("a loop has only"));
  EXPECT_THAT(json("@@for(a, [x]) *loop.index"), HasSubstr("only expressions see the loop"));
}

TEST(Loop, KnowsItsLastTurnHoweverTheSequenceIsCutIntoParts) {
  for (int count = 165; count < 180; ++count) {
    const std::string last = std::to_string(count);
    EXPECT_EQ(json("@@for(i, @@range [1, " + last + "]) @@when(loop.last) @@eval loop.index"),
              "[" + last + "]");
    EXPECT_EQ(
        json("@@for(i, @@for(j, @@range [1, 900]) @@when(j <= " + last + ") &a [*j]) @@when(loop.last) *i"),
        "[[" + last + "]]");
  }
}

TEST(Expressions, MeetTheLimitsAtOnce) {
  const Limits small{.memory = mebibyte, .max_expansion = 100'000};
  for (const std::string& huge :
       {std::string("'x' * 10 ** 12"), std::string("[0] * 10 ** 12"), std::string("range(10 ** 12) | list"),
        std::string("range(10 ** 12) | sum"), std::string("range(10 ** 12)"),
        std::string("'%999999999999d' % 1"), std::string("xs | product(repeat=99)"),
        std::string("('a' * 50 ~ '!') is match('(a|aa)+$')"), repeat("(", 2000) + "1" + repeat(")", 2000),
        repeat("-", 2000) + "1", "1" + repeat("+1", 2000), repeat("1,", 10'000)})
    EXPECT_THAT(evaluated(huge, small), HasSubstr(" limit: ")) << huge.substr(0, 40);
  EXPECT_EQ(evaluated("range(10 ** 12) | length + range(10 ** 12)[-1]", small), "1999999999999");
}

TEST(Expressions, DoNotCountALargeCollectionInEachTurn) {
  EXPECT_EQ(json("--- @@vars\nxs: @@range [1, 5000]\nm: @@merge @@for(x, *xs) {*x : 1}\n--- @@for(x, *xs) "
                 "@@when(\"x in m.keys() and x == xs | length == m | length == xs[-1]\") *x",
                 {.limits = {.max_expansion = 2'000'000}}),
            "[5000]");
}

TEST(Expressions, ReadALargeCollectionInPlace) {
  EXPECT_EQ(json("--- @@vars\nxs: @@for(i, @@range [1, 200000]) {n: *i}\n--- @@eval \"[xs | length, xs | "
                 "sum(attribute='n'), xs[-1].n]\"",
                 {.limits = {.memory = 0}}),
            "[200000,20000100000,200000]");
}

}  // namespace
}  // namespace yamlx::test
