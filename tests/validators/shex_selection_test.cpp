#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "support/rig.hpp"
#include "support/shex.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view people = "start = @:S :S { :age xsd:integer ? ; :knows @:S * }";

TEST(ShexSelection, WarnsOfSubjectsThatTheStartDoesNotReach) {
  EXPECT_EQ(shex_findings(people, ":a :knows :b .\n:b :knows :a . :c :likes :d . :d :age 'x' .", ""),
            "2:1 not-checked: no shape has looked at the triples of :a and 2 other subjects: the start "
            "applies only to subjects that "
            "are no object, and a --shape-map names others\n");
  EXPECT_EQ(shex_findings(people, ":a :knows :b . :b :knows :c . :c :knows :b .", ""), "");
}

TEST(ShexSelection, WarnsOfEntriesThatMissTheData) {
  EXPECT_EQ(shex_findings(people, ":ann :age 1 .", ":anne@:S, :ann@:S, 1@:S, {FOCUS a :C}@:S"),
            "1:1 not-checked: :anne is not in the data, so it is checked as a node without triples; did you "
            "mean \":ann\"?\n"
            "1:26 not-checked: this pattern of the shape map selects no node\n");
}

TEST(ShexSelection, ExpectsAFailureWhereTheMapDoes) {
  const std::string_view data = ":a :age 1 . :b :age 'x' .";
  const std::string finding =
      "2:1 nonconformant: :a conforms to :S, and the shape map says that it must not\n";
  EXPECT_EQ(shex_findings(people, data, ":a@!:S, :b@!START"), finding);
  EXPECT_EQ(
      shex_findings(people, data,
                    R"([{"node": "t:a", "x": {"node": 1}, "shape": "t:S", "status": "nonconformant"}])"),
      finding);
}

TEST(ShexSelection, ReadsAMapThatIsLargerThanASchemaMayBe) {
  const ShexScene small{.limits = {.memory = 0}};
  const std::string last = "3:9 node-constraint: expected xsd:integer for :age of :b, found \"x\"\n";
  EXPECT_EQ(shex_findings(people, ":é :age 1 .\n:b :age 'x' .",
                          repeat("<t:é>@:S, # again\n", 60'000) + ":b@:S", small),
            last);
  EXPECT_EQ(shex_findings(people, ":é :age 1 .\n:b :age 'x' .",
                          "[" + repeat(R"({"node": "t:é", "shape": "START"},)", 30'000) +
                              R"({"node": "t:b", "shape": "t:S"}])",
                          small),
            last);
  EXPECT_THAT(shex_findings(people, "", "#" + repeat("x", 2'000'000) + "\n:b@:S"),
              HasSubstr("limit: a term and the comments before it"));
}

TEST(ShexFindings, ShowLabelsAsTheyAreWritten) {
  EXPECT_THAT(shex_findings("start = @<../S> <../S> CLOSED {}", ":n :p 1 .", ""),
              HasSubstr("since <../S> is closed"));
  EXPECT_THAT(shex_findings("start = @:1.a :1.a CLOSED {}", ":n :p 1 .", ""),
              HasSubstr("since :1.a is closed"));
}

TEST(ShexFindings, NameTheCauseUnderAnAncestorThatSharesTriples) {
  EXPECT_EQ(shex_findings(":A { :role . ? } AND { :plate . } :S EXTENDS @:A { :role . ? }", ":n :role 1 ."),
            "2:1 cardinality: expected 1 value of :plate on :n, found 0\n");
}

TEST(ShexSchemas, HaveAllTheirErrorsReportedInOneRun) {
  Rig rig;
  rig.found.shows_notes = false;
  rig.options.schemas = {rig.serve(
      "s.shex",
      "<A> { <p> @<Left> ; <q> /(/ ; <r> @<E> }\n<B> EXTENDS @<Right> {}\n<A> {}\nABSTRACT <E> {}")};
  const std::string last = outcome(rig.context, [&] { return rig.check({}); });
  EXPECT_THAT(rig.found.text + last,
              testing::MatchesRegex(
                  "1:11 unknown-label[^\n]*<Left>\n1:25 bad-pattern[^\n]*\n1:35 only-abstract[^\n]*\n"
                  "2:13 unknown-label[^\n]*<Right>\ncannot run: 3:1 repeated-label.*"));
}

}  // namespace
}  // namespace yamlx::test
