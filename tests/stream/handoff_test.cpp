#include "yamlx/stream/handoff.hpp"

#include <gtest/gtest.h>

#include <set>
#include <thread>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::test {
namespace {

constexpr std::size_t many = 4 * Handoff<Event>::warm_up_items;

/// Writes down all that it gets, with the ends of batches, and fails at one text.
struct Witness final : EventSink, DiagnosticSink {
  void write(std::span<const Event> events) override {
    threads.insert(std::this_thread::get_id());
    for (const Event& event : events) {
      if (event.text == fatal) throw InputError(codes::limit, {}, "late part");
      log += event.text;
    }
    log += '|';
  }
  void flush() override { log += "(flush)"; }
  void report(const Diagnostic& diagnostic) override { log += diagnostic.message; }

  std::string fatal = "none";
  std::string log;
  std::set<std::thread::id> threads;
};

/// Batches of one to three numbers, each of which is gone after its call. Now and then comes something else.
void count_to(std::size_t count, EventSink& sink, DiagnosticSink& diagnostics) {
  for (std::size_t number = 0; number < count; ++number) {
    const std::string text = number == 70'000 ? std::string(mebibyte, 'x') : std::to_string(number);
    const std::vector<Event> batch(1 + number % 3, {.text = text});
    sink.write(batch);
    if (number == 110'000) diagnostics.report({codes::syntax, {}, "(finding)"});
    if (number == 150'000) sink.flush();
  }
}

struct Trial {
  std::size_t threads = 1;
  std::uint64_t memory = 64 * mebibyte;
  std::size_t count = many;
  bool fails_at_the_end = false;
};

/// Returns the message of the error that ends the run.
std::string run_through(Witness& witness, const Trial& trial) {
  MemoryBudget budget(trial.memory, "");
  std::string message;
  try {
    ThreadPool pool(trial.threads);
    Handoff<Event> handoff(pool, budget, witness);
    DiagnosticsBefore<Event> diagnostics(handoff, witness);
    handoff.run([&] {
      count_to(trial.count, handoff, diagnostics);
      if (trial.fails_at_the_end) throw InputError(codes::syntax, {}, "early part");
    });
  } catch (const InputError& error) {
    message = error.what();
  }
  EXPECT_EQ(budget.used(), 0U);
  return message;
}

TEST(Handoff, ChangesNothingButTheThread) {
  Witness direct;
  Witness behind;
  count_to(many, direct, direct);
  EXPECT_EQ(run_through(behind, {}), "");
  EXPECT_TRUE(behind.log == direct.log);
  EXPECT_EQ(behind.threads.size(), 2U);
}

TEST(Handoff, StaysOnTheThreadForLittleInputOrWithoutRoom) {
  for (const Trial& trial : {Trial{.threads = 0}, {.memory = mebibyte}, {.count = 1000}}) {
    Witness witness;
    run_through(witness, trial);
    EXPECT_EQ(witness.threads, std::set{std::this_thread::get_id()});
  }
}

TEST(Handoff, EndsWithTheErrorThatComesFirstInTheInput) {
  for (const std::string fatal : {"5", "60000", "109999", "199999", "none"}) {
    Witness direct;
    Witness behind;
    direct.fatal = behind.fatal = fatal;
    run_through(direct, {.threads = 0, .fails_at_the_end = true});
    EXPECT_EQ(run_through(behind, {.fails_at_the_end = true}), fatal == "none" ? "early part" : "late part");
    EXPECT_TRUE(behind.log == direct.log) << fatal;
  }
}

TEST(ThreadPool, HasALaneForEachThread) {
  ThreadPool pool(2);
  std::unique_ptr<Lane> first = pool.try_open_lane();
  const std::unique_ptr<Lane> second = pool.try_open_lane();
  EXPECT_EQ(pool.try_open_lane(), nullptr);
  first->post([&second] { second->post([] {}).get(); }).get();
  first.reset();
  EXPECT_NE(pool.try_open_lane(), nullptr);
}

}  // namespace
}  // namespace yamlx::test
