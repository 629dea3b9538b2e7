#include <gtest/gtest.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

std::string positions(std::string_view yaml, const ParserOptions& options = {}) {
  Context context;
  EventLog log;
  parse(context, yaml, log, options);
  std::string text;
  for (const Event& event : log.events) {
    if (is_content(event.kind)) {
      text += std::to_string(event.position.line) + ":" + std::to_string(event.position.column) + " ";
    }
  }
  return text;
}

TEST(Parser, NestsBlockCollectionsByIndentation) {
  EXPECT_EQ(events("a:\n  - b: 1\n    c:\n  - - x\nd:\n- y\ne: z\n"),
            "+DOC +MAP =VAL :a +SEQ +MAP =VAL :b =VAL :1 =VAL :c =VAL : -MAP +SEQ =VAL :x -SEQ -SEQ "
            "=VAL :d +SEQ =VAL :y -SEQ =VAL :e =VAL :z -MAP -DOC");
}

TEST(Parser, ReadsExplicitAndComplexKeys) {
  EXPECT_EQ(events("? - a\n: b\n? c\n[d]: e\n: f\n"),
            "+DOC +MAP +SEQ =VAL :a -SEQ =VAL :b =VAL :c =VAL : +SEQ [] =VAL :d -SEQ =VAL :e =VAL : =VAL :f "
            "-MAP -DOC");
}

TEST(Parser, ReadsFlowCollections) {
  EXPECT_EQ(events(R"({a: [b, c: d, ], "e":f, g, http://h: })"),
            "+DOC +MAP {} =VAL :a +SEQ [] =VAL :b +MAP {} =VAL :c =VAL :d -MAP -SEQ =VAL \"e =VAL :f =VAL :g "
            "=VAL : "
            "=VAL :http://h =VAL : -MAP -DOC");
}

TEST(Parser, GivesPropertiesOnAnEarlierLineToTheMapping) {
  EXPECT_EQ(events("&m !t\n&k key: !!str &v v\n"),
            "+DOC +MAP &m <!t> =VAL &k :key =VAL &v <tag:yaml.org,2002:str> :v -MAP -DOC");
}

TEST(Parser, FoldsPlainAndQuotedScalars) {
  EXPECT_EQ(events("- a\n  b\n\n  c#d # e\n- 'it''s \n  so'\n- \"x\\\n  y\\ \n z\"\n"),
            "+DOC +SEQ =VAL :a b\\nc#d =VAL 'it's so =VAL \"xy  z -SEQ -DOC");
}

TEST(Parser, UnescapesDoubleQuotedScalars) {
  EXPECT_EQ(json(R"("\x41\u00e9\U0001F600\ud83d\ude00\t\"\\\/\_\e")"), "\"Aé😀😀\\t\\\"\\\\/\u00a0\\u001B\"");
}

TEST(Parser, ChompsAndFoldsBlockScalars) {
  EXPECT_EQ(
      json("- |\n  a\n   b\n\n- |-\n  a\n- |+\n  a\n\n- >\n  a\n  b\n\n  c\n   d\n- |1\n  a\n- |\n  end"),
      R"(["a\n b\n","a","a\n\n","a b\nc\n d\n"," a\n","end"])");
}

TEST(Parser, SeparatesDocumentsAndScopesTheirDirectives) {
  EXPECT_EQ(events("a\n...\n%TAG !e! x:\n--- !e!t b\n---\n"),
            "+DOC =VAL :a -DOC ... +DOC --- =VAL <x:t> :b -DOC +DOC --- =VAL : -DOC");
  EXPECT_EQ(events("# nothing\n"), "");
}

TEST(Parser, ReadsAnnotationsWhereAPropertyMayStand) {
  EXPECT_EQ(events("- &a @@f(x, @@g [y)], *z) !t v\n"),
            "+DOC +SEQ +ANN &a @@f =VAL :x +ANN @@g -ANN +SEQ [] =VAL :y) -SEQ =ALI *z -ANN =VAL <!t> :v "
            "-SEQ -DOC");
  EXPECT_EQ(events("@@f\n@@g k: [@@h v]\n"),
            "+DOC +ANN @@f -ANN +MAP +ANN @@g -ANN =VAL :k +SEQ [] +ANN @@h -ANN =VAL :v -SEQ -MAP -DOC");
  EXPECT_EQ(events("a@@b"), "+DOC =VAL :a@@b -DOC");
}

TEST(Parser, TakesAColonIntoAnAliasOnlyIfAnAnchorHasIt) {
  EXPECT_EQ(events("*a: x"), "+DOC +MAP =ALI *a =VAL :x -MAP -DOC");
  EXPECT_EQ(events("[&a: x, *a:]"), "+DOC +SEQ [] =VAL &a: :x =ALI *a: -SEQ -DOC");
}

TEST(Parser, CountsColumnsInCharacters) {
  EXPECT_EQ(positions("é: [日本, '😀', x]\nb: c\n"), "1:1 1:1 1:4 1:5 1:9 1:14 2:1 2:4 ");
}

TEST(Parser, KeepsPositionsInALineLongerThanTheWindow) {
  const std::string all = positions("[" + repeat("é, ", 5000) + "x]", {.read_size = 64});
  EXPECT_EQ(all.substr(all.size() - 16), "1:14999 1:15002 ");
}

TEST(Parser, HoldsNoMoreOfALongLineThanOneScalar) {
  const std::string line = "[" + repeat(R"({"key": "value"},)", 200'000) + "0]";
  EXPECT_TRUE(events(line, {.limits = {.memory = 0}}).ends_with("=VAL :0 -SEQ -DOC"));
}

TEST(Parser, AcceptsUnderindentedFlowUnlessStrict) {
  constexpr std::string_view yaml = "a: [\n  b\n]\nc: \"d\ne\"\n";
  EXPECT_EQ(json(yaml), R"({"a":["b"],"c":"d e"})");
  EXPECT_TRUE(events(yaml, {.parser = {.strict = true}}).starts_with("3:1 syntax: bad indentation"));
}

TEST(Parser, AcceptsWhatLibyamlDoesUnlessStrict) {
  for (const auto& [yaml, value] : {std::pair{"a: 'b'#c\n", R"({"a":"b"})"},
                                    {"[a,#b\n]#c\n", R"(["a"])"},
                                    {"{a: -}\n", R"({"a":"-"})"},
                                    {"a:\n|\n  b\n", R"({"a":"b\n"})"},
                                    {"a: |\n    \n  # b\n", R"({"a":""})"},
                                    {"a: on\n%YAML 1.1\n--- on\n", "{\"a\":\"on\"}\ntrue"}}) {
    EXPECT_EQ(json(yaml), value);
    EXPECT_EQ(json(rewritten(yaml)), value);
    EXPECT_NE(events(yaml, {.parser = {.strict = true}}).find(" syntax: "), std::string::npos) << yaml;
  }
}

TEST(Parser, ReadsJsonLinesOnRequest) {
  constexpr std::string_view lines = "{\"a\":\n\t1}\n\n1\n2\n\"b\"\n";
  EXPECT_EQ(json(lines, {.parser = {.json_lines = true}}), "{\"a\":1}\n1\n2\n\"b\"");
  EXPECT_TRUE(json(lines).starts_with("4:1 syntax"));
}

TEST(Parser, AllowsUnprintableCharactersOnlyInQuotes) {
  EXPECT_EQ(json("- '\x7F\u0080'\n- \"\uFEFF\n  \uFFFF\"\n- a\u0085b\n"),
            R"(["\u007F\u0080","\uFEFF \uFFFF","a\u0085b"])");
}

TEST(Parser, ReportsOnlyCommentsOutsideNodesAsHeaders) {
  Context context;
  EventLog log;
  parse(context, "#%A 1\n# b\nx:\n#%C\n  - y\n#%D 2\n---\n", log);
  std::string headers;
  for (const Event& event : log.events) headers += event.kind == EventKind::Header ? event.text : "";
  EXPECT_EQ(headers, "#%A 1#%D 2");
}

TEST(Parser, DeliversTheLinesBeforeAnError) {
  Context context;
  EventLog log;
  EXPECT_THROW(parse(context, "a: 1\nb c\n", log), InputError);
  EXPECT_EQ(log.events.back().text, "1");
}

}  // namespace
}  // namespace yamlx::test
