#pragma once

#include <cstdint>
#include <string_view>

#include "instance/node_writer.hpp"

namespace yamlx::aml {

/// Reads what is no property or value in an instance: directives, references, unknown keys, and whatever is
/// skipped after a mistake. While such a *detour* lasts, it gets all events. No node is open within one.
class Detours {
 public:
  Detours(const ReaderContext& shared, NodeWriter& writer)
      : shared_(shared), writer_(writer), nodes_(writer.nodes()) {}

  [[nodiscard]] bool is_active() const { return mode_ != Mode::None; }

  /// Takes the next event of the detour that is active.
  void take(const Event& event);

  // Each of these may begin a detour.

  /// For a key that is no property of the innermost node.
  void take_other_key(const Event& key);

  /// After the tag "!include".
  void expect_included() { mode_ = Mode::Included; }

  /// After the start of a mapping whose first key is "$ref" or "$include".
  void expect_reference() { mode_ = Mode::ReferenceKey; }

  /// After the key of a property that has had its value from the node's own key under `mapKey`.
  void expect_key_mapped_value() { mode_ = Mode::KeyMappedValue; }

  void skip_entry(const Event& key) { skip(key, 2); }

  /// Skips a value that has been reported, and ends it.
  void skip_value(const Event& value);

  /// Likewise, but it first reports that the value is not in its property's range.
  void skip_wrong_value(const Event& value, std::string_view found);

 private:
  /// What the next event is.
  enum class Mode : std::uint8_t {
    None,
    Included,
    ReferenceKey,
    ReferenceValue,
    ReferenceRest,
    IdValue,
    BaseValue,
    KeyMappedValue,
    Skipping,
  };

  void report_unknown_key(const Event& key);
  void take_included(const Event& value);
  void take_reference_value(const Event& value);
  void take_rest_of_reference(const Event& event);
  void take_id_part(NodeIds::Part part, const Event& value);
  void take_key_mapped_value(const Event& value);
  void skip(const Event& first, unsigned count, Mode then = Mode::None);

  ReaderContext shared_;
  NodeWriter& writer_;
  OpenNodes& nodes_;
  Mode mode_ = Mode::None;
  Reference::Style reference_style_ = Reference::Style::Ref;
  unsigned nodes_to_skip_ = 0;
  Mode after_skip_ = Mode::None;
  NodeTracker skipped_;
};

}  // namespace yamlx::aml
