#pragma once

// How annotations read a mapping. An annotation consumes its operand before the resolve stage could see it,
// so what that stage does with "<<" and with repeated keys is done here, by the same rules.

#include <cstdint>
#include <string>

#include "yamlx/annotations/annotation.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/open_collections.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx::annotations {

/// What a scalar means in the document that `typer` follows.
TypedScalar typed_scalar(const Value& scalar, ScalarTyper typer);

inline bool is_null(const Value& value, const ScalarTyper& typer) {
  return value.kind() == EventKind::Scalar && typed_scalar(value, typer).type == ScalarType::Null;
}

bool is_merge_key(const Value& key);

/// Reports the keys that are repeated in the mappings which annotations consume.
class RepeatedKeys {
 public:
  /// Without `diagnostics`, keys may repeat.
  RepeatedKeys(MemoryBudget& budget, const ScalarTyper& typer, Batch<Event>& out, DiagnosticSink* diagnostics)
      : typer_(typer), out_(out), diagnostics_(diagnostics), open_(budget) {}

  void begin_mapping() { open_.start(EventKind::MappingStart); }
  void add(const Value& key);
  void end_mapping() { open_.end(); }

 private:
  const ScalarTyper& typer_;
  Batch<Event>& out_;
  DiagnosticSink* diagnostics_;
  OpenCollections open_;
};

enum class Entry : std::uint8_t { Own, Merged };

/// Visits a mapping's own entries, and then those of the mappings that its "<<" names, so that the first
/// entry with some key is the one that counts.
class EntryWalk {
 public:
  /// The walk stops when this returns true.
  using Visit = FunctionRef<bool(const Value& key, const Value& value, Entry entry)>;

  /// `repeated_keys` is null for a mapping that is only searched.
  EntryWalk(ExpansionMeter& meter, RepeatedKeys* repeated_keys)
      : meter_(meter), repeated_keys_(repeated_keys) {}

  // Both return whether `visit` has stopped them.
  bool visit_entries(const Value& mapping, Visit visit, std::size_t depth = 0) const;
  bool visit_merged(const Value& value_of_merge_key, Visit visit, std::size_t depth = 1) const;

 private:
  ExpansionMeter& meter_;
  RepeatedKeys* repeated_keys_;
};

}  // namespace yamlx::annotations
