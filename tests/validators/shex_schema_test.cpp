#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "support/shex.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

/// A schema's fault is not the input's, so the run must end as one that cannot be done.
std::string refusal(std::string_view schema, const ShexScene& scene = {}) {
  constexpr std::string_view cannot_run = "cannot run: ";
  const std::string result = shex_findings(schema, bare_node, ":n@:S", scene);
  if (result.starts_with(cannot_run)) return result.substr(cannot_run.size());
  return result.empty() ? "" : "a finding: " + result;
}

TEST(ShexSyntax, KeepsEveryConstructThroughShexjAndBack) {
  const std::string schema = R"(IMPORT <other> %:x{ a \% b %}
start = @:S OR NOT (IRI AND /^a\/b$/i)
ABSTRACT :A EXTRA a :p CLOSED { $:e (:p . {2,5} | ^:q @:S + ; &:f) ? // :note "n"@en %:x% }
:S EXTENDS @:A { $:f :r xsd:decimal MININCLUSIVE -1.5 TOTALDIGITS 3 * ; :s { :t BNODE LENGTH 2 } }
_:v [1 2.0 3e0 true "a\n"^^:d :i~ - :ij - :ik~ "s"~ - "st" @en @fr~ - @fr-be . - :no @~]
:X EXTERNAL)";
  const std::string json = converted(schema, SchemaFormat::Shexc, SchemaFormat::Shexj);
  for (const char* const part : {R"("abstract": true)", R"("pattern": "^a/b$")", R"("code": " a % b ")",
                                 R"("max": -1)", R"("mininclusive": -1.5)", "LanguageStemRange", "Wildcard",
                                 "ShapeExternal", R"("inverse": true)", R"("extends": [)"}) {
    EXPECT_THAT(json, HasSubstr(part));
  }
  EXPECT_EQ(converted(converted(json, SchemaFormat::Shexj, SchemaFormat::Shexc), SchemaFormat::Shexc,
                      SchemaFormat::Shexj),
            json);
}

TEST(ShexSyntax, ReadsBothFormsOfShexjAndShexr) {
  const std::string expected = converted(":S { :p IRI ? }", SchemaFormat::Shexc, SchemaFormat::Shexj);
  EXPECT_EQ(
      converted(
          R"({"type": "Schema", "shapes": [{"id": "t:S", "type": "Shape", "expression": {"type": "TripleConstraint",
    "predicate": "t:p", "min": 0, "max": 1, "valueExpr": {"type": "NodeConstraint", "nodeKind": "iri"}}}]})",
          SchemaFormat::Shexj, SchemaFormat::Shexj),
      expected);
  EXPECT_EQ(converted(R"(PREFIX sx: <http://www.w3.org/ns/shex#> [] a sx:Schema; sx:shapes (:S).
    :S a sx:ShapeDecl; sx:shapeExpr [a sx:Shape; sx:expression [a sx:TripleConstraint; sx:predicate :p; sx:min 0; sx:max 1;
    sx:valueExpr [a sx:NodeConstraint; sx:nodeKind sx:iri]]].)",
                      SchemaFormat::Shexr, SchemaFormat::Shexj),
            expected);
}

TEST(ShexSyntax, LocatesMistakes) {
  EXPECT_EQ(refusal(":S { :p . :q . }"), R"(2:11 syntax: expected ";", "|" or "}", found ":q")");
  EXPECT_EQ(refusal(":S { :p xds:string }"),
            R"(2:9 syntax: the prefix "xds" is not declared; did you mean "xsd"?)");
  EXPECT_THAT(refusal(":S { :p IRI MININCLUSIVE 1 }"), StartsWith("2:13 syntax"));
  EXPECT_THAT(refusal(":S { :p . {3,2} }"), StartsWith("2:11 syntax"));
  EXPECT_THAT(refusal(":S [\"a]"), StartsWith("2:5 syntax"));
  EXPECT_THAT(refusal(":S /(/"), StartsWith("2:4 bad-pattern"));
  EXPECT_THAT(refusal(":S [\"\xE9\"]"), StartsWith("2:6 encoding"));
  EXPECT_THAT(refusal(":S " + repeat("(", 10000)),
              StartsWith("2:504 limit: a schema's expressions are nested deeper than 500 levels"));
  EXPECT_EQ(converted(R"({"type": "Schema", "shape": []})", SchemaFormat::Shexj, SchemaFormat::Shexc),
            R"(cannot run: 1:20 syntax: unknown member "shape"; did you mean "shapes"?)");
  EXPECT_THAT(converted(":a :b :c .", SchemaFormat::Shexr, SchemaFormat::Shexc),
              HasSubstr("no node of the type sx:Schema"));
}

TEST(ShexRequirements, LabelsAreDefinedOnce) {
  EXPECT_EQ(refusal(":S { :p @:Persn } :Person {}"),
            R"(2:9 unknown-label: no shape expression has the label :Persn; did you mean ":Person"?)");
  EXPECT_THAT(refusal(":S { &:e }"), StartsWith("2:6 unknown-label"));
  EXPECT_THAT(refusal(":S { &:S }"), StartsWith("2:6 unknown-label"));
  EXPECT_THAT(refusal(":S { $:e :p @:e }"), StartsWith("2:13 unknown-label"));
  EXPECT_THAT(refusal(":S {} :S {}"), StartsWith("2:7 repeated-label"));
  EXPECT_THAT(refusal(":S { $:S :p . }"), StartsWith("2:6 repeated-label"));
  EXPECT_THAT(refusal(":S { $:e :p . ; $:e :q . }"), StartsWith("2:17 repeated-label"));
}

TEST(ShexRequirements, NothingIsDefinedByItself) {
  for (const char* const schema : {":S @:T AND {} :T @:S", ":S EXTENDS @:S {}", ":S { $:e (:p . ; &:e) }"}) {
    EXPECT_THAT(refusal(schema), HasSubstr("cyclic-label")) << schema;
  }
  EXPECT_EQ(refusal(":S { $:e :p { &:e } ? }"), "");
}

TEST(ShexRequirements, RecursionIsNotNegated) {
  EXPECT_THAT(refusal(":S { :q . ; :p NOT @:T } :T { :q @:S }"), StartsWith("2:13 negated-recursion"));
  for (const char* const schema :
       {":S { :p NOT @:S }", ":S EXTRA :p { :p @:S }", ":S EXTRA :p { :p NOT @:S }",
        ":T { :p @:S } :S (NOT @:T) AND {}", ":T { :p NOT @:S } :U { :q @:S } :S (NOT @:T) AND @:U",
        ":P { :p @:S } :S EXTENDS @:P EXTRA :p {}"}) {
    EXPECT_THAT(refusal(schema), HasSubstr("negated-recursion")) << schema;
  }
  for (const char* const schema : {":T { :p @:S ? } :S NOT ((NOT @:T) AND {})",
                                   ":T { :p NOT @:S } :U { :q . ? } :S (NOT @:T) AND @:U"}) {
    EXPECT_EQ(refusal(schema), "") << schema;
  }
}

TEST(ShexRequirements, ExtensionsAndReferencesLeadSomewhere) {
  EXPECT_THAT(refusal(":S { :p @:A } ABSTRACT :A {} ABSTRACT :B EXTENDS @:A {}"),
              StartsWith("2:9 only-abstract"));
  EXPECT_THAT(refusal(":X EXTERNAL :S EXTENDS @:X {}"), HasSubstr("external-shape"));
  EXPECT_THAT(refusal(":X EXTERNAL :S EXTENDS @:X {}", {.externals = ":X {}"}), HasSubstr("external-shape"));
}

TEST(ShexRequirements, SchemasThatExpandWithoutBoundAreRefused) {
  std::string doubling = ":S { $:e0 :p . }";
  std::string chain = ":S @:S0 :S5000 {}";
  for (int level = 0; level < 40; ++level)
    doubling += fmt::format(":S{0} {{ $:e{1} (&:e{0} ; &:e{0}) }}", level, level + 1);
  for (int level = 0; level < 5000; ++level) chain += fmt::format(":S{} @:S{} ", level, level + 1);
  EXPECT_THAT(refusal(doubling, {.limits = {.memory = mebibyte}}),
              HasSubstr("limit: this schema is too large"));
  EXPECT_THAT(refusal(chain),
              HasSubstr(" limit: references and expressions are nested deeper than 500 levels"));
}

TEST(ShexImports, TryExtensionsAndMayBeCircular) {
  const ShexScene scene{
      .files = {
          {"a.shex", "IMPORT <b> start = @<t:A> <t:A> { <t:p> @<t:B> }"},
          {"b.json",
           R"({"type": "Schema", "imports": ["a"], "shapes": [{"id": "t:B", "type": "NodeConstraint", "nodeKind": "iri"}]})"},
          {"acts.shex", "%<t:x>%"}}};
  EXPECT_EQ(shex_findings("IMPORT <a> :S @:A", ":n :p :m .", ":n@:S", scene), "");
  EXPECT_THAT(shex_findings("IMPORT <a> :S @:A", ":n :p 1 .", ":n@:S", scene), HasSubstr("expected an IRI"));
  EXPECT_THAT(shex_findings("IMPORT <a> :S @:A", "", ":n@START", scene), HasSubstr("no start shape"));
  EXPECT_THAT(refusal("IMPORT <a> :A {}", scene), HasSubstr("repeated-label"));
  EXPECT_THAT(refusal("IMPORT <acts>", scene), StartsWith("1:1 bad-import"));
  EXPECT_THAT(refusal("IMPORT <none>", scene), StartsWith("2:8 bad-import"));
}

TEST(ShexExternals, AreNeededOnlyWhenReached) {
  const std::string schema = ":S { :p @:X ? } :X EXTERNAL";
  EXPECT_EQ(shex_findings(schema, bare_node), "");
  EXPECT_THAT(shex_findings(schema, ":n :p 1 ."), StartsWith("cannot run: 2:20 external-shape"));
  EXPECT_EQ(shex_findings(schema, ":n :p 1 .", ":n@:S", {.externals = ":X [1]"}), "");
  EXPECT_THAT(shex_findings(schema, ":n :p 2 .", ":n@:S", {.externals = ":X [1]"}),
              HasSubstr("node-constraint"));
}

}  // namespace
}  // namespace yamlx::test
