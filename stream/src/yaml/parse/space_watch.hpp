#pragma once

#include "yaml/scan/window.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::yaml {

/// Passes on the parser's events, and warns of the first plain scalar that has one of Unicode's spaces where
/// YAML wants an ordinary one. Copying from a web page or a chat brings those.
class SpaceWatch final : public EventSink {
 public:
  /// Without `warnings`, it only passes events on.
  SpaceWatch(EventSink& next, DiagnosticSink* warnings) : next_(next), warnings_(warnings) {}

  /// Events are looked at only once this has met such a space.
  void follow(const Window& window) { window_ = &window; }

  void write(std::span<const Event> events) override;
  void flush() override { next_.flush(); }

 private:
  EventSink& next_;
  DiagnosticSink* warnings_;
  const Window* window_ = nullptr;
};

}  // namespace yamlx::yaml
