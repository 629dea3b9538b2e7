#include <gmock/gmock.h>

#include <atomic>
#include <future>

#include "yamlx/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string report_of(const Validator& validator, const std::string& yaml) {
  std::string report;
  TextSource source(std::string_view(yaml), "a.yaml");
  try {
    const bool is_valid =
        validator.validate(source, [&report](const Finding& finding) { report += finding.text; });
    return is_valid ? "valid" + report : report;
  } catch (const Failure& failure) {
    return failure.what();
  }
}

struct Case {
  std::string yaml;
  std::string expected;  ///< a part of the report
};

/// Each case must give what it gives alone, whatever the other threads check meanwhile.
void expect_from_threads(const Options& options, const std::vector<Case>& cases) {
  std::vector<std::string> alone;
  for (const Case& known : cases) {
    alone.push_back(report_of(Validator(options), known.yaml));
    ASSERT_THAT(alone.back(), HasSubstr(known.expected));
  }
  const Validator shared(options);
  std::vector<std::future<void>> threads;
  for (std::size_t thread = 0; thread < 4; ++thread) {
    threads.push_back(std::async(std::launch::async, [&, thread] {
      for (std::size_t turn = thread; turn < thread + 40; ++turn)
        EXPECT_EQ(report_of(shared, cases[turn % cases.size()].yaml), alone[turn % cases.size()]);
    }));
  }
  for (std::future<void>& thread : threads) thread.get();
}

const std::string drawing = R"(#%Dialect 1.0
dialect: Drawing
version: 1
documents: {root: {encodes: Figure}}
nodeMappings:
  Named: {mapping: {name: {range: string, pattern: "^[a-z]+$", mandatory: true}}}
  Round: {mapping: {radius: {range: integer, minimum: 1}}}
  Figure: {allOf: [Named, Round]}
)";

TEST(SharedValidator, ServesJsonSchemaAndReadsItsPartsOnce) {
  std::atomic<int> fetches = 0;
  Options options{.schemas_in_memory = {{"s.yaml", "items: {$ref: 'http://t/item'}"}}};
  options.fetch = [&fetches](const std::string& url) {
    ++fetches;
    return std::make_unique<TextSource>(std::string_view("{pattern: ^a}"), url);
  };
  expect_from_threads(options, {{"[a]", "valid"}, {"[a, b]", "http://t/item:1:2: note"}});
  EXPECT_EQ(fetches, 3);  // once for each validator
}

TEST(SharedValidator, LetsSchemasReadFilesWhenInputsMayNot) {
  const Options options{.reads_files = false,
                        .include_dirs = {YAMLX_EXAMPLES},
                        .json_schema = {.kubernetes = {YAMLX_EXAMPLES "/kubernetes/definitions"}}};
  expect_from_threads(options, {{"{apiVersion: example.org/v1, kind: Backup, spec: {}}", "schedule"},
                                {"$schema: " YAMLX_EXAMPLES "/fleet.schema.json", "may not name files"}});
}

TEST(Validator, SharesADialectAndKeepsWhatAnInstanceLinksToItsOwnCall) {
  Options options{.schemas_in_memory = {{"drawing.yaml", drawing}}};
  options.fetch = [](const std::string& url) {
    return std::make_unique<TextSource>(
        std::string_view("#%Dialect 1.0\n{dialect: Note, version: 1, documents: {root: {encodes: N}},"
                         " nodeMappings: {N: {mapping: {text: {pattern: '^x'}}}}}"),
        url);
  };
  expect_from_threads(options,
                      {{"{name: a, radius: 2}", "valid"},
                       {"{name: A, radius: 2}", "[pattern]"},
                       {"#%Note 1 | <https://example.org/note.yaml>\ntext: y", "expected a match of /^x/"},
                       {"#%Note 1\ntext: x", "is not loaded"}});
}

TEST(Validator, SharesAShexSchemaWhoseLinesItsNotesName) {
  expect_from_threads(
      {.vocab = "t:", .schemas_in_memory = {{"s.txt", "PREFIX : <t:>\nstart = { :a /^x/ ; :b [1 2] ? }"}}},
      {{"a: xy", "valid"}, {"a: y", "s.txt:2:14: note: required here"}, {"{a: x, b: [", "[syntax]"}});
}

TEST(Validator, SharesAYammmSchemaButNotTheKeysOfOtherCalls) {
  const std::string model = R"(schema "s" type Car { plate Pattern["^A"] primary ! "no Z" plate !~ /Z/ })";
  expect_from_threads({.schemas_in_memory = {{"m.yammm", model}}},
                      {{"Cars: [{plate: A1}]", "valid"},
                       {"Cars: [{plate: A1}, {plate: A1}]", "[repeated-primary-key]"},
                       {"Cars: [{plate: AZ}]", "m.yammm:1:53: note: this is the invariant"}});
}

TEST(Validator, SharesAnAdlModel) {
  expect_from_threads(
      {.type = "T",
       .schemas_in_memory = {{"m.adl", "T: { n: Integer { Maximum = 9 } code: { Syntax = /x+/ } }"}}},
      {{"{n: 1, code: xx}", "valid"}, {"n: 10", "[maximum]"}, {"code: y", "[pattern]"}});
}

TEST(Validator, ReadsItsSchemasOnlyOnce) {
  int fetches = 0;
  Options options{.dialects = {"https://example.org/drawing"}};
  options.fetch = [&fetches](const std::string& url) {
    ++fetches;
    return std::make_unique<TextSource>(std::string_view(drawing), url);
  };
  const Validator validator(options);
  EXPECT_THAT((std::array{report_of(validator, "name: a"), report_of(validator, "name: b")}),
              ElementsAre("valid", "valid"));
  EXPECT_EQ(fetches, 1);
}

TEST(Validator, RefusesASchemaThatCannotBeUsed) {
  try {
    const Validator validator({.schemas_in_memory = {{"s.shex", "<S> {\n<p> . ;; }"}}});
    FAIL() << "it has compiled";
  } catch (const Failure& failure) {
    EXPECT_FALSE(failure.is_input_at_fault());
    EXPECT_THAT(failure.what(), HasSubstr("s.shex:2:8: error"));
  }
}

}  // namespace
}  // namespace yamlx::test
