#include <gmock/gmock.h>

#include "support/adl.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

const std::string model = R"(Colour: Enumeration; red: Colour; blue: Colour; Colour.Is Sterile = True;
Pet: { legs: Integer } Dog: Pet { barks -> Boolean } rex: Dog;
T: {
  name: String { Max Length = 3 } age: Integer { Minimum = 0 } born: Date; code: { Syntax = /[A-Z]+/ }
  tags: String[]; kind: String = 'x'; sizes: Decimal[] = [1, 2]; mood: String ~= 'ok';
  -> Colour; => Pet; home: { street: String } rule: Regular Expression;
}
German: { T. { Alter! age; Ort: String } })";

std::string model_findings(std::string_view yaml) {
  return adl_findings(model, yaml);
}

TEST(AdlSchema, AcceptsWhatASubtypeCouldAssign) {
  EXPECT_EQ(
      model_findings("{name: Ann, age: 3, born: 2020-01-02, code: AB, tags: [a], kind: x, sizes: [1.0, 2], "
                     "mood: any, Colour: red, home: {street: s}, rule: /a+/}"),
      "");
  EXPECT_EQ(
      model_findings("- {name: null, tags: [], Pet: rex}\n- Pet: [TOP.rex, {legs: 3}, {Super: Dog, barks: "
                     "true}]\n---\n{}\n---\n"),
      "");
}

TEST(AdlSchema, ChecksSyntaxAndParameters) {
  EXPECT_EQ(
      model_findings("- {name: Anna, age: -1}\n- {name: 5, age: '5', born: soon, code: ab, tags: a, home: 1, "
                     "rule: a b}\n- 7"),
      "1:10 length /0/name: expected a length of at most 3, found the string \"Anna\"\n"
      "1:21 minimum /0/age: expected at least 0, found the number -1\n"
      "2:10 wrong-type /1/name: expected a string, found the number 5\n"
      "2:18 wrong-type /1/age: expected an Integer, found the string \"5\"\n"
      "2:29 wrong-type /1/born: expected a Date, found the string \"soon\"\n"
      "2:41 pattern /1/code: expected a match of /[A-Z]+/, found the string \"ab\"\n"
      "2:51 wrong-type /1/tags: expected a sequence, found the string \"a\"\n"
      "2:60 wrong-type /1/home: expected a mapping, found the number 1\n"
      "2:69 bad-pattern /1/rule: a regular expression cannot have white space; write \"\\s\"\n"
      "3:3 wrong-type /2: expected a mapping, found the number 7\n");
}

TEST(AdlSchema, KeepsFinalValues) {
  EXPECT_THAT(model_findings("kind: y"), StartsWith("1:7 final-value /kind: the value \"x\" is final (5:34"));
  for (const char* const yaml : {"sizes: [1]", "sizes: [1, 3]", "sizes: [1, 2, 3]"})
    EXPECT_THAT(model_findings(yaml), HasSubstr("final-value")) << yaml;
}

TEST(AdlSchema, NeedsReferencesToFit) {
  EXPECT_EQ(model_findings("Colour: rex"),
            "1:9 wrong-type /Colour: expected Colour or a subtype of it, found rex\n");
  EXPECT_THAT(
      model_findings("Colour: blu"),
      HasSubstr("1:9 unresolved-reference /Colour: there is no object \"blu\"; did you mean \"blue\"?"));
  EXPECT_THAT(model_findings("Colour: {}"), StartsWith("1:9 sterile"));
  EXPECT_THAT(model_findings("Colour: [red]"), StartsWith("1:9 wrong-type"));
  EXPECT_THAT(model_findings("Pet: [{barks: true}]"), StartsWith("1:8 unknown-key /Pet/0"));
  EXPECT_THAT(model_findings("Pet: [{Super: T}]"), StartsWith("1:15 wrong-type /Pet/0/Super"));
  EXPECT_THAT(model_findings("Pet: [{legs: 1, Super: Dog}]"), HasSubstr("must be the first key"));
}

TEST(AdlSchema, HasTheKeysThatTheAspectSees) {
  EXPECT_EQ(adl_findings(model, "{Alter: 1, Ort: x}", "German"), "");
  EXPECT_THAT(adl_findings(model, "age: 1", "German"), StartsWith("1:1 unknown-key"));
  EXPECT_EQ(model_findings("Alter: {a: [1]}\nnmae: x\nName: y"),
            "1:1 unknown-key: T has no variable \"Alter\"\n2:1 unknown-key: T has no variable \"nmae\"; did "
            "you mean \"name\"?\n"
            "3:1 unknown-key: T has no variable \"Name\"; did you mean \"name\"?\n");
}

}  // namespace
}  // namespace yamlx::test
