#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/graph.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

/// The class of the root, or else all that is said.
std::string read_as(const std::string& dialect, const std::string& instance) {
  std::string found = graph(dialect, instance);
  const std::size_t type = found.find("#/encodes a ");
  if (!found.starts_with('#') || type == std::string::npos) return found;
  return found.substr(type + 12, found.find('\n', type) - type - 12);
}

std::string tickets(bool needs_seat, bool needs_zone) {
  return dialect_of(fmt::format(R"(
Root: {{classTerm: t.Ticket, union: [Train, Tram]}}
Train: {{classTerm: t.Train, mapping: {{seat: {{mandatory: {}, range: integer}}, fare: {{mandatory: true}}}}}}
Tram: {{classTerm: t.Tram, mapping: {{zone: {{mandatory: {}}}, fare: {{mandatory: true}}}}}})",
                                needs_seat, needs_zone));
}

TEST(Union, InfersTheMemberThatKnowsEveryKeyAndHasItsMandatoryOnes) {
  EXPECT_EQ(read_as(tickets(true, true), "{seat: 1, fare: 2}"), "Train");
  EXPECT_EQ(read_as(tickets(true, true), "{fare: 2, x-note: 1, zone: 1}"), "Tram");
  EXPECT_EQ(read_as(tickets(true, false), "{fare: 2}"), "Tram");
  EXPECT_EQ(read_as(tickets(false, false), "{seat: 1, fare: 2}"), "Train");
  EXPECT_THAT(findings(tickets(true, true), "{seat: x, fare: 2}"), StartsWith("1:8 wrong-type /seat"));
  EXPECT_EQ(findings(tickets(false, false), "{fare: 2}"),
            "1:1 several-members: this fits both Train and Tram; it needs a key that only one of them has\n");
}

TEST(Union, FailsWithOneFindingAboutTheClosestMember) {
  EXPECT_THAT(findings(tickets(true, true), "{zones: 1, fare: 2}"),
              HasSubstr("Tram, which has no key \"zones\"; did you mean"));
  EXPECT_EQ(
      findings(tickets(true, true), "{zone: 1, fair: 2, late: 3}"),
      "1:11 no-member /fair: this fits no member of Root; the closest is Tram, which has no key \"fair\"\n");
  EXPECT_EQ(
      findings(tickets(true, true), "{zone: 1, fare: }"),
      "1:1 no-member: this fits no member of Root; the closest is Tram, which needs the key \"fare\"\n");
}

const std::string post = dialect_of(R"(
Root:
  mapping:
    items: {range: [Card, Box], allowMultiple: true, typeDiscriminatorName: is, typeDiscriminator: {card: Card, box: Box}}
    one: {range: Mail}
    either: {range: [Mail, Pallet]}
Mail: {union: [Card, Box], typeDiscriminatorName: is, typeDiscriminator: {card: Card, box: Box}}
Card: {classTerm: t.Card, mapping: {to: {}}}
Box: {classTerm: t.Box, mapping: {to: {}, holds: {range: Mail, allowMultiple: true}, tags: {allowMultiple: true, range: integer}}}
Pallet: {classTerm: t.Pallet, mapping: {tons: {mandatory: true}, tags: {allowMultiple: true, range: integer}}})");

TEST(Union, TakesTheMemberThatTheDiscriminatorNames) {
  EXPECT_EQ(graph(post, "{items: [{is: box}, {to: me, is: card}], one: {is: card}, either: {is: box}}"),
            "#/encodes either #/encodes/either\n#/encodes items #/encodes/items/0\n#/encodes items "
            "#/encodes/items/1\n"
            "#/encodes one #/encodes/one\n#/encodes/either a Box\n#/encodes/items/0 a Box\n#/encodes/items/1 "
            "a Card\n"
            "#/encodes/items/1 to \"me\"\n#/encodes/one a Card\n");
  EXPECT_EQ(findings(post, "items:\n- {is: bax}\n- {to: me}\n- {is: card, holds: []}\none:"),
            "2:8 no-member /items/0/is: expected one of [box, card], found the string \"bax\"; did you mean "
            "\"box\"?\n"
            "3:3 missing-key /items/1: expected one of [box, card] for the discriminator \"is\", found none\n"
            "4:14 unknown-key /items/2/holds: unknown key \"holds\" in Card\n"
            "5:5 wrong-type /one: expected a mapping, found null\n");
}

TEST(Union, BlamesTheDiscriminatorOfAUnionInIt) {
  EXPECT_THAT(findings(post, "either: {is: bag, tons: 1}"), StartsWith("1:14 no-member /either/is"));
  EXPECT_THAT(findings(post, "either: {is: bag, to: me}"),
              StartsWith("1:14 no-member /either/is: expected one of [box, card]"));
  EXPECT_THAT(findings(post, "either: {to: me}"),
              StartsWith("1:9 missing-key /either: expected one of [box, card]"));
}

TEST(Union, ReadsALargeNodeAlikeWhereverItsDiscriminatorIs) {
  const std::string tags = "tags: [" + repeat("1, ", 30'000) + "x]";
  const std::string inner_first = "holds: [{is: card}, {is: box, " + tags + "}, {is: card}]";
  const std::string inner_last = "holds: [{is: card}, {" + tags + ", is: box}, {is: card}]";
  const Scene tight{.limits = {.memory = 16384}};
  const std::string expected = graph(post, "one: {is: box, " + inner_first + "}");
  for (const std::string& entries : {"is: box, " + inner_first, "is: box, " + inner_last,
                                     inner_first + ", is: box", inner_last + ", is: box"}) {
    EXPECT_TRUE(graph(post, "one: {" + entries + "}", tight) == expected);
    EXPECT_THAT(findings(post, "one: {" + entries + "}", tight),
                testing::MatchesRegex("1:[0-9]+ wrong-type /one/holds/1/tags/30000: [^\n]*\n"));
  }
  EXPECT_THAT(findings(post, "either: {" + tags + ", tons: 1}"), HasSubstr("wrong-type /either/tags/30000"));
}

const std::string shapes = R"(
Round: {classTerm: t.Round, mapping: {radius: {mandatory: true, range: integer, minimum: 1}}}
Dot: {classTerm: t.Dot, mapping: {radius: {range: integer, maximum: 0}}}
Label: {classTerm: t.Label, mapping: {text: {}}}
IsRed: {mapping: {colour: {mandatory: true, enum: [red]}}}
Red: {classTerm: t.Red, mapping: {colour: {propertyTerm: t.warm}}}
Other: {classTerm: t.Other, mapping: {colour: {propertyTerm: t.cold}}}
Colour: {conditional: {if: IsRed, then: Red, else: Other}}
Shape: {oneOf: [Round, Dot, Label]}
)";

TEST(Conditional, ReadsANodeWithTheBranchThatItsValuesChoose) {
  const std::string dialect = dialect_of(shapes + "Root: Colour");
  EXPECT_EQ(graph(dialect, "colour: red"), "#/encodes a Red\n#/encodes warm \"red\"\n");
  EXPECT_EQ(graph(dialect, "colour: blue"), "#/encodes a Other\n#/encodes cold \"blue\"\n");
  EXPECT_EQ(findings(dialect, "{colour: red, size: 1}"),
            "1:15 unknown-key /size: unknown key \"size\" in Red\n");
}

TEST(OneOf, TakesTheFirstMemberThatIsSatisfied) {
  const std::string dialect = dialect_of(shapes + "Root: Shape\nTwo: {oneOf: [Round, IsRed]}");
  EXPECT_EQ(read_as(dialect, "radius: 2"), "Round");
  EXPECT_EQ(read_as(dialect, "radius: 0"), "Dot");
  EXPECT_EQ(read_as(dialect, "text: hi"), "Label");
  EXPECT_EQ(
      findings(dialect_of(shapes + "Root: {oneOf: [IsRed, Round]}"), "radius: 0"),
      "1:9 no-member /radius: this satisfies no member of Root; for the closest, Round: expected at least 1, "
      "found the number 0\n");
}

TEST(AllOf, ReadsANodeWithTheMappingThatHasThoseComponents) {
  const std::string dialect = dialect_of(shapes + R"(
Root: {classTerm: t.Any, allOf: [Shape, Colour], mapping: {id: {}}}
RedDisc: {classTerm: t.RedDisc, components: [Red, Round, Root], extends: [Red, Round, Root]})");
  EXPECT_EQ(read_as(dialect, "{radius: 1, colour: red, id: x}"), "RedDisc");
  EXPECT_EQ(
      graph(dialect, "{radius: 0, colour: blue, id: x}"),
      "#/encodes a Any\n#/encodes cold \"blue\"\n#/encodes id \"x\"\n#/encodes radius \"0\"^^integer\n");
}

TEST(AllOf, HoldsAKeyToEveryMemberThatHasIt) {
  const std::string dialect =
      dialect_of(shapes + "Root: {allOf: [Loose, Round]}\nLoose: {mapping: {radius: {range: integer}}}");
  EXPECT_EQ(findings(dialect, "radius: 1"), "");
  EXPECT_EQ(findings(dialect, "radius: 0"), "1:9 minimum /radius: expected at least 1, found the number 0\n");
  EXPECT_THAT(findings(dialect, "{}"), StartsWith("1:1 missing-key"));
}

TEST(OneOf, BlamesTheMemberThatKnowsTheKeys) {
  EXPECT_THAT(findings(dialect_of(shapes + "Root: {oneOf: [Label, Dot]}"), "radius: x"),
              HasSubstr("for the closest, Dot: expected an integer"));
}

TEST(OneOf, TakesPolynomialTimeWhenItIsNested) {
  const std::string dialect = dialect_of(R"(
Root: {oneOf: [Left, Right]}
Left: {mapping: {next: {range: Root}, side: {enum: [l]}}}
Right: {mapping: {next: {range: Root}, side: {enum: [r]}}})");
  const auto nested = [](std::size_t depth, const std::string& last) {
    return repeat("{side: r, next: ", depth) + last + repeat("}", depth);
  };
  EXPECT_EQ(findings(dialect, nested(100, "{}")), "");
  EXPECT_THAT(
      findings(dialect, nested(100, "{side: x}")),
      testing::MatchesRegex(
          "1:[0-9]+ no-member (/next){100}/side: this satisfies no [^\n]*found the string \"x\"[^\n]*\n"));
  EXPECT_THAT(findings(dialect, nested(900, "{}")),
              HasSubstr(" limit: choices of a node mapping are nested deeper than 500 levels"));
}

TEST(AnyNode, IsReadWithTheMappingThatItNames) {
  const std::string dialect = dialect_of("Root: {mapping: {plugin: {range: anyNode}}}");
  const Scene scene{.files = {{"far",
                               "#%Dialect 1.0\ndialect: Far\nversion: 2\nnodeMappings: {Pump: {mapping: "
                               "{bar: {range: integer}}}}\n"
                               "documents: {fragments: {encodes: {Pump: Pump}}}"},
                              {"pump", "#%Pump / Far 2 | <far>\nbar: 3"}}};
  EXPECT_EQ(graph(dialect, "plugin: {bar: 2, $dialect: 'far#/declarations/Pump'}", scene),
            "#/encodes plugin #/encodes/plugin\n#/encodes/plugin bar \"2\"^^integer\n");
  EXPECT_EQ(graph(dialect, "plugin: !include pump", scene),
            "#/encodes plugin pump#/encodes\npump#/encodes bar \"3\"^^integer\n");
  EXPECT_THAT(findings(dialect, "plugin: {bar: x, $dialect: 'far#/declarations/Pump'}", scene),
              StartsWith("1:15 wrong-type /plugin/bar"));
  EXPECT_THAT(findings(dialect, "plugin: {bar: 2}", scene), StartsWith("1:9 missing-key /plugin"));
  EXPECT_THAT(findings(dialect, "plugin: {$dialect: far}", scene),
              StartsWith("1:20 wrong-type /plugin/$dialect"));
  EXPECT_THAT(findings(dialect, "plugin: {$dialect: 'far#/declarations/Pomp'}", scene),
              HasSubstr("did you mean \"#/declarations/Pump\""));
}

}  // namespace
}  // namespace yamlx::test
