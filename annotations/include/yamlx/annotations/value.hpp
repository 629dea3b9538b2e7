#pragma once

#include <optional>
#include <string>

#include "yamlx/stream/tape.hpp"

namespace yamlx::annotations {

class KeptNodes;

/// An expanded node, as an annotation sees it: an alias counts as the node that it refers to. It is a view,
/// which stays valid until the call that passed it returns.
class Value {
 public:
  /// For keeping many values, in a `KeyStore` for instance. `Call::value_at` turns it back.
  struct Handle {
    const Tape* tape = nullptr;
    Tape::Offset offset{};
  };

  Value(const TapeNode& written, const KeptNodes& kept) : written_(written), node_(written), kept_(&kept) {
    if (node_.head().kind == EventKind::Alias) follow_alias();
  }

  /// Scalar, SequenceStart or MappingStart.
  [[nodiscard]] EventKind kind() const { return node_.head().kind; }
  [[nodiscard]] Style style() const { return node_.head().style; }

  /// Of the node, or of the alias that stands for it.
  [[nodiscard]] const Position& position() const { return written_.head().position; }

  /// A scalar's text.
  [[nodiscard]] std::string text() const { return node_.text(); }
  void append_text_to(std::string& target) const { node_.append_text_to(target); }

  /// A sequence's items, or a mapping's keys and values in turn.
  [[nodiscard]] std::optional<Value> first_child() const { return wrap(node_.first_child()); }
  [[nodiscard]] std::optional<Value> next_sibling() const { return wrap(written_.next_sibling()); }

  /// The value of this key.
  [[nodiscard]] Value value() const { return {{written_.tape(), written_.end()}, *kept_}; }

  [[nodiscard]] const TapeNode& node() const { return node_; }
  /// The alias that stands for the node, or else the node.
  [[nodiscard]] const TapeNode& written() const { return written_; }

  [[nodiscard]] Handle handle() const { return {&written_.tape(), written_.begin()}; }
  void set_position(const Position& position) { written_.set_position(position); }

 private:
  void follow_alias();

  [[nodiscard]] std::optional<Value> wrap(const std::optional<TapeNode>& node) const {
    if (!node) return std::nullopt;
    return Value(*node, *kept_);
  }

  TapeNode written_;
  TapeNode node_;
  const KeptNodes* kept_;
};

}  // namespace yamlx::annotations
