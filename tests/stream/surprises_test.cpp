#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "support/rig.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string json_findings(std::string_view text, bool is_strict) {
  Rig rig;
  rig.options.parsing.strict = is_strict;
  EventLog log;
  return outcome(rig.context, [&] {
    rig.send(text, {.form = tools::Target::Form::Yaml, .events = &log}, "test.json");
    return rig.found.text;
  });
}

TEST(JsonInput, WarnsOfWhatOnlyYamlAllowsAndRefusesItIfStrict) {
  for (const auto& [text, start] : std::vector<std::pair<std::string, std::string>>{
           {R"({"a": })", "1:7 syntax: a key or a value is missing"},
           {R"({"a"})", "1:5 syntax: a key or a value is missing"},
           {"[1, 2,\n]", "1:6 syntax: JSON allows no comma"},
           {R"({"a": 1,})", "1:8 syntax: JSON allows no comma"},
           {"[1\n 2]", "1:2 syntax: a comma is missing"},
           {R"([true "a"])", "1:2 syntax: a comma is missing"},
           {"1 2", "1:1 syntax: a comma is missing"},
           {"[None, NaN]", "1:2 syntax: in JSON, all but"},
           {"[01]", "1:2 syntax: in JSON"},
           {"[.5]", "1:2 syntax: in JSON"},
           {"[1.]", "1:2 syntax: in JSON"},
           {"[+1]", "1:2 syntax: in JSON"},
           {"{1: 2}", "1:2 syntax: in JSON"},
           {"{// note\n\"a\": 1}", "1:2 syntax: in JSON"},
           {"nul", "1:1 syntax: in JSON"},
           {"['a']", "1:2 syntax: JSON has only double"},
           {"[\"a\n b\"]", "1:2 syntax: a string of JSON cannot"},
           {R"(["\\\x41"])", "1:2 syntax: this string has an escape"},
           {R"(["a": 1])", "1:2 syntax: JSON needs brackets"},
           {R"("a": 1)", "1:1 syntax: JSON needs brackets"}}) {
    const std::string warnings = json_findings(text, false);
    EXPECT_THAT(warnings, StartsWith(start)) << text;
    EXPECT_EQ(std::ranges::count(warnings, '\n'), 1) << text;
    EXPECT_THAT(json_findings(text, true),
                testing::AllOf(StartsWith(start), testing::EndsWith("reads this file as YAML")))
        << text;
  }
}

TEST(JsonInput, AcceptsAllOfJsonAndAnnotations) {
  EXPECT_EQ(json_findings(R"({"a": [-0, 1.5E+3, 2e7, true, null, [], {}, "\"\\\/\b\f\n\r\t\u00e9"]} # note)"
                          "\n12\n\"x\"\nnull",
                          true),
            "");
  EXPECT_EQ(json_findings(R"({"a": @@for(x, [1]) @@concat [p, *x]})", true), "");
}

TEST(LeadingZeros, GetAWarningWhereTheVersionsDisagreeAndNoneIsChosen) {
  EXPECT_THAT(
      json("[1, -0755, 0644]"),
      testing::MatchesRegex(
          "1:5 leading-zero: -0755 is the decimal number -755 [^\n]*--yaml-version[^\n]*\n.1,-755,644."));
  EXPECT_THAT(json("09: a"), StartsWith("1:1 leading-zero"));
  EXPECT_EQ(json("[0, 007, 0.5, 0x10, '0755']"), R"([0,7,0.5,16,"0755"])");
  EXPECT_EQ(json("0755", {.resolve = {YamlVersion::V1_2}}), "755");
}

TEST(UnusualSpaces, GetAWarningWhereTheyPassForIndentation) {
  EXPECT_THAT(json("a:\n\u00A0\u00A0b: 1"), StartsWith("2:1 unusual-space: U+00A0"));
  EXPECT_THAT(expanded("- a:\u00A0b"), StartsWith("1:3 unusual-space"));
  EXPECT_THAT(json("a:\n\u3000b: 1"), StartsWith("2:1 unusual-space: U+3000"));
  EXPECT_THAT(json("a:\n  -\u00A0b"), StartsWith("2:3 unusual-space"));
  EXPECT_EQ(json("['\u00A0a', b\u00A0c, «d»]"), "[\"\u00A0a\",\"b\u00A0c\",\"«d»\"]");
}

TEST(Directives, OfYaml11LastThroughTheStream) {
  const std::string scene =
      "%YAML 1.1\n%TAG !u! tag:game.example,2020:\n--- !u!1 &1\na: 1\n--- !u!2 &2\nb: 2\n";
  EXPECT_EQ(expanded(scene), scene);
  EXPECT_THAT(events(scene), HasSubstr("<tag:game.example,2020:2>"));
  EXPECT_THAT(events(scene + "...\n%YAML 1.1\n--- !u!3 c"), HasSubstr("no %TAG directive"));
  EXPECT_THAT(events("%YAML 1.2\n%TAG !u! x:\n--- a\n--- !u!3 c"), HasSubstr("no %TAG directive"));
}

TEST(ByteOrderMarks, MayFollowTheCommentsBeforeADocument) {
  EXPECT_EQ(json("# licence\n\uFEFFa: 1\nb: 2\n"), R"({"a":1,"b":2})");
  EXPECT_EQ(rewritten("# licence\n\uFEFFa: 1\nb: 2\n"), "# licence\na: 1\nb: 2\n");
  EXPECT_THAT(json("a: 1\n# c\n\uFEFFb: 2\n"), HasSubstr("byte-order mark"));
}

TEST(Encodings, KeepTheLastLetterThatAnAccentCouldFollow) {
  EXPECT_EQ(json("a: Hanoi", {.parser = {.encoding = "CP1258"}}), R"({"a":"Hanoi"})");
}

TEST(LongScalars, AreEachMeasuredAlone) {
  const Settings small{.limits = {.memory = mebibyte}};  // so a scalar may have 2 MiB
  const std::string text = repeat("A", 2 * mebibyte - 100);
  const auto converted = [&](std::string_view form) {
    return json(fmt::format(fmt::runtime(form), text), small);
  };
  for (const char* const form :
       {"a: {0}\nb: {0}\nc: {0}", "a: |\n {0}\n# {0}\nb: 1", "['{0}', '{0}']", "a: {0} # {0}"})
    EXPECT_EQ(converted(form).find("limit"), std::string::npos) << form;
  for (const char* const form : {"a: {0}\n {0}\nb: 1", "a: {0},{0}", "a: '{0}{0:.200}'"})
    EXPECT_THAT(converted(form).substr(0, 100), StartsWith("1:4 limit")) << form;
}

TEST(LongKeys, StayOnTheirLineIfTheyFit) {
  for (const std::string& key :
       {repeat("a@1+", 250), "'" + repeat("b'' ", 200) + "'", "\"" + repeat("é", 400) + "\""})
    EXPECT_EQ(rewritten(key + ": 1\n"), key + ": 1\n");
  EXPECT_THAT(expanded("*key.0 : 1", {.externals = {{"key", "[" + repeat("a@", 600) + "]"}}}),
              StartsWith("? a@"));
}

std::string joined_files(const std::vector<std::string>& files) {
  return written(make_yaml_writer, [&](EventSink& writer) {
    Context context;
    for (const std::string& file : files) parse(context, file, writer, {.keep_presentation = true});
  });
}

TEST(JoinedFiles, KeepTheirOpeningComments) {
  EXPECT_EQ(joined_files({"a: 1\n", "# b\n\nb: 2\n", "# c\n---\nc: 3\n", "# none\n"}),
            "a: 1\n---\n# b\n\nb: 2\n# c\n---\nc: 3\n# none\n");
  EXPECT_EQ(joined_files({"a\n", "#%B 1\n# b\nb\n"}), "a\n#%B 1\n---\n# b\nb\n");
  EXPECT_EQ(joined_files({"%YAML 1.1\n--- a\n", "# b\nb\n"}),
            "%YAML 1.1\n--- a\n...\n%YAML 1.2\n---\n# b\nb\n");
}

TEST(Comments, NeverBecomeHeaders) {
  EXPECT_EQ(expanded("a: @@if(false) 1\n#%% b\nb: 1\n#%% c\nc: 1\n#%% d\n\nd: @@if(false) 1\n"),
            "# %% b\nb: 1\n#%% c\nc: 1\n# %% d\n\n");
}

}  // namespace
}  // namespace yamlx::test
