#pragma once

#include <optional>
#include <string_view>

#include "child_index.hpp"
#include "scopes.hpp"
#include "yamlx/annotations/annotation.hpp"
#include "yamlx/stream/expansion_meter.hpp"

namespace yamlx::annotations {

/// Finds what a name refers to. One that no scope has is a path, as in `host.ports.0`.
class Lookup {
 public:
  Lookup(const Scopes& scopes, const KeptNodes& kept, ChildIndex& children, ExpansionMeter& meter,
         const Position& position)
      : scopes_(scopes), kept_(kept), children_(children), meter_(meter), position_(position) {}

  std::optional<Value> find(std::string_view name);

  /// The result has the position of the lookup. If there is none, the error says how far the path led.
  Value get(std::string_view name);

 private:
  [[nodiscard]] std::optional<Value> find_name(std::string_view name) const;
  std::optional<Value> take_step(const Value& parent);
  std::optional<Value> find_item(const Value& sequence, std::uint64_t index);
  std::optional<Value> find_key(const Value& mapping);
  std::optional<Value> find_key(ChildIndex::Table table);
  [[nodiscard]] std::optional<Value> value_at(const std::optional<Value::Handle>& handle) const;
  std::string explain_dead_end(const Value& parent, std::string_view parent_name);

  const Scopes& scopes_;
  const KeptNodes& kept_;
  ChildIndex& children_;
  ExpansionMeter& meter_;
  Position position_;
  std::optional<Value> reached_;
  std::string_view rest_;  ///< of the path, from the dot after what has been reached
};

}  // namespace yamlx::annotations
