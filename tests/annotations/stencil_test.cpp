// A loop's first turns are read from the tape, and later ones from a stencil. So turns with the same item
// must give the same text.

#include <gmock/gmock.h>

#include <array>
#include <random>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

constexpr auto stencil_nodes = std::to_array<std::string_view>({
    "plain",
    "*i",
    "*i.n",
    "*v",
    "!t x",
    "[a, *i.n]",
    "{k: @@when(i.n) 1, k: @@else 2}",
    "x  # beside",
    "@@concat [a, *i.s, *v]",
    "@@concat [*i.l, [z]]",
    "!!str @@concat [*i.n, '0']",
    "@@concat  # why\n    [a, b]",
    "@@interpolate ${i.s}-${i.n + 1} ${A:-a b} $$",
    "@@interpolate '${i.n}'",
    "@@interpolate ${i.n}",
    "@@eval i.n * 2",
    "@@eval i.l",
    "@@eval \"{'a': i.l + [i.s]}\"",
    "!t @@eval i.s | upper",
    "@@default(7) *i.o",
    "@@default([7]) *nowhere",
    "@@for(j, *i.l) {j: @@eval j + loop.index}",
    "@@let(w, *i.s) [*w]",
    "@@merge [{a: 1}, {b: *i.n}]",
    "@@optional *i.o",
    "@@optional *i.l",
    "@@require(i.s, no) y",
    "@@when(false) @@eval 1 +",
    "@@when(false) @@unknown x",
    "|\n    text",
});
constexpr auto stencil_conditions = std::to_array<std::string_view>(
    {"@@when(i.n > 0) ", "@@when(*i.n) ", "@@if(*i.s, b) ", "@@unless(*i.n, 0) @@when(i.l) "});

std::string random_body(std::mt19937& dice) {
  const bool is_mapping = dice() % 2 == 0;
  std::string body = is_mapping ? "  first: 1\n" : "  - first\n";
  bool follows_condition = false;
  for (int slot = 0; slot < 6; ++slot) {
    if (dice() % 4 == 0) body += "  # above\n";
    body += is_mapping ? "  k" + std::to_string(slot) + ": " : "  - ";
    if (follows_condition && dice() % 2 == 0) body += "@@else ";
    follows_condition = dice() % 2 == 0;
    if (follows_condition) body += stencil_conditions.at(dice() % stencil_conditions.size());
    body.append(stencil_nodes.at(dice() % stencil_nodes.size())) += '\n';
  }
  return body;
}

TEST(Stencil, GivesWhatTheFirstTurnsGive) {
  const std::string items = "{n: 0, s: a, l: []}, {n: 1, s: b, l: [1, 2], o: x}, ";
  std::mt19937 dice(19);  // NOLINT(cert-msc51-cpp)
  for (int round = 0; round < 400; ++round) {
    const std::string loop = "@@let(v, w) @@for(i, *items)\n" + random_body(dice);
    const std::string once = expanded(loop, {.externals = {{"items", "[" + items + "]"}}});
    ASSERT_THAT(once, testing::StartsWith("- first")) << loop;
    ASSERT_EQ(expanded(loop, {.externals = {{"items", "[" + repeat(items, 8) + "]"}}}), repeat(once, 8))
        << loop;
  }
}

TEST(Stencil, LeavesWarningsAndMistakesToTheTurnThatHasThem) {
  const std::string loop = "@@for(i, [" + repeat("1, ", 20) + "~])\n  k: ";
  EXPECT_THAT(json(loop + "@@interpolate a${i}"), testing::StartsWith("2:20 null-as-text"));
  EXPECT_EQ(json(loop + "@@require(i, none) x").substr(0, 21), "2:6 requirement: none");
  EXPECT_THAT(json(loop + "@@eval i + 1"), testing::StartsWith("2:15 expression: + cannot take null"));
  EXPECT_THAT(json(loop + "@@when(loop.last) @@eval 1 +"),
              testing::StartsWith("2:34 expression: expected a value"));
}

}  // namespace
}  // namespace yamlx::test
