#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "validators/values/dialect_pattern.hpp"
#include "validators/values/go_pattern.hpp"
#include "validators/values/xpath_pattern.hpp"

namespace yamlx::test {
namespace {

using Search = PatternMatcher::Result;

struct PatternCase {
  std::string_view pattern;
  std::string found;
  std::string not_found;
};

void expect_searches(Pattern (*compile)(std::string_view, const Position&),
                     const std::vector<PatternCase>& cases) {
  PatternMatcher matcher(Limits{});
  for (const auto& [text, found, not_found] : cases) {
    const Pattern pattern = compile(text, {});
    EXPECT_EQ(matcher.search(pattern, found), Search::Found) << text;
    EXPECT_EQ(matcher.search(pattern, not_found), Search::NotFound) << text;
  }
}

TEST(Patterns, OfDialectsMeanWhatJavaAndJavaScriptMakeOfThem) {
  expect_searches(values::dialect_pattern, {{R"(^\x{41}$)", "A", "x"},
                                            {R"(^[^\x{200B}]+$)", "room 20", "a\u200Bc"},
                                            {R"(^[\w-.]+$)", "a-b.c", "a/"},
                                            {R"(^[.-\d]+$)", "1-.", "/"},
                                            {R"(^\uD83D\uDE00\u{1F600}$)", "😀😀", "😀"},
                                            {R"(^[^\uD800-\uDFFF]$)", "😀", ""},
                                            {"^[a-z&&[^aeiou]]$", "b", "a"},
                                            {R"(^\p{Alpha}\p{IsGreek}\p{IsL}$)", "aΩé", "éΩé"},
                                            {"^[^]$", "\n", ""},
                                            {"^a.b$", "a b", "a\rb"},
                                            {"(?s)^a.b$", "a\nb", "ab"},
                                            {R"((?i)^[\W]$)", "-", "k"},
                                            {"(?x) ^ a \\# # [ comment\n b", "a#b", "a #b"},
                                            {R"(^\Q[a]\E(?<n>b)\k<n>$)", "[a]bb", "abb"}});
}

TEST(Patterns, OfYammmMeanWhatGoMakesOfThem) {
  expect_searches(values::go_pattern, {{R"(^[a-z\s-_]+$)", "a -_", "ABC123"},
                                       {R"(^\p{Han}+$)", "中", "\u3001"},
                                       {R"((?i)^\p{Lu}+$)", "abc", "ĸ"},
                                       {"(?m)^$", "a\n", "a"}});
}

TEST(Patterns, OfShexMayCountAnyClass) {
  const auto compile = [](std::string_view text, const Position& position) {
    return values::xpath_pattern(text, "s", position);
  };
  expect_searches(compile, {{R"(^[\w\-]{1,9000}$)", repeat("é-", 4500), repeat("a", 9001)},
                            {R"(^[^\S\n]{1,9000}$)", " \t", "\n"},
                            {R"(^[\p{L}-[\p{Lu}]]{1,9000}$)", "aé", "aÉ"},
                            {R"(^[^\W\d]{1,9000}.{0,9000}$)", "a\n", "1"}});
}

TEST(Patterns, AreExportedWithTheirMeaningOrNotAtAll) {
  const values::PortablePattern flagged = values::portable_pattern(R"((?i)\A(?:[[:digit:]]+?|\x{41})\z)");
  EXPECT_EQ(flagged.expression + " " + flagged.flags + flagged.obstacle, "^([0-9]+|A)$ i");
  EXPECT_TRUE(values::portable_pattern(R"(\p{Lu})").has_categories);
  for (const auto& [pattern, obstacle] :
       std::vector<std::pair<std::string, std::string>>{{"^(?!x)a", "(?!"},
                                                        {"(?<=a)b", "(?<="},
                                                        {"a(?i)b", "(?i)"},
                                                        {"a++", "++"},
                                                        {R"(\ba)", R"(\b)"},
                                                        {R"((a)\1)", R"(\1)"},
                                                        {R"(\p{Greek})", R"(\p{Greek})"}}) {
    EXPECT_EQ(values::portable_pattern(pattern).obstacle, obstacle);
  }
}

TEST(Patterns, HaveOneLimitForAllStartsOfASearch) {
  PatternMatcher strict(Limits{.max_backtracking = 100'000});
  for (const std::size_t size : {900U, 30'000U})
    EXPECT_EQ(strict.search(values::dialect_pattern("(a|b)+c$", {}), repeat("a", size) + "c!"),
              Search::TooCostly);
  EXPECT_EQ(strict.search(values::dialect_pattern(R"(a[a-z]*\d)", {}), repeat("a", 30'000)),
            Search::TooCostly);
  for (const Pattern& wildcard :
       std::array{values::dialect_pattern(".*b", {}), values::xpath_pattern(".*b", "", {}),
                  values::go_pattern(".*b", {})})
    EXPECT_EQ(strict.search(wildcard, repeat("a", 30'000) + "\nb"), Search::Found);
  // Neither one costly start nor one pass over a long text is too much.
  EXPECT_EQ(strict.search(values::dialect_pattern("(a|b)+c$", {}), repeat("a", 900) + "c"), Search::Found);
  EXPECT_EQ(strict.search(values::dialect_pattern("(cat|dog)s", {}), repeat("cad ", 250'000) + "dogs"),
            Search::Found);
}

}  // namespace
}  // namespace yamlx::test
