#pragma once

#include <optional>
#include <vector>

#include "yamlx/stream/anchor_recorder.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/respacing.hpp"

namespace yamlx {

/// What the resolve stage is for.
enum class Resolving : std::uint8_t {
  ToData,
  ToYaml,  ///< so it keeps tags and presentation, and respaces what it moves
};

/// The first half of the resolve stage: drops anchors, and replaces each alias with a copy of its target.
class AliasReplacer final : public EventSink {
 public:
  AliasReplacer(Context& context, EventSink& next, Resolving purpose);

  void write(std::span<const Event> events) override;
  void flush() override { out_.flush(); }

 private:
  struct Replay {
    TapeReader reader;
    NodeTracker tracker;
  };

  void handle(const Event& event);
  void replace(const Event& alias);

  const Limits& limits_;
  Origins& origins_;
  Batch<Event> out_;
  AnchorRecorder recorder_;
  KeyStore<Tape::Offset> anchors_;
  ExpansionMeter meter_;
  std::vector<Replay> replays_;
  Resolving purpose_;
  /// In YAML, from a dropped anchor or a replaced alias up to the content that takes its place.
  std::optional<Respacing> respacing_;
};

}  // namespace yamlx
