#include <gtest/gtest.h>

#include <set>

#include "support/pipeline.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::test {
namespace {

/// The parameter is the budget: none, too little, and plenty.
class WithBudget : public testing::TestWithParam<std::uint64_t> {
 protected:
  [[nodiscard]] bool is_within_budget() const {
    return budget.used() <= GetParam() + 3 * SpillBuffer::page_size;
  }

  MemoryBudget budget{GetParam(), ""};
};

INSTANTIATE_TEST_SUITE_P(Memory, WithBudget, testing::Values(0, 50'000, 64 * mebibyte));

std::string text_number(std::uint64_t number) {
  return repeat(std::to_string(number), number % 1000 == 0 ? 3000 : number % 5);
}

TEST_P(WithBudget, TapeReplaysWhatWasAppended) {
  Tape tape(budget);
  for (std::uint64_t line = 0; line < 10'000; ++line) tape.append({text_number(line), {line, 7, {}}});
  EXPECT_TRUE(is_within_budget());
  TapeReader reader(tape);
  for (std::uint64_t line = 0; line < 10'000; ++line) {
    const Event event = reader.next();
    ASSERT_EQ(event.text, text_number(line));
    ASSERT_EQ(event.position, (Position{line, 7, {}}));
  }
  EXPECT_EQ(reader.offset(), tape.end());
}

TEST_P(WithBudget, TapeCanBeTruncatedAndExtendedWhileItIsRead) {
  Tape tape(budget);
  for (int index = 0; index < 3000; ++index) tape.append({.text = "kept"});
  const Tape::Offset middle = tape.end();
  for (TapeReader reader(tape); reader.offset() != middle;) tape.append(reader.next());
  EXPECT_EQ(TapeReader(tape, middle).next().text, "kept");
  tape.truncate(middle);
  tape.append({.text = "new"});
  EXPECT_EQ(TapeNode(tape, middle).text(), "new");
  tape.clear();
  EXPECT_LE(budget.used(), 3 * SpillBuffer::page_size);
}

TEST_P(WithBudget, KeyStoreFindsEveryKey) {
  KeyStore<std::uint64_t> store(budget);
  for (std::uint64_t number = 0; number < 20'000; ++number) {
    ASSERT_FALSE(store.insert(std::to_string(number), number));
  }
  EXPECT_TRUE(is_within_budget());
  for (std::uint64_t number = 0; number < 20'000; ++number) {
    ASSERT_EQ(store.find(std::to_string(number)), number);
  }
  EXPECT_EQ(store.insert("5", 0), 5);
  store.set("5", 6);
  EXPECT_EQ(store.find("5"), 6);
  EXPECT_FALSE(store.find(""));
  store.clear();
  EXPECT_FALSE(store.insert("5", 0));
}

TEST(Memory, IsRefundedOnDestruction) {
  MemoryBudget budget(mebibyte, "");
  KeyStore<int>(budget).set("key", 1);
  EXPECT_EQ(budget.used(), 0);
}

TEST(Memory, GivesEachPageToOneOwnerAtATime) {
  MemoryBudget budget(64 * mebibyte, "");
  std::set<MemoryBudget::Page*> first;
  std::set<MemoryBudget::Page*> second;
  for (auto* const pages : {&first, &second}) {
    for (int count = 0; count < 3000; ++count) pages->insert(&budget.take_page());
    EXPECT_EQ(pages->size(), 3000U);
    for (MemoryBudget::Page* const page : *pages) budget.give_back(*page);
  }
  EXPECT_TRUE(first == second);
}

TEST(Memory, NamesATemporaryFolderThatCannotBeUsed) {
  const std::string result =
      json("&a [" + repeat("x, ", 5000) + "]", {.limits = {.memory = 0, .temp_dir = "/no/such"}});
  EXPECT_TRUE(result.starts_with("cannot run: 0:0 io: cannot create a temporary file in /no/such")) << result;
}

TEST(Origins, ExplainNestedTurnsOfAnySize) {
  Context context;
  Origins& origins = context.origins();
  Origin origin = origins.add_file({.name = "file"});
  std::uint64_t line = 0;
  for (const std::uint64_t turn : {4ULL, 0ULL, 99'999ULL, 69'999ULL, 4'999'999'999ULL}) {
    origin = origins.loop_turn({++line, 1, origin}, turn);
  }
  origin = origins.substitution({9, 9, origin}, origins.add_file({.name = "other"}));
  EXPECT_EQ(origins.file(origin).name, "other");
  EXPECT_EQ(
      summarize({codes::syntax, {1, 2, origin}}, origins),
      "1:2 syntax:  (9:9 by way of this alias) (5:1 in turn 5000000000 of this @@for) (4:1 in turn 70000 of "
      "this @@for)"
      " (3:1 in turn 100000 of this @@for) (2:1 in turn 1 of this @@for) (1:1 in turn 5 of this @@for)");
}

TEST(Origins, DoNotGrowWithTheNumberOfTurns) {
  Context context;
  for (std::uint64_t outer = 0; outer < 2000; ++outer) {
    const Origin origin = context.origins().loop_turn({1, 1, {}}, outer);
    for (std::uint64_t inner = 0; inner < 50; ++inner) context.origins().loop_turn({2, 1, origin}, inner);
  }
  EXPECT_LE(context.budget().used(), 2 * SpillBuffer::page_size);
}

}  // namespace
}  // namespace yamlx::test
