// The mechanisms that every stage is built on, each timed alone.

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "yaml/scan/classify.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx {
namespace {

constexpr std::int64_t items = 1'000'000;

/// The argument is the budget in MiB.
MemoryBudget budget_of(const benchmark::State& state) {
  return {static_cast<std::uint64_t>(state.range(0)) * mebibyte, ""};
}

/// The argument picks the classifier, from the scalar one to the widest.
void classify(benchmark::State& state) {
  const yaml::Classifier classifier =
      yaml::available_classifiers().at(static_cast<std::size_t>(state.range(0)));
  std::vector<yaml::BlockMasks> masks(1024);
  std::string text;
  while (text.size() < masks.size() * yaml::block_size) text += "  - key: [\"some\", text]  # comment\n";
  while (state.KeepRunning()) {
    classifier.classify(text.data(), masks.size(), masks.data());
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(masks.size() * yaml::block_size));
}

void tape_append_and_replay(benchmark::State& state) {
  MemoryBudget budget = budget_of(state);
  while (state.KeepRunning()) {
    Tape tape(budget);
    for (std::int64_t index = 0; index < items; ++index) tape.append({.text = "a scalar"});
    for (TapeReader reader(tape); reader.offset() != tape.end();) benchmark::DoNotOptimize(reader.next());
  }
  state.SetItemsProcessed(state.iterations() * items);
}

void key_store_insert(benchmark::State& state) {
  MemoryBudget budget = budget_of(state);
  while (state.KeepRunning()) {
    KeyStore<std::int64_t> store(budget);
    for (std::int64_t index = 0; index < items; ++index) store.insert(bytes_of(index), index);
  }
  state.SetItemsProcessed(state.iterations() * items);
}

void loop_turn_origin(benchmark::State& state) {
  Context context;
  std::uint64_t turn = 0;
  while (state.KeepRunning()) benchmark::DoNotOptimize(context.origins().loop_turn({3, 7, {}}, turn++));
  state.SetItemsProcessed(state.iterations());
}

BENCHMARK(classify)->DenseRange(0, static_cast<int>(yaml::available_classifiers().size()) - 1);
BENCHMARK(tape_append_and_replay)->Arg(256)->Arg(0)->Unit(benchmark::kMillisecond);
BENCHMARK(key_store_insert)->Arg(256)->Arg(0)->Unit(benchmark::kMillisecond);
BENCHMARK(loop_turn_origin);

}  // namespace
}  // namespace yamlx
