#pragma once

// Lays nodes over each other, for @@merge, @@patch and --values.
//
// A first pass notes for each key the values that count: the last one, or the run of collections that ends
// with it and that are laid over each other in turn. A second writes them out. Only handles are stored,
// within the memory budget.

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "yamlx/annotations/annotation.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// Later values win, and each key keeps the place where it first came.
class Layers {
 public:
  struct Rules {
    bool is_deep = false;    ///< mappings that meet under one key are laid over each other too
    bool keeps_tag = false;  ///< of the outermost mappings, as it always does of the others
    /// Sequences of mappings that all have this key are laid over each other item by item.
    std::optional<std::string> item_key{};
  };

  /// What a null value in a layer's mappings means.
  enum class Nulls : std::uint8_t { Stay, Remove };

  Layers(Call& call, Rules rules) : call_(call), rules_(std::move(rules)), links_(call.context().budget()) {}

  /// The value must stay valid up to `write`.
  void add(const Value& layer, Nulls nulls);

  [[nodiscard]] bool is_empty() const { return layers_.first == no_link; }

  /// Gives the result through the call. There must be a layer.
  void write() { write(layers_, 0); }

 private:
  static constexpr std::uint64_t no_link = std::numeric_limits<std::uint64_t>::max();

  struct Link {
    std::uint64_t next = no_link;
    Value::Handle value;
    Nulls nulls = Nulls::Stay;
  };

  /// The values that count for one key, as offsets in `links_`. There are none if it has been removed.
  struct Run {
    Value::Handle key;
    std::uint64_t first = no_link;
    std::uint64_t last = no_link;
  };

  void extend(Run& run, const Value& value, Nulls nulls, bool may_join);
  bool are_joined(const Value& lower, const Value& upper);
  std::optional<Value> key_of_item(const Value& item);
  bool has_keyed_items(const Value& value);
  void write(const Run& run, std::size_t depth);
  void gather_entries(const Value& mapping, Nulls nulls, KeyStore<Run>& runs);
  void gather_items(const Value& sequence, Nulls nulls, KeyStore<Run>& runs);

  Call& call_;
  Rules rules_;
  SpillBuffer links_;
  Run layers_;
};

}  // namespace yamlx::annotations
