#include <gmock/gmock.h>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string object_of(const std::string& range, const std::string& value) {
  const std::string line = graph(dialect_with("x: {range: " + range + "}"), "x: " + value);
  const std::size_t start = std::string_view("#/encodes x ").size();
  return line.substr(start, line.size() - start - 1);
}

TEST(Mapper, GivesNodesTheirAutomaticIds) {
  EXPECT_EQ(
      graph(dialect_with("ü/ x: {propertyTerm: t.x, range: Part}"), "ü/ x:\n  parts: [{}, {parts: {}}]\n"),
      "#/encodes x #/encodes/%C3%BC%2F%20x\n"
      "#/encodes/%C3%BC%2F%20x part #/encodes/%C3%BC%2F%20x/parts/0\n"
      "#/encodes/%C3%BC%2F%20x part #/encodes/%C3%BC%2F%20x/parts/1\n"
      "#/encodes/%C3%BC%2F%20x/parts/1 part #/encodes/%C3%BC%2F%20x/parts/1/parts/0\n");
}

TEST(Mapper, TypesNodes) {
  const std::string dialect = dialect_of("Root: {classTerm: t.Root}");
  EXPECT_EQ(graph(dialect, "{}"), "#/encodes a Root\n");
  EXPECT_EQ(graph(dialect, "#%Test 1.0\n"), "#/encodes a Root\n");
  EXPECT_EQ(
      graph(dialect, "{}", {.all_types = true}),
      "#/encodes a Root\n#/encodes a aml:document#DomainElement\n#/encodes a aml:meta#DialectDomainElement\n"
      "#/encodes a dialect#/declarations/Root\n");
}

TEST(Mapper, GivesLiteralsTheirRangesDatatypeIfTheyFit) {
  const std::vector<std::array<std::string, 3>> cases{
      {"string", "1.10", R"("1.10")"},
      {"string", R"("a\"\\\n")", R"("a\"\\\n")"},
      {"guid", "x", R"("x")"},
      {"integer", "0x10", R"("16"^^integer)"},
      {"integer", "'16'", R"("16")"},
      {"long", "7", R"("7"^^long)"},
      {"double", "3", R"("3"^^double)"},
      {"float", "-.inf", R"("-INF"^^float)"},
      {"decimal", ".50", R"("0.50"^^decimal)"},
      {"number", "2", R"("2"^^aml:shapes#number)"},
      {"boolean", "True", R"("true"^^boolean)"},
      {"date", "2024-02-29", R"("2024-02-29"^^date)"},
      {"time", "'10:00:00'", R"("10:00:00"^^time)"},
      {"dateTime", "2024-02-29T10:00:00", R"("2024-02-29T10:00:00"^^dateTime)"},
      {"duration", "P1D", R"("P1D"^^duration)"},
      {"uri", "a:b", R"("a:b"^^anyURI)"},
      {"anyUri", "a b", R"("a b"^^anyURI)"},
      {"link", "../a b", "a%20b"},
      {"link", "'#x'", "#x"},
      {"any", "1.5", R"("1.5"^^float)"},
      {"any", "2024-02-29", R"("2024-02-29"^^date)"},
      {"any", "2024-02-30", R"("2024-02-30")"},
      {"any", "'2024-02-29'", R"("2024-02-29")"},
      {"anyType", "2024-02-29T10:00:00Z", R"("2024-02-29T10:00:00Z"^^dateTime)"}};
  for (const auto& [range, value, object] : cases) EXPECT_EQ(object_of(range, value), object) << range;
}

TEST(Mapper, HasADefaultTermAndGivesEachDocumentItsOwnRoot) {
  EXPECT_EQ(graph(dialect_with("a b: {allowMultiple: true}"), "a b: [x, ~]\n---\n---\na b: y\n"),
            "#/documents/2/encodes a%20b \"y\"\n#/encodes a%20b \"x\"\n");
}

TEST(Mapper, PutsSortedValuesInACollection) {
  const std::string dialect = dialect_with(
      "s: {allowMultiple: true, sorted: true}\n      p: {range: Part, allowMultiple: true, sorted: true}");
  EXPECT_EQ(graph(dialect, "s: [y, ~, x]"),
            "#/encodes s _:cell1\n_:cell1 rdf:first \"y\"\n_:cell1 rdf:rest _:cell2\n_:cell2 rdf:first "
            "\"x\"\n_:cell2 rdf:rest rdf:nil\n");
  EXPECT_EQ(graph(dialect, "{s: [], p: [{}, {}]}"),
            "#/encodes p _:cell1\n_:cell1 rdf:first #/encodes/p/0\n_:cell1 rdf:rest _:cell2\n"
            "_:cell2 rdf:first #/encodes/p/1\n_:cell2 rdf:rest rdf:nil\n");
}

TEST(Mapper, ReportsWhatHasNoPlaceInTheGraphAndGoesOn) {
  EXPECT_EQ(
      graph(
          dialect_with("name: {range: string}\n      part: {range: Part}"),
          "nmae: {deep: [1]}\n[k]: v\npart: 1\nx-ok: 1\n(ok): 1\n$ok: 1\nexternal: {}\nname: n\n--- text\n"),
      "1:1 unknown-key /nmae: unknown key \"nmae\" in Root; did you mean \"name\"?\n"
      "2:1 unknown-key: expected a scalar as a key, found a sequence\n"
      "3:7 wrong-type /part: expected a mapping, found the number 1\n"
      "9:5 wrong-type: expected a mapping as an instance of \"Test 1.0\", found the string \"text\"\n"
      "#/encodes name \"n\"\n");
}

TEST(Mapper, WarnsOfAMisspeltDirective) {
  EXPECT_EQ(graph(dialect_of("Root: {}"), "{$inlcude: x, $schema: y}"),
            "1:2 unknown-key: the directive \"$inlcude\" is ignored; did you mean \"$include\"?\n");
}

TEST(Mapper, IgnoresUnknownKeysUnderAdditionalProperties) {
  EXPECT_EQ(graph(dialect_of("Root: {additionalProperties: true, mapping: {x: {}}}"), "{y: [1], x: z}"),
            "#/encodes x \"z\"\n");
}

TEST(Mapper, TakesOnlyAnEmptyDocumentForNone) {
  EXPECT_THAT(graph(dialect_with("a: {}"), "---\n--- null"), StartsWith("2:5 wrong-type"));
}

TEST(Mapper, InheritsPropertiesAndTemplatesButNoClass) {
  const std::string dialect = dialect_of(R"(
Thing: {classTerm: t.Thing, idTemplate: 't:{id}', mapping: {id: {mandatory: true, unique: true}, size: {propertyTerm: t.old}}}
Priced: {mapping: {price: {mandatory: true}}}
Root: {classTerm: t.Lamp, extends: [Thing, Priced], mapping: {size: {propertyTerm: t.new}}})");
  EXPECT_EQ(graph(dialect, "{id: l1, size: S, price: low}"),
            "l1 a Lamp\nl1 id \"l1\"\nl1 new \"S\"\nl1 price \"low\"\n");
  EXPECT_THAT(findings(dialect, "id: l1"), HasSubstr("mandatory key \"price\" of Root"));
}

const std::string extensions = dialect_of("Note: {mapping: {text: {mandatory: true}}}", "", R"(
annotationMappings:
  Rating: {domain: [t.Other, t.Film], propertyTerm: t.stars, range: integer, maximum: 5}
  Noted: {domain: t.Film, propertyTerm: t.note, range: Note}
extensions: {stars: Rating, note: Noted})");

TEST(Mapper, AppliesTheSemanticExtensionsOfEveryDialect) {
  std::string other = extensions;
  other.replace(other.find("Test"), 4, "More");
  const Scene scene{.more_dialects = {other}};
  const std::string films = dialect_of("Root: {classTerm: t.Film, mapping: {cut: {range: Cut}}}\nCut: {}");
  EXPECT_EQ(graph(films, "{x-stars: 4, (note): {text: fine}, (free): 1, cut: {(stars): 9}}", scene),
            "#/encodes a Film\n#/encodes cut #/encodes/cut\n#/encodes note #/encodes/note/(note)\n"
            "#/encodes stars \"4\"^^integer\n#/encodes/note/(note) text \"fine\"\n");
  EXPECT_THAT(findings(films, "{(stars): 1, x-stars: 2}", scene), StartsWith("1:14 repeated-key /x-stars"));
  EXPECT_EQ(
      findings(films, "(stars): 9\n(note): {}", scene),
      "1:10 maximum /(stars): expected at most 5, found the number 9\n"
      "2:9 missing-key /(note): expected a scalar for the mandatory key \"text\" of Note, found none\n");
}

TEST(VocabMapper, MakesEachKeyAPredicateAndEachMappingANode) {
  EXPECT_EQ(vocab_graph("a b: [1, 1.5, ~]\nc: {d: true, e: '2', f: }\ng: [{}, [x]]\n--- [y]\n--- z"),
            "#/documents/2/encodes rdf:value \"y\"\n#/documents/3/encodes rdf:value \"z\"\n"
            "#/encodes a%20b \"1\"^^integer\n#/encodes a%20b \"1.5\"^^double\n#/encodes c #/encodes/c\n"
            "#/encodes g #/encodes/g/0\n#/encodes g #/encodes/g/1\n"
            "#/encodes/c d \"true\"^^boolean\n#/encodes/c e \"2\"\n#/encodes/g/1 rdf:value \"x\"\n");
  EXPECT_THAT(vocab_graph("[a]: b"), StartsWith("1:1 wrong-type"));
}

}  // namespace
}  // namespace yamlx::test
