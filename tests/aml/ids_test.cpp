#include <gmock/gmock.h>

#include "support/graph.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

/// The IRI of the node under "x", whose mapping has these facets and the unique properties "k" and "j".
std::string id_of(const std::string& facets, const std::string& node) {
  const std::string found = graph(dialect_of(R"(
Root: {mapping: {x: {range: X}}}
X: {mapping: {k: {mandatory: true, unique: true, propertyTerm: t.z}, j: {unique: true, propertyTerm: t.y}}, )" +
                                             facets + "}"),
                                  "x: " + node);
  const std::size_t edge = found.find("#/encodes x ");
  return found.starts_with("1:") ? found.substr(0, found.find('\n'))
                                 : found.substr(edge + 12, found.find('\n', edge) - edge - 12);
}

TEST(Ids, FollowTheTemplate) {
  EXPECT_EQ(id_of("idTemplate: 'http://a/{k}/of/{k}'", "{k: 15}"), "http://a/15/of/15");
  EXPECT_EQ(id_of("idTemplate: 'http://a/{k}'", "{k: 'é a/b?c#d%'}"), "http://a/%C3%A9%20a%2Fb%3Fc%23d%25");
  EXPECT_EQ(id_of("idTemplate: 'urn:isbn:{k}'", "{k: v}"), "urn:isbn:v");
  EXPECT_EQ(id_of("idTemplate: '#{k}'", "{k: v}"), "#v");
  EXPECT_EQ(id_of("idTemplate: '/at/{k}'", "{k: v}"), "#/at/v");
  EXPECT_EQ(id_of("idTemplate: 'at/{k}'", "{k: v}"), "#/encodes/x/at/v");
  EXPECT_THAT(id_of("idTemplate: '{k}://a/'", "{k: 1}"), StartsWith("1:4 bad-id /x"));
}

TEST(Ids, HaveTheUniqueValuesInTheOrderOfTheirTerms) {
  EXPECT_EQ(id_of("", "{k: a b, j: c/d}"), "#/encodes/x/c/d_a%20b");
  EXPECT_EQ(
      id_of("", "{k: a}"),
      "1:4 missing-key /x: expected a scalar for the key \"j\", which the ID of X is made of, found none");
}

TEST(Ids, AreWhatTheNodeSaysAboveAll) {
  EXPECT_EQ(id_of("idTemplate: 'http://a/{k}'", "{k: v, $id: 'urn:b'}"), "urn:b");
  EXPECT_EQ(id_of("", "{$id: '#own'}"), "#own");
  EXPECT_EQ(id_of("", "{$id: 'sub/a b'}"), "sub/a%20b");
  EXPECT_THAT(id_of("", "{$id: [x], k: 1, j: 2}"), StartsWith("1:10 wrong-type /x: expected an IRI"));
}

TEST(Ids, HaveTheirBaseReplaced) {
  EXPECT_EQ(id_of("", "{$base: 'http://b/', $id: 'urn:a:1'}"), "http://b/a:1");
  EXPECT_EQ(id_of("idTemplate: 'http://a/list#{k}'", "{k: v, $base: 'http://b/c/'}"), "http://b/c/v");
  EXPECT_EQ(id_of("idTemplate: 'http://a/list/{k}'", "{k: v, $base: 'http://b/c/'}"), "http://b/c/list/v");
  EXPECT_EQ(id_of("idTemplate: 'http://a/'", "{$base: 'http://b/c/'}"), "http://b/c/");
  EXPECT_EQ(id_of("", "{$base: 'http://b/2#', $id: 'http://a/1#n'}"), "http://b/2#n");
  EXPECT_EQ(id_of("", "{k: 1, j: 2, $base: 'http://b'}"), "http://b/encodes/x/2_1");
}

const std::string nested = dialect_of(R"(
Root: {mapping: {plain: {range: A, allowMultiple: true}, member: {range: [A, B]}}}
A: {mapping: {in: {range: A}, a: {}}}
B: {mapping: {b: {mandatory: true}}})");

TEST(Ids, OfNestedNodesFollowThePositionExceptInAUnionsMember) {
  EXPECT_EQ(graph(nested, "{plain: {in: {}, $id: 't:p'}, member: {in: {in: {}}, $id: 't:m'}}"),
            "#/encodes member m\n#/encodes plain p\nm in m/in\nm/in in m/in/in\np in #/encodes/plain/0/in\n");
}

TEST(Ids, MustDifferAmongTheItemsOfOneSequence) {
  EXPECT_EQ(
      findings(nested,
               "plain:\n- {$id: 't:x'}\n- {$id: 't:y', in: {$id: 't:x'}}\n- {$id: 't:x'}\n---\nplain: "
               "[{$id: 't:x'}]"),
      "4:3 repeated-id /plain/2: an earlier value of this property also has the ID \"t:x\" (2:3 that is "
      "this one)\n");
}

TEST(Ids, MustDifferAmongTheEntriesUnderMapKey) {
  EXPECT_THAT(findings(dialect_with("m: {range: Part, mapKey: n}"), "m: {1: {$id: 't:x'}, 2: {$id: 't:x'}}"),
              StartsWith("1:25 repeated-id /m/2"));
}

TEST(Ids, OfASelfEncodedRootAreTheDocuments) {
  const std::string dialect = dialect_of("Root: {mapping: {in: {range: Root}}}",
                                         "root: {encodes: Root}, options: {selfEncoded: true}");
  EXPECT_EQ(graph(dialect, "{in: {}, $id: 't:no'}\n---\nin: {$id: '#own'}"),
            "#/documents/2 in #/documents/2/own\ndoc in #/in\n");
}

TEST(Ids, AreLimitedInLength) {
  EXPECT_THAT(graph(nested, "$id: " + repeat("x", 300'000), {.limits = {.memory = 1024}}),
              StartsWith("1:6 limit"));
}

const std::string linking = dialect_of(R"(
Root:
  mapping:
    to: {range: Town, isLink: true, allowMultiple: true}
    plain: {range: Root, isLink: true}
    any: {range: [Town, Peak], isLink: true, allowMultiple: true}
    named: {range: [Town, Peak], isLink: true, typeDiscriminatorName: is, typeDiscriminator: {town: Town, peak: Peak}}
Town:
  classTerm: t.Town
  idTemplate: http://map/{land}/{town}
  mapping: {land: {mandatory: true, unique: true}, town: {mandatory: true, unique: true}, size: {mandatory: true}}
Peak: {classTerm: t.Peak, idTemplate: 'http://map/{peak}', mapping: {peak: {mandatory: true, unique: true}}})");

TEST(Links, NameTheirTargetByIri) {
  const std::string instance = "to: ['t:x', {$id: 'http://a/y', $base: 'http://b/'}, 't:x']";
  EXPECT_EQ(
      graph(linking, instance),
      "#/encodes to http://b/y\n#/encodes to x\n#/encodes to x\nhttp://b/y a Town\nx a Town\nx a Town\n");
  EXPECT_EQ(findings(linking, instance), "");
}

TEST(Links, NameTheirTargetByItsTemplate) {
  EXPECT_EQ(
      graph(linking, "to: {town: Bø, land: 'no'}"),
      "#/encodes to http://map/no/B%C3%B8\nhttp://map/no/B%C3%B8 a Town\nhttp://map/no/B%C3%B8 land \"no\"\n"
      "http://map/no/B%C3%B8 town \"Bø\"\n");
}

TEST(Links, ToAUnionAreTypedIfTheirMemberCanBeTold) {
  EXPECT_EQ(graph(linking, "{any: ['t:x', {$id: 't:y'}, {peak: k2}], named: {is: peak, $id: 't:z'}}"),
            "#/encodes any http://map/k2\n#/encodes any x\n#/encodes any y\n#/encodes named z\n"
            "http://map/k2 a Peak\nhttp://map/k2 peak \"k2\"\nz a Peak\n");
}

TEST(Links, HaveOneMechanismAndNothingElse) {
  EXPECT_THAT(findings(linking, "to: {$id: 't:x', land: a, town: b}"),
              StartsWith("1:5 bad-link /to: a link has either"));
  EXPECT_THAT(findings(linking, "plain: {$base: 't:x'}"),
              StartsWith("1:8 bad-link /plain: a link needs \"$id\""));
  EXPECT_THAT(findings(linking, "to: {land: a, town: b, size: c}"), StartsWith("1:24 bad-link /to/size"));
  EXPECT_THAT(findings(linking, "to: {land: a}"),
              HasSubstr("missing-key /to: expected a scalar for the key \"town\""));
  EXPECT_EQ(findings(linking, "to: 1"), "1:5 wrong-type /to: expected a link, found the number 1\n");
}

}  // namespace
}  // namespace yamlx::test
