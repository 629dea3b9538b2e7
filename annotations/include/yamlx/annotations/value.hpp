#pragma once

#include <optional>
#include <string>

#include "yamlx/stream/detail/tape.hpp"

namespace yamlx::annotations {

class KeptNodes;

/// An expanded node, as an annotation sees it: an alias counts as the node that it refers to. It is a view,
/// which stays valid until the call that passed it returns.
class Value {
 public:
  /// Smaller than a value, for keeping many. `Call::value_at` turns it back.
  struct Handle {
    const Tape* tape = nullptr;
    Tape::Offset offset{};
  };

  /// Scalar, SequenceStart or MappingStart.
  [[nodiscard]] EventKind kind() const { return node_.kind(); }
  [[nodiscard]] Style style() const { return node_.style(); }

  /// In full, as in "tag:yaml.org,2002:str". Empty if it has none.
  [[nodiscard]] std::string tag() const { return node_.tag(); }

  /// Of the node, or of the alias that stands for it.
  [[nodiscard]] const Position& position() const { return position_; }

  /// A scalar's text.
  [[nodiscard]] std::string text() const { return node_.text(); }
  /// The same without a copy, unless it needs one in `scratch`.
  std::string_view text(std::string& scratch) const { return node_.text(scratch); }

  /// A sequence's items, or a mapping's keys and values in turn.
  [[nodiscard]] std::optional<Value> first_child() const {
    return unless_end({node_.tape(), node_.after_head()});
  }
  [[nodiscard]] std::optional<Value> next_sibling() const {
    return unless_end({*written_.tape, written().end_with_comment()});
  }

  /// The value of this key.
  [[nodiscard]] Value value() const { return {{*written_.tape, written().end()}, *kept_}; }

  [[nodiscard]] Handle handle() const { return written_; }

  // For the library's own use.
  Value(const TapeNode& written, const KeptNodes& kept) : Value(written, kept, written.head().position) {}

  Value(const TapeNode& written, const KeptNodes& kept, const Position& position)
      : node_(written), written_{&written.tape(), written.begin()}, position_(position), kept_(&kept) {
    if (node_.kind() == EventKind::Alias) follow_alias();
  }

  [[nodiscard]] const TapeNode& node() const { return node_; }

  /// Whether an alias stands for it, so that it is written elsewhere.
  [[nodiscard]] bool is_named() const {
    const Position& own = node_.head().position;
    return own.line != position_.line || own.column != position_.column;
  }
  /// The alias that stands for the node, or else the node.
  [[nodiscard]] TapeNode written() const {
    return is_alias_ ? TapeNode(*written_.tape, written_.offset) : node_;
  }

 private:
  void follow_alias();

  [[nodiscard]] std::optional<Value> unless_end(const TapeNode& node) const {
    if (node.is_end()) return std::nullopt;
    return std::optional<Value>(std::in_place, node, *kept_);
  }

  TapeNode node_;
  Handle written_;
  Position position_;
  const KeptNodes* kept_;
  bool is_alias_ = false;
};

}  // namespace yamlx::annotations
