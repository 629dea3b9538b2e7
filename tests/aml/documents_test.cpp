#include <gmock/gmock.h>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string kitchen(const std::string& options = "", const std::string& library = "library") {
  return dialect_of(R"(
Root: {mapping: {dish: {range: Dish, allowMultiple: true}, menu: {range: Dish, allowMultiple: true, sorted: true}, any: {range: Item}}}
Dish: {mapping: {name: {range: string}, with: {range: Dish}, salt: {range: integer}}}
Tool: {mapping: {code: {mandatory: true, unique: true}}}
Item: {union: [Dish, Tool]})",
                    "root: {encodes: Root, declares: {dishes: Dish, tools: Tool, items: Item}}, " + library +
                        ": {declares: {shelf: Dish}}, fragments: {encodes: {Side Dish: Dish}}, options: {" +
                        options + "}");
}

const Scene pantry{
    .files = {{"lib",
               "#%Library / Test 1.0\nshelf:\n  rice: {name: rice, with: sauce}\n  sauce: {with: rice}\n  "
               "unused: {salt: x}"},
              {"sub/side", "#%Side Dish / Test 1.0\n$id: t:no\nwith: {with: !include ../json}"},
              {"json", R"({"name": "j", "$dialect": "Side Dish / Test 1.0"})"},
              {"salty", "#%Side Dish / Test 1.0\nsalt: x"},
              {"whole", "#%Test 1.0\n{}"},
              {"broken", "#%Side Dish / Test 1.0\nname: [x"}}};

TEST(Declarations, AreInTheGraphUsedOrNotAndMayComeLast) {
  const std::string declarations = "dishes: {soup: {with: bread}, bread: {$id: 't:b'}, a/b: {name: x}}\n";
  const std::string expected =
      "#/dishes/a%2Fb name \"x\"\n#/dishes/soup with b\n#/encodes dish #/dishes/soup\n#/encodes dish b\n";
  EXPECT_EQ(graph(kitchen(), declarations + "dish: [soup, bread]"), expected);
  EXPECT_EQ(graph(kitchen(), "dish: [soup, bread]\n" + declarations), expected);
  EXPECT_THAT(findings(kitchen(), "dishes: {soup: {salt: x}}"),
              StartsWith("1:23 wrong-type /dishes/soup/salt"));
}

TEST(Declarations, KeepTheirPlaceInASortedSequence) {
  EXPECT_EQ(graph(kitchen(), "menu: [late, {}]\ndishes: {late: {}}"),
            "#/encodes menu _:cell1\n_:cell1 rdf:first #/dishes/late\n_:cell1 rdf:rest _:cell2\n"
            "_:cell2 rdf:first #/encodes/menu/1\n_:cell2 rdf:rest rdf:nil\n");
}

TEST(Declarations, AreToldApartByTheirMapping) {
  EXPECT_EQ(
      graph(kitchen(), "{tools: {x: {code: c}}, dishes: {x: {}}, items: {y: {code: d}}, dish: x, any: y}"),
      "#/encodes any #/items/d\n#/encodes dish #/dishes/x\n#/items/d code \"d\"\n#/tools/x/c code \"c\"\n");
  EXPECT_EQ(findings(kitchen(), "{items: {y: {code: d}}, dish: y}"),
            "1:31 wrong-type /dish: expected a node of Dish, but \"y\" is one of Tool\n");
}

TEST(Declarations, CannotShareANameThatAReferenceCouldMean) {
  for (const char* const instance :
       {"{any: x, dishes: {x: {}}, items: {x: {}}}", "{dishes: {x: {}}, any: x, items: {x: {}}}"}) {
    EXPECT_THAT(findings(kitchen(), instance), HasSubstr("\"x\" is declared under more than one key"));
  }
}

TEST(Declarations, NestUnderTheirPath) {
  const std::string dialect = kitchen("declarationsPath: my/own");
  EXPECT_EQ(graph(dialect, "my: {own: {dishes: {x: {}}}}\ndish: [x, {$ref: '#/my/own/dishes/x'}]"),
            "#/encodes dish #/my/own/dishes/x\n#/encodes dish #/my/own/dishes/x\n");
  EXPECT_EQ(findings(dialect, "my: {one: 1, own: {dishes: [x]}}"),
            "1:6 unknown-key /my/one: expected one of [own] as a key, found \"one\"\n"
            "1:28 wrong-type /my/own/dishes: expected a mapping, found a sequence\n");
}

TEST(Declarations, HoldForTheirOwnDocument) {
  EXPECT_EQ(graph(kitchen(), "dishes: {x: {}}\n---\ndish: x\ndishes: {x: {}}\n---\ndish: x"),
            "6:7 unresolved-reference /dish: expected a mapping or the name of a declaration, but nothing is "
            "declared as \"x\"\n"
            "#/documents/2/encodes dish #/documents/2/dishes/x\n");
}

TEST(References, ReachDeclarationsTheRootAndNodesWithAnId) {
  const std::string dialect = dialect_of("Root: {mapping: {to: {range: Root, allowMultiple: true}}}",
                                         "root: {encodes: Root, declares: {d: Root}}");
  EXPECT_EQ(graph(dialect,
                  "to: [{$ref: '#/'}, {$ref: 'doc#/d/a%20b'}, {$ref: 't:x'}]\nd: {a b: {to: {$id: 't:x'}}}"),
            "#/d/a%20b to x\n#/encodes to #/d/a%20b\n#/encodes to #/encodes\n#/encodes to x\n");
}

TEST(References, MayBeDeclaredButNotInACircle) {
  EXPECT_EQ(graph(kitchen(), "{dish: a, dishes: {a: b, b: {$ref: '#/dishes/c'}, c: {}}}"),
            "#/encodes dish #/dishes/c\n");
  EXPECT_THAT(findings(kitchen(), "dishes: {a: a}"),
              HasSubstr("1:13 unresolved-reference /dishes/a: this reference leads in a circle"));
}

TEST(References, ThatLeadNowhereAreReported) {
  EXPECT_THAT(findings(kitchen(), "{dish: suop, dishes: {soup: {}}}"), HasSubstr("did you mean \"soup\"?"));
  EXPECT_THAT(findings(kitchen(), "{dish: soup, dishes: {soup: }}"), HasSubstr("is declared as null"));
  EXPECT_THAT(findings(kitchen(), "dish: {$ref: '#/dishes/x'}"),
              StartsWith("1:14 unresolved-reference /dish"));
  EXPECT_THAT(findings(kitchen(), "dish: {name: x, $ref: y}"),
              StartsWith("1:17 unresolved-reference /dish/$ref"));
  EXPECT_THAT(findings(kitchen(), "{dish: {$ref: '#/dishes/x', name: y}, dishes: {x: {}}}"),
              StartsWith("1:29 unknown-key /dish/name"));
  EXPECT_THAT(findings(kitchen(), "dish: {$ref: [x]}"), StartsWith("1:14 wrong-type /dish"));
}

TEST(Libraries, GiveOnlyTheNodesThatAreReached) {
  const std::string expected =
      "#/encodes dish lib#/shelf/rice\nlib#/shelf/rice name \"rice\"\nlib#/shelf/rice with lib#/shelf/sauce\n"
      "lib#/shelf/sauce with lib#/shelf/rice\n";
  EXPECT_EQ(graph(kitchen(), "dish: l.rice\nuses: {l: lib}", pantry), expected);
  EXPECT_EQ(graph(kitchen("", "module"), "dish: {$ref: 'lib#/shelf/rice'}", pantry), expected);
  EXPECT_EQ(findings(kitchen(), "dish: l.rice\nuses: {l: lib}", pantry), "");
  EXPECT_THAT(findings(kitchen(), "dish: l.unused\nuses: {l: lib}", pantry),
              StartsWith("5:18 wrong-type /shelf/unused/salt"));
  EXPECT_THAT(findings(kitchen(), "dish: l.rise\nuses: {l: lib}", pantry),
              HasSubstr("declares no \"rise\"; did you mean \"rice\"?"));
  EXPECT_THAT(findings(kitchen(), "uses: {l: salty}", pantry), StartsWith("1:11 bad-include /uses/l"));
}

TEST(Libraries, AndFragmentsCanBeCheckedAlone) {
  EXPECT_THAT(findings(kitchen(), pantry.files.at("lib")), StartsWith("5:18 wrong-type /shelf/unused/salt"));
  EXPECT_THAT(findings(kitchen(), "#%Library / Test 1.0\ndish: {}"), StartsWith("2:1 unknown-key /dish"));
  EXPECT_EQ(graph(kitchen(), "#%SideDish/Test1.0\nwith: {}"), "#/encodes with #/with\n");
  EXPECT_EQ(findings(kitchen(), pantry.files.at("json")), "");
  EXPECT_THAT(findings(kitchen(), "#%Side Fish / Test 1.0\n"), HasSubstr("did you mean \"Side Dish\"?"));
}

TEST(Fragments, AreMappedOnceHoweverTheyAreNamed) {
  EXPECT_EQ(
      graph(kitchen(), "dish: [!include sub/side, {$include: sub/side}]\n---\ndish: {$ref: 'sub/side#/'}",
            pantry),
      "#/documents/2/encodes dish sub/side#/encodes\n#/encodes dish sub/side#/encodes\n#/encodes dish "
      "sub/side#/encodes\n"
      "json#/encodes name \"j\"\nsub/side#/encodes with sub/side#/with\nsub/side#/with with json#/encodes\n");
}

TEST(Fragments, AreCheckedWhereTheyAreWritten) {
  EXPECT_EQ(findings(kitchen(), "dish: [!include salty, !include salty]", pantry),
            "2:7 wrong-type /salt: expected an integer, found the string \"x\"\n");
  EXPECT_THAT(findings(kitchen(), "dish: [!include broken, !include broken]", pantry),
              testing::MatchesRegex("2:7 syntax[^\n]*\n"));
  EXPECT_THAT(findings(kitchen(), "dish: !include whole", pantry), HasSubstr("\"whole\" is no fragment"));
  EXPECT_THAT(findings(kitchen(), "dish: {name: !include salty}", pantry),
              HasSubstr("expected a string, found an !include"));
}

std::string other_dialect(const std::string& options = "") {
  std::string other = dialect_of("Root: {mapping: {a: {propertyTerm: t.other}}}",
                                 "root: {encodes: Root}, options: {" + options + "}");
  return other.replace(other.find("Test"), 4, "Other One");
}

const std::string test_dialect = dialect_with("a: {propertyTerm: t.test}");

TEST(DialectChoice, GoesByTheLatestHeader) {
  const Scene both{.more_dialects = {other_dialect()}};
  EXPECT_EQ(
      graph(test_dialect, "#% Test1.0 | <nowhere>\na: x\n#%Other One 1.0\n---\na: y\n---\na: z\n", both),
      "#/documents/2/encodes other \"y\"\n#/documents/3/encodes other \"z\"\n#/encodes test \"x\"\n");
  EXPECT_THAT(graph(test_dialect, "a: x", both), StartsWith("cannot run: 1:1 unknown-dialect"));
  EXPECT_THAT(graph(test_dialect, "#%Test 1.00\na: x", both), HasSubstr("\"Test 1.00\" is not loaded"));
  EXPECT_THAT(graph(test_dialect, "#%Test 1.0\n$dialect: Other One 1.0", both),
              HasSubstr("contradicts the header"));
}

TEST(DialectChoice, GoesByADirectiveOrAKeyPropertyWhereverItStands) {
  const Scene both{.more_dialects = {other_dialect("keyProperty: true")}};
  EXPECT_EQ(graph(test_dialect, "{a: x, $dialect: Test 1.0}\n--- {a: y, Other One: 1.0}", both),
            "#/documents/2/encodes other \"y\"\n#/encodes test \"x\"\n");
  EXPECT_THAT(graph(test_dialect, "Other One: 2", both), StartsWith("cannot run: 1:12 unknown-dialect"));
  EXPECT_THAT(graph(other_dialect(), R"({"a": 1, "$dialect": "Test 1.0"})"),
              StartsWith("cannot run: 1:22 unknown-dialect"));
}

TEST(DialectChoice, LoadsTheDialectThatIsLinked) {
  const Scene linked{.files = {{"other", other_dialect()}}};
  EXPECT_EQ(graph("", "#%Other One 1.0 | <other>\na: x", linked), "#/encodes other \"x\"\n");
  EXPECT_EQ(graph(test_dialect, "{$dialect: Other One 1.0 | <http://t/other>, a: x}\n--- {a: y}", linked),
            "#/documents/2/encodes test \"y\"\n#/encodes other \"x\"\n");
  EXPECT_THAT(graph("", "#%Test 1.0 | <other>\n", linked), HasSubstr("but links \"Other One 1.0\""));
  EXPECT_THAT(graph("", "a: x"), HasSubstr("names no dialect"));
}

}  // namespace
}  // namespace yamlx::test
