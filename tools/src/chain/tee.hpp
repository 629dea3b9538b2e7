#pragma once

#include <vector>

#include "yamlx/stream/sink.hpp"

namespace yamlx::tools {

/// Sends each batch to several sinks in turn.
template <typename Item>
struct Tee final : Sink<Item> {
  void write(std::span<const Item> items) override {
    for (Sink<Item>* const sink : sinks) sink->write(items);
  }

  void flush() override {
    for (Sink<Item>* const sink : sinks) sink->flush();
  }

  std::vector<Sink<Item>*> sinks;
};

}  // namespace yamlx::tools
