#pragma once

#include <optional>
#include <string_view>

#include "child_index.hpp"
#include "losses.hpp"
#include "scopes.hpp"
#include "yamlx/annotations/annotation.hpp"
#include "yamlx/stream/expansion_meter.hpp"

namespace yamlx::annotations {

/// The index that a segment of a path stands for, if it is one.
std::optional<std::uint64_t> to_index(std::string_view segment);

/// Finds what a name refers to. One that no scope has is a path, as in `host.ports.0`.
class Lookup {
 public:
  Lookup(const Scopes& scopes, const KeptNodes& kept, ChildIndex& children, ExpansionMeter& meter,
         const Position& position)
      : scopes_(scopes), kept_(kept), children_(children), meter_(meter), position_(position) {}

  std::optional<Value> find(std::string_view path);

  /// The result has the position of the lookup. If there is none, the error says how far the path led.
  Value get(std::string_view name);

  /// The text of a scalar that can go into a longer one without a warning. Nothing for all else.
  std::optional<std::string_view> find_ordinary_text(std::string_view name, std::string& scratch) {
    const Value* const local = scopes_.find_local(name);
    if (local != nullptr) return Losses::ordinary_text_of(*local, scratch);
    const std::optional<Value> value = find(name);
    return value ? Losses::ordinary_text_of(*value, scratch) : std::nullopt;
  }

  // Single steps.

  /// `path` is as for `Scopes::find`.
  std::optional<Value> find_name(std::string_view name, std::string_view path);
  std::optional<Value> find_item(const Value& sequence, std::uint64_t index);
  /// By the key's text, among its own entries and then those that "<<" merges in.
  std::optional<Value> find_entry(const Value& mapping, std::string_view key);

  /// The number of a collection's items or keys. `count` walks them, unless that has been done often.
  std::uint64_t size_of(const Value& collection, FunctionRef<std::uint64_t()> count);

  /// Follows the first keys or the first index of `rest`, which starts with a dot, and removes them from it.
  std::optional<Value> take_step(const Value& parent, std::string_view& rest);

 private:
  std::optional<Value> find_effective_entry(const Value& mapping, std::string_view key);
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
