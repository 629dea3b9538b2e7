// What schemas mean. json_schema_properties_test.cpp covers how their keywords combine.
#include "support/json_schema.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;
using Draft = JsonSchemaOptions::Draft;

/// One letter for each value: "y" if it is valid, "n" if not, and "?" if that cannot be told.
std::string verdicts(std::string_view schema, std::initializer_list<std::string_view> values,
                     const JsonSchemaScene& scene = {}) {
  std::string letters;
  for (const std::string_view value : values) {
    const std::string findings = json_schema_findings(schema, value, scene);
    const char failure = findings.find("cannot run") == std::string::npos ? 'n' : '?';
    letters += findings.empty() ? 'y' : failure;
  }
  return letters;
}

JsonSchemaScene in_draft(Draft draft) {
  return {.options = {.draft = draft}};
}

TEST(JsonSchemaNumbers, AreExact) {
  EXPECT_EQ(verdicts("multipleOf: 0.01", {"19.99", "0.075", "1e308", "0", ".inf"}), "ynyyn");
  EXPECT_EQ(verdicts("multipleOf: 123456789012345678901234567890",
                     {"246913578024691357802469135780", "246913578024691357802469135781"}),
            "yn");
  EXPECT_EQ(verdicts("maximum: 9007199254740992", {"9007199254740992", "9007199254740993", "0x10", ".nan"}),
            "ynyn");
  EXPECT_EQ(verdicts("const: [1, {a: 0, b: 100}]", {"[1.0, {b: 1e2, a: -0}]", "[true, {a: 0, b: 100}]"}),
            "yn");
}

TEST(JsonSchemaDrafts, DifferAsTheySay) {
  EXPECT_EQ(verdicts("type: integer", {"1.0", "1.5"}), "yn");
  EXPECT_EQ(verdicts("type: integer", {"1.0"}, in_draft(Draft::V4)), "n");
  EXPECT_EQ(verdicts("{minimum: 1, exclusiveMinimum: true}", {"1", "2"}, in_draft(Draft::V4)), "ny");
  EXPECT_EQ(verdicts("{type: integer, const: 1}", {"2"}, in_draft(Draft::V4)), "y");
  const std::string beside = "{$ref: '#/$defs/any', type: string, $defs: {any: {}}}";
  EXPECT_EQ(verdicts(beside, {"1"}, in_draft(Draft::V7)) + verdicts(beside, {"1"}), "yn");
  const std::string contains = "{contains: {const: 1}, unevaluatedItems: false}";
  EXPECT_EQ(verdicts(contains, {"[1]"}, in_draft(Draft::V2019_09)) + verdicts(contains, {"[1]"}), "ny");
  EXPECT_EQ(verdicts("{items: [{type: string}], additionalItems: false}", {"[a]", "[1]", "[a, b]"}), "ynn");
  EXPECT_EQ(verdicts("dependencies: {a: [b], c: {required: [d]}}", {"{a: 1}", "{c: 1}", "{a: 1, b: 1}"}),
            "nny");
}

TEST(JsonSchemaDrafts, CannotHaveBothFormsOfATuple) {
  EXPECT_EQ(verdicts("{prefixItems: [{type: string}], items: [true]}", {"[1]"}), "?");
}

TEST(JsonSchemaDrafts, AreNamedInAnySpelling) {
  EXPECT_EQ(verdicts("{$schema: 'https://json-schema.org/draft-04/schema', type: integer}", {"1.0"}), "n");
  EXPECT_EQ(verdicts("{$schema: 'http://json-schema.org/schema#', type: integer}", {"1.0"}), "y");
  EXPECT_THAT(json_schema_findings("{$schema: 'http://json-schema.org/draft-03/schema#'}", "1"),
              HasSubstr("draft 3 is not supported"));
  EXPECT_THAT(json_schema_findings("{$schema: 'http://t/absent', type: integer}", "1"),
              HasSubstr("the meta-schema is unknown"));
}

TEST(JsonSchemaVocabularies, TurnKeywordsOffAndOn) {
  const auto with = [](std::string_view vocabulary) {
    return JsonSchemaScene{.files = {{"meta", fmt::format("$vocabulary: {{'{}': true}}", vocabulary)}}};
  };
  const std::string schema = "{$schema: 'http://t/meta', maxLength: 1, format: ipv4}";
  EXPECT_EQ(verdicts(schema, {"x", "1.2.3.4"},
                     with("https://json-schema.org/draft/2020-12/vocab/format-assertion")),
            "ny");
  EXPECT_EQ(
      verdicts(schema, {"x", "1.2.3.4"}, with("https://json-schema.org/draft/2020-12/vocab/validation")),
      "yn");
  EXPECT_THAT(json_schema_findings(schema, "x", with("urn:own")), HasSubstr("unknown vocabulary <urn:own>"));
}

TEST(JsonSchemaReferences, FindPointersAnchorsAndIds) {
  const std::string schema = R"(
$id: http://t/root
properties:
  pointer: {$ref: '#/other/a~1b%20c/0'}
  anchor: {$ref: '#word'}
  id: {$ref: inner}
  file: {$ref: 'file#/definitions/old'}
  meta: {$ref: 'http://json-schema.org/draft-07/schema#/definitions/nonNegativeInteger'}
other: {a/b c: [{type: boolean}]}
$defs: {a: {$anchor: word, type: string}, b: {$id: inner, type: array}})";
  const JsonSchemaScene scene{
      .files = {
          {"file",
           "{$schema: 'http://json-schema.org/draft-04/schema#', definitions: {old: {type: integer}}}"}}};
  EXPECT_EQ(verdicts(schema,
                     {"{pointer: true, anchor: a, id: [], file: 1, meta: 0}", "pointer: 1", "anchor: 1",
                      "id: 1", "file: 1.0", "meta: -1"},
                     scene),
            "ynnnnn");
}

TEST(JsonSchemaReferences, ThatAreDynamicDependOnTheWay) {
  const JsonSchemaScene scene{
      .files = {{"list", "{items: {$dynamicRef: '#item'}, $defs: {any: {$dynamicAnchor: item}}}"},
                {"words", "{$ref: list, $defs: {word: {$dynamicAnchor: item, type: string}}}"},
                {"tree", "{$recursiveAnchor: true, properties: {child: {$recursiveRef: '#'}}}"}}};
  EXPECT_EQ(verdicts("oneOf: [{$ref: list}, {$ref: words}]", {"[1]", "[a]"}, scene), "yn");
  EXPECT_EQ(
      verdicts(
          "{$schema: 'https://json-schema.org/draft/2019-09/schema', $recursiveAnchor: true, $ref: tree, "
          "unevaluatedProperties: false}",
          {"child: {child: {}}", "child: {other: 1}"}, scene),
      "yn");
}

TEST(JsonSchemaFlaws, AreErrorsWhereTheVerdictDependsOnThem) {
  EXPECT_THAT(json_schema_findings("allOf: [{$ref: '#'}]", "1"),
              StartsWith("cannot run: 1:16 bad-schema: this leads back"));
  EXPECT_THAT(json_schema_findings("{$ref: '#/$defs/jbo', $defs: {job: {}}}", "1"),
              HasSubstr(R"(has nothing at "#/$defs/jbo"; did you mean "job"?)"));
  EXPECT_THAT(json_schema_findings("type: strng", "1"), HasSubstr(R"(did you mean "string"?)"));
  for (const std::string_view flaw :
       {"{$ref: absent}", "{pattern: (}", "{minimum: x}", "{$ref: '#/$defs/loop'}"}) {
    const auto in = [flaw](std::string schema) {
      return schema.replace(schema.find('X'), 1, flaw) + "\n$defs: {loop: {$ref: '#/$defs/loop'}}";
    };
    EXPECT_EQ(verdicts(in("properties: {a: X}"), {"b: 1", "a: 1"}), "y?") << flaw;
    EXPECT_EQ(verdicts(in("anyOf: [X, {type: string}]"), {"a", "1"}), "y?") << flaw;
    EXPECT_EQ(verdicts(in("oneOf: [X, {type: string}]"), {"a"}), "?") << flaw;
    EXPECT_EQ(verdicts(in("if: {required: [a]}\nthen: {properties: {b: X}}"), {"b: 1", "{b: 1, a: 1}"}), "y?")
        << flaw;
    EXPECT_EQ(
        verdicts(in("not: X"), {"1"}) + verdicts(in("contains: X"), {"[1]"}) + verdicts(in("if: X"), {"1"}),
        "???");
    EXPECT_EQ(verdicts(in("anyOf: [X, true]\nunevaluatedProperties: false"), {"a: 1"}), "?") << flaw;
  }
}

TEST(JsonSchemaFlaws, ThatAreMerelyUntidyGetWarnings) {
  EXPECT_THAT(json_schema_findings(R"({"type": "array", "type": "string"})", "a"),
              HasSubstr("the last value counts"));
  EXPECT_THAT(json_schema_findings("{type: string, required: true}", "a"),
              HasSubstr("is of draft 3, and is ignored"));
  EXPECT_THAT(json_schema_findings("definitions: {a: false}", "a"), HasSubstr("accepts every document"));
}

TEST(JsonSchemaKeys, CountAsTheyAreWritten) {
  EXPECT_EQ(verdicts("{propertyNames: {enum: ['0x10', '~']}}", {"{0x10: a, ~: b}", "16: a"}), "yn");
  EXPECT_THAT(json_schema_findings("type: object", "[a]: 1"), HasSubstr("not-json"));
  std::string keys;
  for (int key = 0; key < 100; ++key) keys += fmt::format("k{}, ", key);
  EXPECT_EQ(
      verdicts("required: [" + keys + "]", {"{" + keys + "}", "{" + keys.substr(0, keys.size() - 5) + "}"}),
      "yn");
}

TEST(JsonSchemaFormats, AreAssertedUpToDraft7OrOnRequest) {
  using Formats = JsonSchemaOptions::Formats;
  EXPECT_EQ(verdicts("format: date", {"x"}) + verdicts("format: date", {"x", "1"}, in_draft(Draft::V7)),
            "yny");
  EXPECT_EQ(verdicts("format: date", {"x"}, {.options = {Draft::V7, Formats::Ignore}}), "y");
  EXPECT_EQ(verdicts("format: unheard-of", {"x"}, in_draft(Draft::V7)), "y");
}

TEST(JsonSchemaFormats, FollowTheirStandards) {
  struct Case {
    std::string_view format;
    std::vector<std::string_view> valid;
    std::vector<std::string_view> invalid;
  };
  const std::vector<Case> cases{
      {"date", {"2024-02-29"}, {"2023-02-29", "2024-2-9", "2024-02-29Z"}},
      {"time", {"13:05:00.5+01:00", "00:59:60+01:00"}, {"13:05:00", "13:05:60Z", "24:00:00Z", "13:05:00.Z"}},
      {"date-time",
       {"2024-02-29t13:05:00z"},
       {"2024-02-29 13:05:00Z", "2024-02-30T13:05:00Z", "2024-02-29T"}},
      {"duration", {"P1DT12H", "P3W", "PT5M6S"}, {"P", "P1DT", "P1Y3D", "PT1.5S", "P1W1D"}},
      {"email",
       {"a.b+c@example.org", R"("a b"@[IPv6:::2])"},
       {"a..b@example.org", "é@example.org", "a@b_c", "a"}},
      {"idn-email", {"é@bücher.example"}, {"é@-b", "é"}},
      {"hostname", {"a-1.example", "xn--bcher-kva.example"}, {"bücher.example", "a_b", "a.", "xn--a", ""}},
      {"idn-hostname", {"bücher.example", "שלום.example"}, {"a·b", "1a.שלום", "☃.example"}},
      {"ipv4", {"10.0.0.1"}, {"10.0.0.01", "10.0.0", "10.0.0.256"}},
      {"ipv6", {"fd00::1", "::ffff:10.0.0.1"}, {"fd00::1::2", "fd00::1%eth0"}},
      {"uri",
       {"https://u:p@[fd00::1]:80/a%20b?c#d", "urn:a:b"},
       {"/a", "https://a/b c", "https://a/é", "https://a:x/", "a:%z"}},
      {"uri-reference", {"../a?b", ""}, {"a#b#c", "1a:b"}},
      {"iri", {"https://a/é"}, {"é"}},
      {"iri-reference", {"é"}, {"a\\é"}},
      {"uri-template", {"/a{/b,c*}{?d:12}"}, {"{a", "{a:0}", "{}", "a}"}},
      {"uuid", {"123e4567-E89B-12d3-a456-426614174000"}, {"123e4567e89b12d3a456426614174000"}},
      {"json-pointer", {"", "/a~1b/0"}, {"a", "/a~"}},
      {"relative-json-pointer", {"0#", "12/a"}, {"/a", "01"}},
      {"regex",
       {R"((?<!a+)\d{2,}[\w-.])"},
       {"(a", "a**", "(?i)a", "(?P<a>b)", "[b-a]", R"(\p{Nothing})", R"((a)\2)"}},
  };
  for (const auto& [format, valid, invalid] : cases) {
    const auto check = [schema = fmt::format("format: {}", format)](std::string_view text) {
      return json_schema_findings(schema, fmt::format("'{}'", text), in_draft(Draft::V7));
    };
    for (const std::string_view text : valid) EXPECT_THAT(check(text), IsEmpty()) << format;
    for (const std::string_view text : invalid)
      EXPECT_THAT(check(text), StartsWith("1:1 format")) << format << text;
  }
}

TEST(JsonSchemaPatterns, AreThoseOfEcmaScript) {
  EXPECT_EQ(verdicts(R"(pattern: ^\d\w\s$)", {R"("1a\u00A0")", R"("٣a ")", R"("1é ")", R"("1a \n")"}),
            "ynnn");
  EXPECT_EQ(verdicts(R"(pattern: ^.\u{1F600}\uD83D\uDE00$)", {"😀😀😀", R"("\u2028😀😀")"}), "yn");
  EXPECT_EQ(verdicts(R"(pattern: ^\p{Lowercase_Letter}\p{Script=Greek}[^]$)", {"éαx", "Éαx"}), "yn");
  EXPECT_EQ(verdicts(R"(pattern: ^(?:(?<$x>a)|b)\k<$x>c$)", {"aac", "bc", "ac"}), "yyn");
  EXPECT_EQ(verdicts(R"(pattern: ^((.|\n)a?){2,2000}b$)", {"xyab", "xb", R"("\n\nb")"}), "yny");
  EXPECT_EQ(verdicts(R"(pattern: (?i)\A[[:alpha:]]x{,2}\z)", {"aX{,2}", "ax"}), "yn");
}

TEST(JsonSchemaUnions, ThatNestShareTheirWork) {
  std::string schema = "$ref: '#/$defs/d0'\n$defs:\n  d100: {properties: {a: {type: string}}}\n";
  for (int depth = 0; depth < 100; ++depth)
    schema += fmt::format("  d{0}: {{{2}: [{{$ref: '#/$defs/d{1}'}}, {{$ref: '#/$defs/d{1}'}}]}}\n", depth,
                          depth + 1, depth % 2 == 0 ? "anyOf" : "allOf");
  EXPECT_EQ(json_schema_findings(schema, "a: 1"),
            "1:4 wrong-type /a: expected a string, found the number 1; in quotes it would be a string\n");
}

// The state after each key is the set of the last twelve depths that had an "a", so there are thousands.
TEST(JsonSchemaPlans, AreDroppedWhenThereAreTooMany) {
  std::string schema =
      "properties: {a: {allOf: [{$ref: '#'}, {$ref: '#/$defs/d0'}]}, b: {$ref: '#'}}\n$defs:\n";
  for (int depth = 0; depth < 12; ++depth)
    schema += fmt::format("  d{}: {{additionalProperties: {{$ref: '#/$defs/d{}'}}}}\n", depth, depth + 1);
  schema += "  d12: {type: object}";
  std::string tree = "0";
  for (int depth = 0; depth < 12; ++depth) tree = fmt::format("{{a: {0}, b: {0}}}", tree);
  const std::string findings =
      json_schema_findings(schema, "{b: " + tree + ", a: " + repeat("{b: ", 12) + "0" + repeat("}", 13),
                           {.limits = {.memory = 0}});
  EXPECT_THAT(findings, testing::MatchesRegex("1:[0-9]+ wrong-type /a(/b){12}: [^\n]*\n"));
}

TEST(JsonSchemaUniqueItems, FindsARepeatInALongArrayAtAnyBudget) {
  std::string items;
  for (int item = 0; item < 3000; ++item) items += fmt::format("- {{n: {}, m: [a]}}\n", item);
  for (const std::uint64_t memory : {std::uint64_t{0}, mebibyte}) {
    EXPECT_EQ(json_schema_findings("uniqueItems: true", items + "- {m: [a], n: 2e3}",
                                   {.limits = {.memory = memory}}),
              "3001:3 repeated-item /3000: expected items that differ, found a repeat of item 2000\n");
  }
}

TEST(JsonSchemaReview, ReportsEveryFaultOnce) {
  EXPECT_THAT(
      json_schema_problems(R"(
properties:
  a: {type: strng, minLength: -1}
  b: {pattern: '[', requried: [c]}
  c: {$ref: '#/$defs/absent'}
  d: 3
$defs: {loop: {not: {$ref: '#/$defs/loop'}}})"),
      testing::MatchesRegex(
          "3:13 enum /properties/a/type: [^\n]*did you mean \"string\"\\?\n"
          "3:31 minimum [^\n]*\n4:16 bad-pattern[^\n]*\n4:21 not-checked[^\n]*did you mean \"required\"\\?\n"
          "5:13 unresolved-reference[^\n]*\n6:6 wrong-type [^\n]*\n7:28 bad-schema[^\n]*\n"));
  EXPECT_THAT(json_schema_problems("{$ref: '#/definitions/a', minimum: 1, definitions: {a: {if: {}}}}",
                                   in_draft(Draft::V6)),
              testing::AllOf(HasSubstr(R"("minimum" is ignored beside "$ref")"),
                             HasSubstr(R"("if" is ignored under)")));
  EXPECT_THAT(json_schema_problems("{title: a, x-own: 1, properties: {type: {enum: [a]}}}"), IsEmpty());
}

}  // namespace
}  // namespace yamlx::test
