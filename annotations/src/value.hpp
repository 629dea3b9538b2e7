#pragma once

#include <optional>

#include "kept_nodes.hpp"

namespace yamlx::annotations {

/// An expanded node as an annotation sees it: an alias counts as the node that it refers to.
class Value {
 public:
  Value(const TapeNode& written, const KeptNodes& kept) : written_(written), node_(written), kept_(&kept) {
    while (node_.head().kind == EventKind::Alias)
      node_ = kept.node(BoundName::decode(node_.text()), position());
  }

  /// Scalar, SequenceStart or MappingStart.
  [[nodiscard]] EventKind kind() const { return node_.head().kind; }
  [[nodiscard]] const TapeNode& node() const { return node_; }

  /// Of the node, or of the alias that stands for it.
  [[nodiscard]] const Position& position() const { return written_.head().position; }

  [[nodiscard]] std::optional<Value> first_child() const { return wrap(node_.first_child()); }
  [[nodiscard]] std::optional<Value> next_sibling() const { return wrap(written_.next_sibling()); }

  /// The value of this key.
  [[nodiscard]] Value value() const { return {{written_.tape(), written_.end()}, *kept_}; }

 private:
  [[nodiscard]] std::optional<Value> wrap(const std::optional<TapeNode>& node) const {
    if (!node) return std::nullopt;
    return Value(*node, *kept_);
  }

  TapeNode written_;
  TapeNode node_;
  const KeptNodes* kept_;
};

}  // namespace yamlx::annotations
