#include <gmock/gmock.h>
#include <rapidcheck/Assertions.h>

#include "support/random_yaml.hpp"
#include "yamlx/pipeline.hpp"

namespace yamlx::test {
namespace {

/// Each warning's code on a line, and then the output; or the error's place, code and message.
std::string converted_with(const Options& options, std::string_view yaml, Format format) {
  TextSource source(yaml, "a.yaml");
  TextSink sink;
  std::string warnings;
  try {
    convert(source, sink, format, options,
            [&warnings](const Finding& finding) { warnings += finding.code + "\n"; });
  } catch (const Failure& failure) {
    const Finding& error = failure.finding();
    return std::to_string(error.line) + ":" + std::to_string(error.column) + " " + error.code + ": " +
           error.message;
  }
  return warnings + sink.text();
}

std::string reshaped(const ReshapeOptions& reshape, std::string_view yaml, Format format = Format::Yaml) {
  return converted_with({.reshape = reshape}, yaml, format);
}

TEST(Select, FollowsKeysIndexesAndWildcards) {
  const std::string_view yaml = "{a/b: [x, {~: y}], '*': 1, 0x10: z, m: {'0': w}}";
  for (const auto& [path, matches] : {std::pair("/a~1b/0", "\"x\"\n"),
                                      {"/a~1b/1/~0", "\"y\"\n"},
                                      {"/16", "\"z\"\n"},
                                      {"/*/0", "\"x\"\n\"w\"\n"},
                                      {"/a~1b/01", "no-match\n"},
                                      {"/m/0/x", "no-match\n"}})
    EXPECT_EQ(reshaped({.select = path}, yaml, Format::Json), matches) << path;
  for (const char* const wrong : {".items[]", "items", "/a~b"})
    EXPECT_THAT(reshaped({.select = wrong}, yaml), testing::HasSubstr("is no JSON Pointer")) << wrong;
}

TEST(Select, GivesDocumentsThatStandAloneWithTheirComments) {
  EXPECT_EQ(reshaped({.select = "/items/*"},
                     "# top\nbase: &b {os: !t x}\nitems:\n  # first\n  - <<: *b\n    n: 1  # one\n  - *b  # "
                     "two\n  # third\n  - |\n    text\n  -\n"),
            "# first\nn: 1  # one\nos: !t x\n--- {os: !t x}  # two\n---\n# third\n|\n  text\n--- null\n");
  EXPECT_EQ(reshaped({.select = "/b"}, "a: 1  # of a\n# of b\nb:  # beside b\n  c: 2\nd: 3\n"),
            "# of b\n# beside b\nc: 2\n");
}

TEST(Select, RepeatsDirectivesAndDropsTheHeader) {
  EXPECT_EQ(reshaped({.select = "/*"}, "#%Fleet 1.0\n%YAML 1.1\n--- [no, 010]\n"),
            "%YAML 1.1\n--- no\n...\n%YAML 1.1\n--- 010\n");
}

TEST(Where, SeesKeysThenTheExternalValuesAndKeepsDocumentsAsTheyAre) {
  const std::string_view yaml =
      "# a\n--- {n: 1}\n--- {base: &b {n: 5}, <<: *b}  # b\n---\n--- {n: !!int '7', most: 9}\n";
  EXPECT_EQ(
      converted_with({.externals = {{.name = "most", .text = "6"}}, .reshape = {.where = "1 < n < most"}},
                     yaml, Format::Yaml),
      "--- {base: &b {n: 5}, <<: *b}  # b\n--- {n: !!int '7', most: 9}\n");
  EXPECT_EQ(reshaped({.where = "n is string"}, "--- {n: !!str 1}\n--- {n: 1}\n", Format::Json),
            "{\"n\":\"1\"}\n");
  EXPECT_EQ(reshaped({.where = "item.item == 2 and http.code == 1"}, "{item: 2, http.code: 1}", Format::Json),
            "{\"item\":2,\"http.code\":1}\n");
}

TEST(Where, LeavesNoMarkerOfTheMatchesThatItDrops) {
  EXPECT_EQ(reshaped({.select = "/*", .where = "n > 1"}, "- n: 1\n- n: 2\n- n: 3\n"), "n: 2\n---\nn: 3\n");
}

TEST(Where, SaysWhatGoesWrongAndOnWhichDocument) {
  EXPECT_EQ(reshaped({.where = "size > 1"}, "--- {size: 2}\n--- {sise: 2}\n"),
            R"(2:5 expression: --where fails on this document: "size" is undefined; did you mean "sise"?)");
  EXPECT_THAT(reshaped({.where = "size >"}, "a"), testing::StartsWith("1:7 expression: expected a value"));
  EXPECT_EQ(reshaped({.where = "actve"}, "active: true"), "no-match\n");
  EXPECT_EQ(reshaped({.where = "not active"}, "active: true"), "");
}

TEST(NoAliases, KeepsTagsCommentsAndSpellings) {
  EXPECT_EQ(reshaped({.no_aliases = true},
                     "a: &a\n  # why\n  k: !t 'v'  # beside\n  j: 0x1\nb: *a\nc:\n  <<: *a  # merged\n  j: "
                     "2\nd: [&x 1,  *x]\n"),
            "a:\n  # why\n  k: !t 'v'  # beside\n  j: 0x1\nb:\n  # why\n  k: !t 'v'  # beside\n  j: 0x1\n"
            "c:\n  # merged\n  j: 2\n  # why\n  k: !t 'v'  # beside\nd: [1,  1]\n");
  EXPECT_EQ(reshaped({.no_aliases = true}, "- &a {x: 1, y: 2}\n- <<: *a\n  '<<': z\n"),
            "- {x: 1, y: 2}\n- '<<': z\n  x: 1\n  y: 2\n");
  EXPECT_EQ(reshaped({.no_aliases = true}, "- &a {x: 1}\n- {<<: *a, y: 2}\n- { <<: *a, y: 2 }\n"),
            "- {x: 1}\n- {y: 2, x: 1}\n- { y: 2, x: 1 }\n");
  EXPECT_THAT(reshaped({.no_aliases = true}, "&a [*a]"), testing::StartsWith("1:5 cyclic-alias"));
}

TEST(BlockStyle, QuotesOnlyWhatNeedsIt) {
  EXPECT_EQ(
      reshaped(
          {.block_style = true},
          R"(["a b", "512Mi", "no", "y", "1.5", "0x1F", "2024-01-01", "1:30", "a: b", "", "<<", "x\ny\n", !t "a", {"k": {}}])"),
      "- a b\n- 512Mi\n- \"no\"\n- \"y\"\n- \"1.5\"\n- \"0x1F\"\n- \"2024-01-01\"\n- \"1:30\"\n- \"a: b\"\n- "
      "\"\"\n- \"<<\"\n- |\n  x\n  y\n- !t \"a\"\n- k: {}\n");
  EXPECT_EQ(
      converted_with({.from = InputFormat::Json, .reshape = {.block_style = true}}, "[1e3]", Format::Yaml),
      "- 1.0e+3\n");
}

TEST(BlockStyle, IndentsByItsStepAndKeepsCommentsAndAnchors) {
  EXPECT_EQ(reshaped({.block_style = true, .indent = 4}, "a:\n# why\n- &x {b: [1,  # one\n  2]}\n\nc: *x\n"),
            "a:\n    # why\n    - &x\n      b:\n          - 1  # one\n          - 2\n\nc: *x\n");
}

TEST(Indent, LaysOutJson) {
  EXPECT_EQ(reshaped({.indent = 1}, "--- {a: [[], {b: 1}]}\n--- 2", Format::Json),
            "{\n \"a\": [\n  [],\n  {\n   \"b\": 1\n  }\n ]\n}\n2\n");
  EXPECT_THAT(reshaped({.indent = 2}, "a"), testing::HasSubstr("usage: --indent is for"));
  EXPECT_THAT(reshaped({.block_style = true}, "a", Format::Json),
              testing::HasSubstr("usage: --style is for"));
}

/// Without warnings. Empty after an error.
std::string output_of(const Options& options, std::string_view yaml, Format format) try {
  TextSource source(yaml, "a.yaml");
  TextSink sink;
  convert(source, sink, format, options);
  return sink.take();
} catch (const Failure&) {
  return "";
}

// tests/tools/test_reshape.py has the same for texts with many merges, and asks PyYAML too.
TEST(Reshaping, NeverChangesTheDataOfAwkwardStreams) {
  check_property([] {
    const std::string yaml = random_yaml();
    Options options{.resolve = {pick(2) == 0 ? YamlVersion::V1_1 : YamlVersion::V1_2, true}};
    const Options plain = options;
    options.reshape = {.no_aliases = pick(2) == 0, .block_style = true, .indent = pick(5)};
    if (options.reshape.no_aliases && pick(2) == 0) options.reshape = {.no_aliases = true};
    const std::string data = output_of(plain, yaml, Format::Json);
    const std::string text = output_of(options, yaml, Format::Yaml);
    if (!data.empty() && output_of(plain, text, Format::Json) != data) RC_FAIL(yaml + "\n----\n" + text);
  });
}

}  // namespace
}  // namespace yamlx::test
