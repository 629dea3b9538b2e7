#pragma once

#include <vector>

#include "yamlx/stream/sink.hpp"

namespace yamlx::tools {

/// Sends each item to several sinks in turn, so that their findings keep the order of the input.
template <typename Item>
struct Tee final : Sink<Item> {
  void write(std::span<const Item> items) override {
    if (sinks.empty()) return;
    if (sinks.size() == 1) return sinks.front()->write(items);
    for (const Item& item : items) {
      for (Sink<Item>* const sink : sinks) sink->write({&item, 1});
    }
  }

  void flush() override {
    for (Sink<Item>* const sink : sinks) sink->flush();
  }

  std::vector<Sink<Item>*> sinks;
};

}  // namespace yamlx::tools
