#include <gtest/gtest.h>

#include "support/pipeline.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::test {
namespace {

void expect_unchanged(std::string_view yaml) {
  EXPECT_EQ(rewritten(yaml), yaml);
}

TEST(YamlWriter, KeepsCommentsAndBlankLines) {
  expect_unchanged(R"(#%Header 1.0
# top

a: 1   # after a value
b:  # after a key
  # above an item
  - x

  -  # after a dash
    y: 1
    # at the end of a mapping

# above a key
c: [
  1,  # in a flow sequence

  2,

  3
]
# last
)");
}

TEST(YamlWriter, KeepsIndentationAndSpacing) {
  expect_unchanged(
      "a:\n- b\n-   c: 1\n    d:\n        - - e\nf:    { g: [ 1,2 ], h }\ni:\n  text\nj: {\"k\":1,}\n");
}

TEST(YamlWriter, KeepsEachScalarsSpelling) {
  expect_unchanged(R"(- [0640, yes, ~, 'it''s', "\u00e9\x41", "", '']
- "\tkey": 1
- plain text
  on two lines
- "quoted \
   text"
- >2-  # folded
    first
  second

- |+
  kept

-
- {{ ansible }}
)");
}

TEST(YamlWriter, KeepsPropertiesKeysAndMarkers) {
  expect_unchanged(
      "%YAML 1.2\n%TAG !e! tag:e,2000:\n--- !e!t\n&k a: !!str &v b\n? [c]\n: !<x:y> d\n? e\n*v : f\n... # "
      "end\n--- "
      "g\n---\n");
}

TEST(YamlWriter, KeepsShortFormsWhileTheyFit) {
  expect_unchanged("[a, b]: [c: d, [e]: , f]\n&k {g: h}: i\n");
  const std::string text = repeat("long", 300);
  EXPECT_EQ(expanded("[*t]: [*t : 1]\n", {.externals = {{"t", text}}}), "? [&t " + text + "]\n: [*t : 1]\n");
}

TEST(YamlWriter, WritesAnnotationsAsTheyWere) {
  expect_unchanged("--- @@vars\na: &x @@for(i, [1, 2]) @@concat [*i, b]\n");
}

TEST(YamlWriter, KeepsTheMeaningOfALastLineWithoutABreak) {
  EXPECT_EQ(rewritten("a: |\n  text"), "a: |-\n  text\n");
}

TEST(YamlWriter, QuotesAMovedScalarOnlyWhereItHasTo) {
  EXPECT_EQ(expanded("- @@for(v, [plain]) [*v]\n- @@concat ['a,b']\n- [@@concat ['a,b'], @@concat ['']]\n- "
                     "@@concat ['a: b']\n"),
            "- - [plain]\n- a,b\n- [\"a,b\", null]\n- \"a: b\"\n");
  EXPECT_EQ(expanded("@@concat ['---']\n"), "\"---\"\n");
}

TEST(YamlWriter, QuotesWhatPyYamlWouldMisreadOnceItIsMovedIntoFlow) {
  EXPECT_EQ(expanded("- &s\n  - ::1\n  - a?b\n- [c?d, @@inject *s]\n"),
            "- &s\n  - ::1\n  - a?b\n- [c?d, \"::1\", \"a?b\"]\n");
}

TEST(YamlWriter, ReindentsAMovedBlockScalar) {
  EXPECT_EQ(expanded("--- @@vars\ns: >\n  one\n  two\n---\na:\n  b: *s # why\n"),
            "---\na:\n  b: &s >\n    one\n    two\n  # why\n");
  EXPECT_EQ(expanded("--- @@vars\ns: |\n  one\n---\n[*s]\n"), "---\n[&s \"one\\n\"]\n");
}

TEST(YamlWriter, WritesABlockCollectionInFlowStyleInsideOne) {
  EXPECT_EQ(expanded("--- @@vars\nm:\n  a:\n    - 1\n  b:\n---\n[*m]\n"), "---\n[&m {a: [1], b: }]\n");
}

TEST(YamlWriter, EndsAbandonedOutputSoThatItCannotBeRead) {
  for (const char* const yaml :
       {"a: 1\n", "text\n", "--- |\ntext\n", "a: |\n  text\n", "# comment\n", "[a, b]\n"}) {
    Context context;
    EventLog log;
    parse(context, yaml, log, {.keep_presentation = true});
    for (std::size_t count = 1; count <= log.events.size(); ++count) {
      TextSink sink;
      Output output(sink);
      const auto writer = make_yaml_writer(output);
      writer->write(std::span(log.events).first(count));
      writer->abandon();
      output.flush();
      EXPECT_TRUE(sink.text().empty() || events(sink.text()).find(" syntax: ") != std::string::npos)
          << sink.text();
    }
  }
}

}  // namespace
}  // namespace yamlx::test
