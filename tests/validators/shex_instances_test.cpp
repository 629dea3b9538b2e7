#include <gmock/gmock.h>

#include "support/graph.hpp"
#include "support/shex.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;

const std::string dialect = dialect_of(R"(
Root:
  classTerm: t.Root
  mapping:
    n: {propertyTerm: t.n, range: integer}
    parts: {propertyTerm: t.part, range: Root, allowMultiple: true}
    named: {propertyTerm: t.named, range: Root, mapKey: key}
    key: {propertyTerm: t.key}
    steps: {propertyTerm: t.step, range: integer, allowMultiple: true, sorted: true}
    see: {propertyTerm: t.see, range: link})",
                                       "root: {encodes: Root, declares: {shared: Root}}");

const std::string tree = "start = @:S :S { :n MININCLUSIVE 0 ; :part @:S * ; :named @:S * ; :see @:S ? }";

const ShexScene forgetful{.options = {.triples_before_forgetting = 0}};

/// The findings, which are the same however soon nodes are forgotten.
std::string checked(const std::string& schema, std::string_view yaml,
                    const std::string& with_dialect = dialect) {
  std::string found = shex_findings_in_yaml(schema, with_dialect, yaml);
  EXPECT_EQ(shex_findings_in_yaml(schema, with_dialect, yaml, forgetful), found);
  EXPECT_EQ(shex_findings_in_yaml(schema, with_dialect, yaml, {.options = {.whole_graph = true}}), found);
  return found;
}

TEST(ShexInstances, HaveFindingsWithPathsInDocumentOrder) {
  EXPECT_EQ(checked(tree, "n: 1\nparts: [{n: 1}, {n: -1}, {n: 2}, {n: -2}]\nnamed: {a/b: {}}"),
            "2:21 node-constraint /parts/1/n: expected at least 0 for :n of <#/encodes/parts/1>, found -1\n"
            "2:38 node-constraint /parts/3/n: expected at least 0 for :n of <#/encodes/parts/3>, found -2\n"
            "3:14 cardinality /named/a~1b: expected 1 value of :n on <#/encodes/named/a%2Fb>, found 0\n");
  EXPECT_EQ(checked("start = { :a { :b xsd:integer * } }", "a: {b: [1, x]}\n---\na: 1", ""),
            "1:12 node-constraint /a/b/1: expected xsd:integer for :b of <#/encodes/a>, found \"x\"\n");
}

TEST(ShexInstances, CountForgottenNodes) {
  EXPECT_EQ(checked("start = { :part { :n [1] } {3} ; :part { :n [2] } {2} }",
                    "parts: [{n: 1}, {n: 2}, {n: 1}, {n: 1}, {n: 2}]"),
            "");
  EXPECT_THAT(checked("start = { :part { :n [1] } {3} ; :part { :n [2] } {2} }",
                      "parts: [{n: 1}, {n: 2}, {n: 1}, {n: 2}]"),
              HasSubstr("found 2"));
}

TEST(ShexInstances, SeeTypesAndLists) {
  const std::string list =
      "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> start = CLOSED { a [:Root] ; :step @:L } :L "
      "[rdf:nil] OR { rdf:first [1 2] ; rdf:rest @:L }";
  EXPECT_EQ(checked(list, "steps: [1, 1, 2]"), "");
  EXPECT_THAT(checked(list, "steps: [1, 3, 2]"), HasSubstr("1:12 node-constraint /steps/1"));
  EXPECT_THAT(checked(list, "steps: [1]\nn: 1"), HasSubstr("2:4 closed-shape /n"));
}

TEST(ShexInstances, WaitForWhatComesLater) {
  EXPECT_THAT(checked(tree, "n: 1\nparts: [later]\nshared: {later: {n: -1}}"),
              HasSubstr("3:21 node-constraint /shared/later/n"));
  EXPECT_EQ(checked(tree, "n: 1\nsee: t:x\n---\nparts: [{parts: [{n: 1}], n: 1, $id: 't:x'}]\nn: 1"), "");
  EXPECT_THAT(checked(tree, "n: 1\nparts: [{$id: 't:x', n: 1}]\nnamed: {a: {$id: 't:x', n: 2}}"),
              HasSubstr("expected 1 value of :n on :x, found 2"));
  EXPECT_EQ(checked("start = { :part { ^:part [<doc#/encodes>] } + }", "parts: [{}, {}]"), "");
}

TEST(ShexInstances, MayNameAutomaticIds) {
  EXPECT_EQ(checked(tree, "n: 1\nsee: '#/encodes/parts/1'\nparts: [{n: 1}, {n: 2}]"), "");
  const std::string late = "n: 1\nparts: [{n: 1}, {n: 2}]\nsee: '#/encodes/parts/1'";
  EXPECT_EQ(shex_findings_in_yaml(tree, dialect, late), "");
  EXPECT_THAT(shex_findings_in_yaml(tree, dialect, late, forgetful),
              testing::AllOf(HasSubstr("3:6 limit"), HasSubstr("--whole-graph")));
  EXPECT_THAT(shex_findings_in_yaml(tree, dialect, "n: 1\n---\n{$id: 'doc#/encodes', n: 2}"),
              HasSubstr("--whole-graph"));
}

TEST(ShexInstances, TakeAShapeMap) {
  EXPECT_THAT(shex_findings_in_yaml(":S { :n . }", dialect, "parts: [{n: 1}, {}]",
                                    {.options = {.shape_map = "{_ :part FOCUS}@:S"}}),
              testing::StartsWith("1:17 cardinality /parts/1"));
}

}  // namespace
}  // namespace yamlx::test
