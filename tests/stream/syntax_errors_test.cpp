#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

struct Refusal {
  std::string yaml;
  std::string place;
  std::string cause;
};

void expect_refusals(const std::vector<Refusal>& refusals,
                     const Settings& settings = {.parser = {.strict = true}}) {
  for (const Refusal& refusal : refusals) {
    EXPECT_THAT(events(refusal.yaml, settings), AllOf(StartsWith(refusal.place), HasSubstr(refusal.cause)))
        << refusal.yaml.substr(0, 80);
  }
}

TEST(SyntaxErrors, InBlockStructure) {
  expect_refusals({
      {"a:\n\tb: 1\n", "2:2 syntax", "tab"},
      {"-\t- a\n", "1:3 syntax", "tab"},
      {"a:\n    b: 1\n  c: 2\n", "3:3 syntax", "bad indentation"},
      {"a: 1\n  b: 2\n", "2:3 syntax", "indentation"},
      {"a: 1\nb\n", "2:1 syntax", "expected \": \""},
      {"a: b: c\n", "1:5 syntax", "quote"},
      {"a: - b\n", "1:4 syntax", "next line"},
      {"- a\nb: 1\n", "2:1 syntax", "\"- \""},
      {"a: 1\n- b\n", "2:1 syntax", "expected a key"},
      {"--- a: 1\n", "1:5 syntax", "---"},
      {"[a]\nb\n", "2:1 syntax", "root node has ended"},
      {repeat("k", 1100) + ": v\n", "1:1 syntax", "1024"},
  });
}

TEST(SyntaxErrors, InFlowCollections) {
  expect_refusals({
      {"a: [b, c\n", "1:4 syntax", "missing \"]\""},
      {"{a: 1\n---\n", "1:1 syntax", "missing \"}\""},
      {"[a, , b]", "1:5 syntax", "expected a value"},
      {"['a' 'b']", "1:6 syntax", R"(expected "," or "]")"},
      {"[a}", "1:3 syntax", "found \"}\""},
      {"[a\n: b]", "2:1 syntax", "one line"},
      {"[a]]", "1:4 syntax", "end of the line"},
      {"[a,#b\n]", "1:4 syntax", "space"},
  });
}

TEST(SyntaxErrors, InScalars) {
  expect_refusals({
      {"a: \"b\nc: d\n", "2:1 syntax", "missing closing quote"},
      {R"(a: "C:\dir")", "1:7 syntax", "unknown escape"},
      {R"("\u12")", "1:2 syntax", "4 hexadecimal"},
      {R"("\ud800")", "1:2 syntax", "not a Unicode character"},
      {"a: |x\n", "1:5 syntax", "header"},
      {"a: |\n\tb\n", "2:1 syntax", "tab"},
      {"a: |\n    \n  b\n", "3:3 syntax", "empty line"},
      {"a: @b\n", "1:4 syntax", "quotes"},
      {"a: é\x01\n", "1:5 syntax", "\\u0001"},
  });
}

TEST(SyntaxErrors, AtTheOpeningQuoteWhenIndentationGivesNoClue) {
  expect_refusals({{"a: \"b\nc: d\n", "1:4 syntax", "missing closing quote"},
                   {"a: 'b\nc: 'd'\n", "1:4 syntax", "missing closing quote"}},
                  {});
}

TEST(SyntaxErrors, InABlockScalarAtTheRootWhereNoCommentCanEndIt) {
  expect_refusals({{"|\n  \n# a\n", "3:1 syntax", "empty line"}}, {});
}

TEST(SyntaxErrors, InCharactersThatCannotBeSeen) {
  expect_refusals({
      {"a: é\x7F\n", "1:5 syntax", "\\u007F"},
      {"['\u0080', \u0080, 'a']", "1:7 syntax", "\\u0080"},
      {"a: 1\n# \uFFFE", "2:3 syntax", "\\uFFFE"},
      {"a: 1\n\uFEFFb: 2\n", "2:1 syntax", "byte-order mark"},
      {"a: 1\nb:\u00A02\n", "2:1 syntax", "no-break space"},
      {"a:\u00A01\nb: 2\n", "2:1 syntax", "no-break space"},
      {"a: 1\nb:2\n", "2:1 syntax", "needs a space"},
  });
}

TEST(SyntaxErrors, InPropertiesAndAnnotations) {
  expect_refusals({
      {"&a &b c", "1:4 syntax", "one anchor"},
      {"!a\n!b c", "2:1 syntax", "one tag"},
      {"&a *b", "1:4 syntax", "alias"},
      {"a: *\n", "1:5 syntax", "name"},
      {"!e!x y", "1:1 syntax", "%TAG"},
      {"a: @@ b", "1:6 syntax", "annotation's name"},
      {"a: @@f(b, c\n", "1:7 syntax", "missing \")\""},
      {"a: @@f[b]", "1:7 syntax", "space"},
  });
}

TEST(SyntaxErrors, InDirectives) {
  expect_refusals({
      {"%YAML 2.0\n---\n", "1:1 syntax", "version"},
      {"%YAML 1.2\n%YAML 1.2\n---\n", "2:1 syntax", "only one"},
      {"%YAML 1.2\na\n", "2:1 syntax", "---"},
      {"%TAG !a! b\n%TAG !a! c\n---\n", "2:1 syntax", "twice"},
      {"a: 'b'\n%YAML 1.2\n---\n", "2:1 syntax", "\"...\""},
  });
}

TEST(SyntaxErrors, PastALimit) {
  expect_refusals({{repeat("[", 11), "1:11 limit", "--max-depth"},
                   {repeat("- ", 11) + "a", "1:21 limit", "--max-depth"},
                   {repeat("@@f(", 11), "1:44 limit", "--max-depth"},
                   {"a: " + repeat("long ", mebibyte), "1:1 limit", "--memory"},
                   {"a: '" + repeat("long\n", mebibyte), "", "--memory"}},
                  {.limits = {.memory = 0, .max_depth = 10}});
}

}  // namespace
}  // namespace yamlx::test
