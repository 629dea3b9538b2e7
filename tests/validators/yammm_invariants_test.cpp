#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "support/yammm.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;

/// The expression is on line 3.
std::string evaluated(const std::string& expression, const Limits& limits = {}) {
  return yammm_findings(
      "type Small = Integer[0,9] part type P { n Integer primary } type Car { regNbr String primary country "
      "String primary a Integer f Float "
      "unset String v Spacevector[2] *-> HAS (many) P ! 'm'\n" +
          expression + " }",
      {"Cars: [{regNbr: A1, country: SE, a: 7, f: 1, v: [3, 4], HAS_Ps: [{n: 1}, {n: 2}]}]"}, limits);
}

void expect_true(const std::vector<std::string>& expressions) {
  for (const std::string& expression : expressions) {
    EXPECT_EQ(evaluated(expression), "") << expression;
    EXPECT_THAT(evaluated("!(" + expression + ")"), HasSubstr("1:8 invariant")) << expression;
  }
}

TEST(YammmExpressions, HaveLiteralsAndOperators) {
  expect_true({"[1+2, 2+3] == [3, 5]", "2 + 3 * 4 - 7 % 4 == 11", "8 / 2 / 2 == 2", "7 / 2 == 3",
               "f / 2 == 0.5", "a-1 == 6", "-a == -7", "-2.3->ceil == -2", "true || false && false",
               "true ^ false", "true || 1 / 0 == 0", "2 in [1, 2]", "(a > 1 ? { 'y' : 'n' }) == \"y\"",
               "-9223372036854775808 % -1 == 0"});
}

TEST(YammmExpressions, TreatNilAsTheSpecificationShows) {
  expect_true({"_ == _", "_ < false", "_ != false", "!_", "unset == _", "unset->len == 0", "unset.n == _"});
}

TEST(YammmExpressions, OrderValuesAcrossTypes) {
  expect_true({"1 < 2", "false < 1", "true < 1", "1 < 1.2", "1 < \"hello\"", "1 < \"1\"", "[1,2] < [1,5]",
               "[1,2] < [1,2,0]", "'z' < []", "1 == 1.0"});
}

TEST(YammmExpressions, MatchAndSlice) {
  expect_true({"\"hello\" =~ /el/", "10 =~ Integer[1,100]", "'hello' !~ /^el/", "0 !~ Integer[1,100]",
               "a =~ Small", "8 !~ Integer[_, a]", "v =~ Spacevector[2]", "'a/b' =~ /a\\/b/",
               "[1,2,3,4,5][1] == 2", "[1,2,3,4,5][1,1] == [2]", "[1,2,3,4,5][1,3] == [2,3,4]",
               "[1,2,3][2,9] == [3]", "[1][1] == _", "[1][-1] == _", "[1,2][1.5->floor] == 2",
               "'\\x41' =~ /[/A]/", "'héllo'[1,2] == 'él'"});
}

TEST(YammmExpressions, HaveEveryFunction) {
  expect_true({"(-2)->abs == 2",
               "[1,2]->all { $0 > 0 }",
               "[1,2]->all_or_none { $0 > 2 }",
               "[1,2]->any { $0 > 1 }",
               "1.2->ceil == 2",
               "1.8->floor == 1",
               "[2.5, 3.5]->map { $0->round } == [2, 4]",
               "[1,2,2]->count { $0 == 2 } == 2",
               "[1,_,false]->compact == [1,false]",
               "1->compare(2) == -1",
               "[1,2,3]->filter { $0 != 2 } == [1,3]",
               "[1,2,3]->len() == 3",
               "'é'->Len == 1",
               "unset->lest { 1 } == 1",
               "a->lest { 1 } == 7",
               "unset->then { 1 } == _",
               "a->then { $0 + 1 } == 8",
               "[3,9,4]->max == 9",
               "[3,1,4]->min == 1",
               "3->max(8) == 8",
               "3->min(8) == 3",
               "'ab1'->match(/(b)(x)?(\\d)/) == ['b1','b','','1']",
               "'a'->match(/b/) == _",
               "[1,2,3]->reduce { $0 + $1 } == 6",
               "[1,2,3]->reduce(10) |$memo, $val| { $memo - $val } == 4",
               "[2,1,2.0]->unique == [2,1]",
               "[1,2]->reduce |$0,$1| { $0 + $1 } == 3",
               "[1,2,3,4]->map {$0 * 2}->reduce {$0 + $1} -> with |$v| {$v > 0 && $v == 20}",
               "[1]->all |$x| { [2]->all { $0 > $x } }"});
}

TEST(YammmExpressions, ReadTheInstance) {
  expect_true({"$self.a == a", "$self.\"a\" == 7", "'a'->with { $self.$0 } == 7",
               "HAS_Ps->map { $0.n } == [1, 2]", "HAS->len == 2", "v[1] == 4", "HAS_Ps[0].id->len == 36",
               "id == 'cfede769-20fa-5b85-8d80-6b9da83d0876'"});
}

TEST(YammmInvariants, ShowTheirMessageAndWhatTheyRead) {
  EXPECT_EQ(evaluated("a < f || regNbr == 'x' || v == unset"),
            "1:8 invariant /Cars/0: m (a = 7, f = 1.0, regNbr = \"A1\", v = [3.0, 4.0], unset = _) (2:184 "
            "this is the invariant)\n");
}

TEST(YammmInvariants, ReportWhatCannotBeEvaluated) {
  EXPECT_EQ(
      evaluated("a / 0 > 1"),
      "1:8 evaluation /Cars/0: cannot evaluate \"m\": division by zero (a = 7) (3:3 in this operation)\n");
  for (const char* const expression :
       {"9223372036854775807 + a > 0", "-9223372036854775808 / -1 > 0", "-9223372036854775808->abs > 0",
        "1e308 * 10 > 0", "f % 0 > 0", "unset + 1 > 0", "a", "a && true", "a->len > 0", "a[0]", "a.b",
        "[1]['x']", "a =~ 1", "1 in a", "1 =~ Integer[a, 0]"}) {
    EXPECT_THAT(evaluated(expression), HasSubstr("1:8 evaluation")) << expression;
  }
}

TEST(YammmInvariants, AreNotJudgedOnBadValues) {
  const std::string found =
      yammm_findings("type X { a Integer required ! 'm' a > 0 }", {"Xs: [{id: $$1, a: x}, {id: $$2}]"});
  EXPECT_THAT(found, testing::MatchesRegex("[^\n]*wrong-type[^\n]*\n[^\n]*missing-key[^\n]*\n"));
}

TEST(YammmInvariants, AreCheckedWhenTheyAreCompiled) {
  EXPECT_THAT(evaluated("a->lenn"),
              HasSubstr("3:4 unknown-name: there is no function \"lenn\"; did you mean \"len\"?"));
  EXPECT_THAT(evaluated("regNbbr == _"), HasSubstr("so it is nil; did you mean \"regNbr\"?"));
  EXPECT_THAT(evaluated("HAS_Ps->all { $0.m < 5 }"), HasSubstr("3:17 unknown-name: P has no key \"m\""));
  EXPECT_THAT(yammm_findings("type A { x Date --> R A ! 'm' R_A.y < x }"),
              HasSubstr("neither the association R nor its target A has a key \"y\""));
  EXPECT_THAT(evaluated("$self->with { $0.regNbbr } == _"),
              HasSubstr("Car has no key \"regNbbr\", so it is nil; did you mean"));
  EXPECT_THAT(evaluated("HAS_Ps->filter { true }->all { $0.m < 5 }"),
              HasSubstr("no type or association has a key \"m\""));
  EXPECT_THAT(evaluated("5->with |$v| { $0 == _ }"), HasSubstr("3:16 unknown-name"));
  for (const char* const expression : {"a >", "v->all", "v->len(1)", "v->all |$1x| { true }",
                                       "v->reduce |$x| { 1 }", "99999999999999999999"}) {
    EXPECT_THAT(evaluated(expression), HasSubstr("syntax")) << expression;
  }
}

TEST(YammmInvariants, StopAtLimits) {
  EXPECT_THAT(evaluated(repeat("(", 9999)),
              HasSubstr(" limit: operations are nested deeper than 500 levels"));
  EXPECT_THAT(evaluated("1" + repeat("+1", 9999)),
              HasSubstr(" limit: operations are nested deeper than 500 levels"));
  EXPECT_THAT(evaluated("[" + repeat("1,", 60) + "]->reduce { [$0, $0] }->with { $0 == $0 }",
                        {.max_expansion = 100000}),
              HasSubstr("--max-expansion"));
}

}  // namespace
}  // namespace yamlx::test
