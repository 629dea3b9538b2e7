#include "yamlx/pipeline.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "yamlx/stream/characters.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;

const std::string fleet = YAMLX_EXAMPLES "/fleet.dialect.yaml";

std::vector<Finding> findings_in(std::string_view yaml, const Options& options) {
  std::vector<Finding> findings;
  TextSource source(yaml, "a.yaml");
  const bool is_valid =
      validate(source, options, [&findings](const Finding& finding) { findings.push_back(finding); });
  EXPECT_EQ(is_valid, findings.empty());
  return findings;
}

template <typename Work>
Failure failure_of(Work work) {
  try {
    work();
  } catch (const Failure& failure) {
    return failure;
  }
  return {{.text = "none"}, false};
}

TEST(Pipeline, Converts) {
  TextSource source(std::string_view("a: @@concat [*x, b]"), "a.yaml");
  TextSink sink;
  convert(source, sink, Format::Json, {.externals = {{.name = "x", .text = "a"}}});
  EXPECT_EQ(sink.text(), "{\"a\":\"ab\"}\n");
}

TEST(Pipeline, MapsByTheVocabularyEvenIfADialectIsGiven) {
  TextSource source(std::string_view("a: b"), "a.yaml");
  TextSink sink;
  convert(source, sink, Format::NTriples, {.dialects = {fleet}, .vocab = "urn:x:"});
  EXPECT_THAT(sink.text(), HasSubstr("<urn:x:a> \"b\""));
}

TEST(Pipeline, GivesFindingsThatStandAlone) {
  const std::vector<Finding> findings =
      findings_in("services: @@for(n, [1])\n  host: A\n", {.dialects = {fleet}});
  ASSERT_EQ(findings.size(), 1U);
  const Finding& finding = findings.front();
  EXPECT_EQ(std::tie(finding.file, finding.line, finding.column, finding.code, finding.path),
            std::tuple("a.yaml", 2U, 9U, "pattern", "/services/0/host"));
  EXPECT_EQ(finding.notes.at(0).message, "in turn 1 of this @@for");
  EXPECT_THAT(finding.text, HasSubstr("    2 |   host: A\n"));
}

TEST(Pipeline, TellsBadInputFromABrokenRun) {
  EXPECT_EQ(findings_in("services: 'a", {.dialects = {fleet}}).at(0).code, "syntax");
  EXPECT_EQ(findings_in("", {.dialects = {fleet}}).at(0).code, "nothing-to-check");
  const Failure missing = failure_of([] { findings_in("a", {.dialects = {"missing.yaml"}}); });
  EXPECT_EQ(std::tuple(missing.finding().code, missing.is_input_at_fault()), std::tuple("io", false));
  const Failure unclosed = failure_of([] {
    TextSource source(std::string_view("\n["), "a.yaml");
    TextSink sink;
    convert(source, sink, Format::Yaml);
  });
  EXPECT_TRUE(unclosed.is_input_at_fault());
  EXPECT_THAT(unclosed.what(), HasSubstr("a.yaml:2:1: error"));
}

TEST(Pipeline, CallsTheHooksForUrlsAndSemanticActions) {
  Options options{.schemas = {"https://example.org/s.shex"}, .vocab = "urn:x:"};
  options.fetch = [](const std::string& url) {
    return std::make_unique<TextSource>(std::string_view("start = { <urn:x:a> . %<urn:short>{ %} }"), url);
  };
  options.shex.extensions["urn:short"] = [](const shex::ActionCall& call) {
    return call.object->text.size() < 3;
  };
  EXPECT_TRUE(findings_in("a: bb", options).empty());
  EXPECT_EQ(findings_in("a: long", options).at(0).code, "semantic-action");
}

/// The text from where the one finding starts to where it ends.
std::string range_in(const std::string& yaml) {
  const Finding finding = findings_in(yaml, {.dialects = {fleet}}).at(0);
  const auto offset = [&yaml](std::uint64_t line, std::uint64_t column) {
    std::size_t start = 0;
    while (--line > 0) start = yaml.find('\n', start) + 1;
    return start + size_of_characters(yaml.substr(start), column - 1);
  };
  const std::size_t begin = offset(finding.line, finding.column);
  return yaml.substr(begin, offset(finding.end_line, finding.end_column) - begin);
}

TEST(Pipeline, TellsWhereAFindingEnds) {
  EXPECT_EQ(range_in("services:\n  host: Grüße, a#b  # why\n"), "Grüße, a#b");
  EXPECT_EQ(range_in("services: {host: A B, tier: public}"), "A B");
  EXPECT_EQ(range_in("services: {host: 'it''s', tier: public}"), "'it''s'");
  EXPECT_EQ(range_in("services:\n  host: \"A\\\"\n    b\" # why\n"), "\"A\\\"\n    b\"");
  EXPECT_EQ(range_in("{\"services\": {\n  \"replicas\": 40,\n  \"host\": \"a\"}}"), "40");
  EXPECT_EQ(range_in("services:\n  host: a\n  the tier: x"), "the tier");
  EXPECT_EQ(range_in("services: {host: [a]}"), "[");
  EXPECT_EQ(range_in("services:\n  - *none # why"), "*none");
}

TEST(Pipeline, GivesKeysThatSortFindingsAsTheExpandedInputIs) {
  std::vector<Finding> findings =
      findings_in("services: @@for(n, [1, 2])\n  tier: x\n  replicas: 0\n---\nservices: {host: A}",
                  {.dialects = {fleet}});
  std::ranges::reverse(findings);
  std::ranges::sort(findings, {}, &Finding::sort_key);
  std::string paths;
  for (const Finding& finding : findings) paths += finding.path + " ";
  EXPECT_EQ(paths,
            "/services/0 /services/0/tier /services/0/replicas /services/1 /services/1/tier "
            "/services/1/replicas /services/host ");
}

}  // namespace
}  // namespace yamlx::test
