#include <gmock/gmock.h>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;

const std::string harbour = dialect_of(R"(
Root:
  mapping:
    boats: {range: Boat, mapKey: name}
    berths: {range: Berth, mapKey: number, mapValue: guests}
    byTerm: {range: Berth, mapTermKey: t.number, mapTermValue: t.guest, minItems: 1}
Boat: {mapping: {name: {range: string, mandatory: true, pattern: "^[a-z]"}, masts: {range: integer}}}
Berth:
  mapping:
    number: {propertyTerm: t.number, range: integer, unique: true}
    guests: {propertyTerm: t.guest, range: string, allowMultiple: true, enum: [ann, bo]})");

TEST(Nesting, MapsAKeyToAProperty) {
  EXPECT_EQ(graph(harbour, "boats: {gull 1: {masts: 2}, tern: {}, sunk: }"),
            "#/encodes boats #/encodes/boats/gull%201\n#/encodes boats #/encodes/boats/tern\n"
            "#/encodes/boats/gull%201 masts \"2\"^^integer\n#/encodes/boats/gull%201 name \"gull 1\"\n"
            "#/encodes/boats/tern name \"tern\"\n");
}

TEST(Nesting, MapsAKeyAndAValue) {
  EXPECT_EQ(graph(harbour, R"(berths: {1: ann, "2": [ann, bo], 3: })"),
            "#/encodes berths #/encodes/berths/1\n#/encodes berths #/encodes/berths/2\n"
            "#/encodes/berths/1 guest \"ann\"\n#/encodes/berths/1 number \"1\"^^integer\n"
            "#/encodes/berths/2 guest \"ann\"\n#/encodes/berths/2 guest \"bo\"\n#/encodes/berths/2 number "
            "\"2\"^^integer\n");
  EXPECT_THAT(graph(harbour, "byTerm: {4: bo}"), HasSubstr("#/encodes/byTerm/4 guest \"bo\"\n"));
}

TEST(Nesting, ReportsWhereThingsAreWritten) {
  EXPECT_EQ(findings(harbour,
                     "boats:\n  Gull: {masts: x, sails: 1}\n  tern: 3\nberths:\n  one: [bo, cy]\n  2: {a: "
                     "b}\nbyTerm: {}"),
            "2:3 pattern /boats/Gull: expected a match of /^[a-z]/, found the string \"Gull\"\n"
            "2:17 wrong-type /boats/Gull/masts: expected an integer, found the string \"x\"\n"
            "2:20 unknown-key /boats/Gull/sails: unknown key \"sails\" in Boat\n"
            "3:9 wrong-type /boats/tern: expected a mapping, found the number 3\n"
            "5:3 wrong-type /berths/one: expected an integer, found the string \"one\"\n"
            "5:13 enum /berths/one/1: expected one of [ann, bo], found the string \"cy\"\n"
            "6:6 wrong-type /berths/2: expected a string, found a mapping\n"
            "7:9 min-items /byTerm: expected at least 1 value, found 0\n");
  EXPECT_EQ(findings(harbour, "boats: [{name: gull}]"),
            "1:8 wrong-type /boats: expected a mapping, found a sequence\n");
}

TEST(Nesting, LetsTheKeyWinOverAPropertyThatRepeatsIt) {
  EXPECT_EQ(findings(harbour, "boats: {gull: {name: gull}}"), "");
  EXPECT_EQ(graph(harbour, "boats: {gull: {name: tern}}"),
            "1:22 repeated-key /boats/gull: this value is ignored, since the node's own key gives \"name\"\n"
            "#/encodes boats #/encodes/boats/gull\n#/encodes/boats/gull name \"gull\"\n");
}

TEST(Nesting, GivesTheKeyToTheMemberOfAUnion) {
  const std::string dialect = dialect_of(R"(
Root: {mapping: {same: {range: Craft, mapKey: id}, each: {range: Craft, mapKey: {Sail: flag, Motor: id}}}}
Craft: {union: [Sail, Motor]}
Sail: {mapping: {id: {}, flag: {}, masts: {mandatory: true}}}
Motor: {mapping: {id: {mandatory: true}, power: {}}})");
  EXPECT_EQ(graph(dialect, "same: {x: {masts: m}, y: {power: p}}"),
            "#/encodes same #/encodes/same/x\n#/encodes same #/encodes/same/y\n#/encodes/same/x id \"x\"\n"
            "#/encodes/same/x masts \"m\"\n#/encodes/same/y id \"y\"\n#/encodes/same/y power \"p\"\n");
  const std::string each = graph(dialect, "each: {x: {masts: m}, y: {}}");
  EXPECT_THAT(each, HasSubstr("#/encodes/each/x flag \"x\"\n"));
  EXPECT_THAT(each, HasSubstr("#/encodes/each/y id \"y\"\n"));
}

}  // namespace
}  // namespace yamlx::test
