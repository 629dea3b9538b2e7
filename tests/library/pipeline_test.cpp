#include "yamlx/pipeline.hpp"

#include <gmock/gmock.h>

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

}  // namespace
}  // namespace yamlx::test
