#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <random>
#include <set>

#include "support/pipeline.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/key_join.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::test {
namespace {

/// The parameter is the budget: none, far too little, enough for slots but not for entries, and plenty.
class WithBudget : public testing::TestWithParam<std::uint64_t> {
 protected:
  /// Each buffer may take a page and the least cache beyond it.
  [[nodiscard]] bool is_within_budget(std::size_t buffers = 1) const {
    return budget.used() <= GetParam() + buffers * 9 * MemoryBudget::page_cost;
  }

  MemoryBudget budget{GetParam(), ""};
};

INSTANTIATE_TEST_SUITE_P(Memory, WithBudget, testing::Values(0, 50'000, mebibyte, 64 * mebibyte));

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
  EXPECT_TRUE(is_within_budget(7));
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

TEST_P(WithBudget, KeyStoreAgreesWithAMap) {
  std::mt19937_64 dice(GetParam());
  KeyStore<std::uint64_t> store(budget);
  std::map<std::string, std::uint64_t> map;
  std::vector<std::string> order;
  for (std::uint64_t step = 0; step < 60'000; ++step) {
    const std::uint64_t number = dice() % 30'000;
    const std::string key =
        std::to_string(number) + std::string(number % 100 == 0 ? 245 + number % 13 : 0, '.');
    const auto known = map.find(key);
    ASSERT_EQ(store.find(key), known == map.end() ? std::nullopt : std::optional(known->second));
    if (known == map.end()) order.push_back(key);
    store.set(key, map[key] = step);
  }
  std::vector<std::string> visited;
  store.for_each_key([&](std::string_view key) { visited.emplace_back(key); });
  EXPECT_TRUE(visited == order);
}

TEST_P(WithBudget, SpillBufferAgreesWithAString) {
  std::mt19937_64 dice(GetParam());
  SpillBuffer buffer(budget);
  std::string model;
  std::string scratch;
  for (int step = 0; step < 3000; ++step) {
    const std::string bytes(dice() % (step % 10 == 0 ? 90'000 : 6000), static_cast<char>(step));
    const std::size_t offset = dice() % (model.size() + 1);
    const std::size_t size = std::min(bytes.size(), model.size() - offset);
    ASSERT_TRUE(buffer.view(offset, size, scratch) == std::string_view(model).substr(offset, size)) << step;
    if (step % 400 == 399) {
      buffer.truncate(offset);
      model.resize(offset);
    } else if (step % 700 == 0) {
      buffer.move_to_disk(offset);
    } else if (dice() % 2 == 0) {
      buffer.append(bytes);
      model += bytes;
    } else {
      buffer.write(offset, bytes.substr(0, size));
      model.replace(offset, size, bytes, 0, size);
    }
  }
  EXPECT_TRUE(buffer.view(0, buffer.size(), scratch) == model);
}

TEST_P(WithBudget, KeyJoinTellsTheMissingKeys) {
  KeyJoin join(budget);
  for (std::uint64_t number = 0; number < 50'000; number += 3) join.give(std::to_string(number));
  for (std::uint64_t number = 0; number < 50'000; ++number) join.want(std::to_string(number / 2));
  join.settle();
  for (std::uint64_t number = 0; number < 50'000; ++number)
    ASSERT_EQ(join.is_missing(number), number / 2 % 3 != 0);
}

/// A counter of this process in /proc/self/io.
std::uint64_t io_count(std::string_view name) {
  std::ifstream file("/proc/self/io");
  std::uint64_t count = 0;
  for (std::string word; file >> word >> count && word != name;) count = 0;
  return count;
}

TEST(Memory, ANewKeyNeedsNoVisitToTheDisk) {
  constexpr std::uint64_t keys = 300'000;
  if (io_count("syscr:") == 0) GTEST_SKIP() << "this kernel does not count system calls";
  const std::uint64_t calls = io_count("syscr:") + io_count("syscw:");
  const std::uint64_t written = io_count("wchar:");
  MemoryBudget budget(mebibyte, "");
  KeyStore<std::uint64_t> store(budget);
  for (std::uint64_t number = 0; number < keys; ++number) store.set(bytes_of(number), number);
  EXPECT_LT(io_count("syscr:") + io_count("syscw:") - calls, keys / 10);
  EXPECT_LT(io_count("wchar:") - written, keys * 120);
}

TEST(Memory, IsRefundedOnDestruction) {
  MemoryBudget budget(100'000, "");
  {
    KeyStore<int> store(budget);
    for (int number = 0; number < 20'000; ++number) store.set(bytes_of(number), 1);
    EXPECT_TRUE(store.has_spilled());
  }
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
