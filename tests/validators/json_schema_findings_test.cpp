// What is said about an invalid value, and how often.
#include <gmock/gmock.h>

#include "support/json_schema.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

constexpr std::string_view steps_schema = R"(
oneOf:
  - type: string
  - {type: object, required: [type, run], additionalProperties: false,
     properties: {type: {const: shell}, run: {type: string}, minutes: {type: integer}}}
  - {type: object, required: [type, from, to], additionalProperties: false,
     properties: {type: {const: copy}, from: {type: string}, to: {type: string}, minutes: {type: integer}}})";

TEST(JsonSchemaFindings, SayWhatWasExpectedAndFound) {
  for (
      const auto& [schema, value, finding] : std::initializer_list<std::array<std::string_view, 3>>{
          {"type: [integer, array]", "'8'",
           R"(1:1 wrong-type: expected an integer or a sequence, found the string "8"; its quotes make it a string)"},
          {"type: boolean", "yes",
           R"(1:1 wrong-type: expected a boolean, found the string "yes"; write true or false, or give --yaml-version 1.1)"},
          {"enum: [red, '1', [a]]", "rde",
           R"(1:1 enum: expected one of [red, "1", [a]], found the string "rde"; did you mean "red"?)"},
          {"const: '3.10'", "3.10",
           R"(1:1 enum: expected "3.10", found the number 3.10; in quotes it would be a string)"},
          {"exclusiveMinimum: 0", "0", "1:1 minimum: expected more than 0, found the number 0"},
          {"multipleOf: 5", "7", "1:1 multiple-of: expected a multiple of 5, found the number 7"},
          {"maxLength: 1", "éé", R"(1:1 length: expected at most 1 character, found the string "éé")"},
          {"pattern: ^a", "b", R"(1:1 pattern: expected a match of /^a/, found the string "b")"},
          {"maxItems: 1", "[1, 2]", "1:1 max-items: expected at most 1 item, found 2"},
          {"contains: {const: 1}", "[2]",
           R"(1:1 contains: expected at least 1 item that "contains" accepts, found 0)"},
          {"minProperties: 1", "{}", "1:1 key-count: expected at least 1 key, found 0"},
          {"dependentRequired: {a: [b]}", "a: 1",
           R"(1:1 missing-key: expected the key "b", which "a" needs, found none)"},
          {"{properties: {port: {}}, additionalProperties: false}", "prot: 1",
           R"(1:1 unknown-key /prot: expected one of [port] as a key, found "prot"; did you mean "port"?)"},
          {"{allOf: [{properties: {port: {}}}], unevaluatedProperties: false}", "prot: 1",
           R"(1:1 unknown-key /prot: expected one of [port] as a key, found "prot"; did you mean "port"?)"},
          {"{anyOf: [{required: [a], properties: {b: {}}}, true], unevaluatedProperties: false}", "b: 1",
           R"(1:1 unknown-key /b: expected one of [b] as a key, found "b")"
           "; only a subschema that does not apply here lists it"},
          {"propertyNames: {maxLength: 1}", "a/b: 1",
           R"(1:1 length /a~1b: expected at most 1 character, found the string "a/b")"},
          {"items: false", "[1]", "1:2 forbidden /0: expected no value here, found the number 1"},
          {"not: {required: [a]}", "a: 1",
           R"(1:1 forbidden: expected a mapping without the key "a", found a mapping)"},
          {"oneOf: [{minimum: 1}, {maximum: 3}]", "2",
           R"(1:1 several-members: expected just one alternative of "oneOf" to fit, found 2)"},
          {"oneOf: [{required: [a]}, {required: [b]}]", "{a: 1, b: 1}",
           "1:1 several-members: expected just one of the keys [a, b], found 2"},
      }) {
    EXPECT_EQ(json_schema_findings(schema, value), std::string(finding) + "\n");
  }
}

TEST(JsonSchemaFindings, PointAtTheSchemaAndTheWayOfTheValue) {
  EXPECT_EQ(json_schema_findings("items:\n  maximum: 1", "@@for(n, [1, 2]) *n", {.shows_notes = true}),
            "1:14 maximum /1: expected at most 1, found the number 2 (2:3 the schema's \"maximum\" is here)"
            " (1:18 by way of this alias) (1:1 in turn 2 of this @@for)\n");
  EXPECT_EQ(json_schema_findings("properties: {b: {maximum: 1}}", "a: &x 2\nb: *x"),
            "1:7 maximum /b: expected at most 1, found the number 2 (2:4 by way of this alias)\n");
}

TEST(JsonSchemaFindings, OfAUnionAreOneAboutTheBranchThatWasMeant) {
  EXPECT_EQ(json_schema_findings(steps_schema, "{from: a, to: b, minutes: soon, type: copy}"),
            "1:27 wrong-type /minutes: expected an integer, found the string \"soon\"\n");
  EXPECT_EQ(json_schema_findings(steps_schema, "{run: a, minutes: 1, type: copy}"),
            "1:2 unknown-key /run: expected one of [type, from, to, minutes] as a key, found \"run\"\n");
  EXPECT_EQ(json_schema_findings(steps_schema, "{from: a, to: b}"),
            "1:1 missing-key: expected the key \"type\", found none\n");
  EXPECT_THAT(json_schema_findings(steps_schema, "{type: copy, form: a, to: b}", {.shows_notes = true}),
              testing::EndsWith("(2:1 no alternative of this \"oneOf\" fits; the error is about the closest)"
                                " (1:1 also for that alternative: expected the key \"from\", found none)\n"));
}

TEST(JsonSchemaFindings, OfAUnionNameAllThatWouldDoIfNoBranchIsCloser) {
  EXPECT_EQ(
      json_schema_findings(steps_schema, "{from: a, to: b, type: cpy}"),
      "1:24 enum /type: expected one of [copy, shell], found the string \"cpy\"; did you mean \"copy\"?\n");
  EXPECT_EQ(json_schema_findings(steps_schema, "[]"),
            "1:1 wrong-type: expected a string or a mapping, found a sequence\n");
  EXPECT_EQ(json_schema_findings("oneOf: [{required: [a]}, {required: [b]}]", "{}"),
            "1:1 missing-key: expected the key \"a\", or the key \"b\", found none\n");
  EXPECT_EQ(json_schema_findings("anyOf: [{type: 'null'}, {type: integer, minimum: 1}]", "0"),
            "1:1 minimum: expected at least 1, or null, found the number 0\n");
}

TEST(JsonSchemaFindings, DoNotRepeatOrCauseEachOther) {
  const auto count = [](std::string_view schema, std::string_view value) {
    return std::ranges::count(json_schema_findings(schema, value), '\n');
  };
  EXPECT_EQ(count("{type: object, required: [a], allOf: [{type: object}, {enum: [{}]}]}", "1"), 1);
  EXPECT_EQ(count("allOf: [{properties: {a: {type: string}}}, {properties: {a: {type: string}}}]", "a: 1"),
            1);
  EXPECT_EQ(count("{anyOf: [{properties: {a: false, b: {}}}, {required: [c]}], unevaluatedProperties: false}",
                  "{a: 1, b: 1}"),
            1);
}

TEST(JsonSchemaFindings, AreAllReportedOnceABranchIsCertain) {
  const auto count = [](std::string_view schema, std::size_t faults) {
    return std::ranges::count(json_schema_findings(schema, "list: [" + repeat("1, ", faults) + "]\nlast: 1"),
                              '\n');
  };
  const std::string words = "{properties: {list: {items: {type: string}}}}";
  EXPECT_EQ(count("anyOf: [{type: 'null'}, " + words + "]", 1500), 1500);
  const std::string conditional = "{if: {required: [last]}, then: " + words + "}";
  EXPECT_EQ(count(conditional, 3), 3);
  EXPECT_THAT(json_schema_findings(conditional, "list: [" + repeat("1, ", 1500) + "]\nlast: 1"),
              testing::EndsWith(
                  "1:3008 limit /list/1000: from here on, this value has more faults than could be kept "
                  "until it was known that they matter\n"));
}

}  // namespace
}  // namespace yamlx::test
