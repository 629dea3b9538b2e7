#include <gmock/gmock.h>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string typed(std::string_view text, std::string_view datatype) {
  return '"' + std::string(text) + "\"^^<http://www.w3.org/2001/XMLSchema#" + std::string(datatype) + ">";
}

std::string object_of(const std::string& range, const std::string& value) {
  const std::string line =
      ntriples({dialect_with("a: {propertyTerm: t.a, range: " + range + "}")}, "a: " + value);
  const std::size_t start = std::string_view("<d:#/encodes> <t:a> ").size();
  return line.substr(start, line.size() - start - 3);
}

TEST(Mapper, GivesNodesTheirAutomaticIds) {
  const std::string dialect = dialect_with("ü/ x: {propertyTerm: t.x, range: Part}");
  EXPECT_EQ(ntriples({dialect}, "ü/ x:\n  parts: [{}, {parts: {}}]\n"),
            "<d:#/encodes> <t:x> <d:#/encodes/%C3%BC%2F%20x> .\n"
            "<d:#/encodes/%C3%BC%2F%20x> <t:part> <d:#/encodes/%C3%BC%2F%20x/parts/0> .\n"
            "<d:#/encodes/%C3%BC%2F%20x> <t:part> <d:#/encodes/%C3%BC%2F%20x/parts/1> .\n"
            "<d:#/encodes/%C3%BC%2F%20x/parts/1> <t:part> <d:#/encodes/%C3%BC%2F%20x/parts/1/parts/0> .\n");
}

TEST(Mapper, TypesNodes) {
  const std::string dialect = dialect_with("a: {}\n    classTerm: t.Root");
  const std::string is_a = "<d:#/encodes> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> ";
  EXPECT_EQ(ntriples({dialect}, "{}"), is_a + "<t:Root> .\n");
  EXPECT_EQ(ntriples({dialect}, "#%Test 1.0\n"), is_a + "<t:Root> .\n");
  EXPECT_EQ(ntriples({dialect}, "{}", true),
            is_a + "<t:Root> .\n" + is_a + "<dialect:#/declarations/Root> .\n" + is_a +
                "<http://a.ml/vocabularies/meta#DialectDomainElement> .\n" + is_a +
                "<http://a.ml/vocabularies/document#DomainElement> .\n");
}

TEST(Mapper, GivesLiteralsTheirRangesDatatypeIfTheyFit) {
  EXPECT_EQ(object_of("string", "1.10"), "\"1.10\"");
  EXPECT_EQ(object_of("string", R"("a\"\\\n")"), R"("a\"\\\n")");
  EXPECT_EQ(object_of("integer", "0x10"), typed("16", "integer"));
  EXPECT_EQ(object_of("integer", "'16'"), "\"16\"");
  EXPECT_EQ(object_of("double", "3"), typed("3", "double"));
  EXPECT_EQ(object_of("float", "-.inf"), typed("-INF", "float"));
  EXPECT_EQ(object_of("boolean", "True"), typed("true", "boolean"));
  EXPECT_EQ(object_of("date", "2024-02-29"), typed("2024-02-29", "date"));
  EXPECT_EQ(object_of("uri", "a:b"), typed("a:b", "anyURI"));
  EXPECT_EQ(object_of("any", "1.5"), typed("1.5", "float"));
}

TEST(Mapper, HasADefaultTermAndGivesEachDocumentItsOwnRoot) {
  EXPECT_EQ(ntriples({dialect_with("a b: {allowMultiple: true}")}, "a b: [x, ~]\n---\n---\na b: y\n"),
            "<d:#/encodes> <http://a.ml/vocabularies/data#a%20b> \"x\" .\n"
            "<d:#/documents/2/encodes> <http://a.ml/vocabularies/data#a%20b> \"y\" .\n");
}

TEST(Mapper, ReportsWhatHasNoPlaceInTheGraphAndGoesOn) {
  EXPECT_EQ(ntriples({dialect_with("name: {propertyTerm: t.name, range: string}\n      part: {range: Part}")},
                     "nmae: {deep: [1]}\n[k]: v\npart: 1\nx-ok: 1\n(ok): 1\n$ok: 1\nname: n\n--- text\n"),
            "1:1 unknown-key /nmae: unknown key \"nmae\" in Root; did you mean \"name\"?\n"
            "2:1 unknown-key: expected a scalar as a key, found a sequence\n"
            "3:7 wrong-type /part: expected a mapping, found the number 1\n"
            "8:5 wrong-type: expected a mapping as an instance of \"Test 1.0\", found the string \"text\"\n"
            "<d:#/encodes> <t:name> \"n\" .\n");
}

TEST(Mapper, TakesOnlyAnEmptyDocumentForNone) {
  EXPECT_THAT(ntriples({dialect_with("a: {}")}, "---\n--- null"), StartsWith("2:5 wrong-type"));
}

TEST(Mapper, SaysThatItDoesNotFollowDirectives) {
  EXPECT_THAT(ntriples({dialect_with("a: {}")}, "$id: x:y"),
              StartsWith("1:1 unsupported: \"$id\" is ignored"));
  EXPECT_THAT(ntriples({dialect_with("a: {}")}, "a: !include b"), StartsWith("cannot run: 1:4 unsupported"));
}

TEST(Mapper, ChoosesTheDialectByTheLatestHeader) {
  std::string other = dialect_with("a: {propertyTerm: t.other}");
  other.replace(other.find("Test"), 4, "Other One");
  const std::vector<std::string> both{dialect_with("a: {propertyTerm: t.test}"), other};
  EXPECT_EQ(ntriples(both, "#% Test1.0 | <link>\na: x\n#%Other One 1.0\n---\na: y\n---\na: z\n"),
            "<d:#/encodes> <t:test> \"x\" .\n<d:#/documents/2/encodes> <t:other> \"y\" "
            ".\n<d:#/documents/3/encodes> <t:other> \"z\" .\n");
  EXPECT_THAT(ntriples(both, "a: x"), StartsWith("cannot run: 1:1 unknown-dialect"));
  EXPECT_THAT(ntriples(both, "#%Test 1.00\na: x"), HasSubstr("\"Test 1.00\" is not loaded"));
  EXPECT_THAT(ntriples(both, "#%Test 1.0\n$dialect: Other One 1.0"), HasSubstr("contradicts the header"));
  EXPECT_THAT(ntriples({other}, R"({"a": 1, "$dialect": "Test 1.0"})"),
              StartsWith("cannot run: 1:22 unknown-dialect"));
}

}  // namespace
}  // namespace yamlx::test
