#pragma once

#include "expander.hpp"

namespace yamlx::annotations {

/// Puts the entries of one mapping into a scope, for @@vars and for a file of external values. A mapping that
/// is written out is evaluated entry by entry, so that each value sees the keys above it.
class Variables {
 public:
  Variables(Expander& expander, Scope scope)
      : expander_(expander),
        scope_(scope),
        keys_(expander.context().budget()),
        merged_keys_(expander.context().budget()) {}

  void define_all(const TapeNode& mapping, std::size_t depth = 0);

 private:
  void define_entry(const TapeNode& key, const TapeNode& value, std::size_t depth);
  void define(const Value& key, const Value& value, Entry entry);
  void expect(const Value& value, EventKind kind, std::string_view expected) const;

  Expander& expander_;
  Scope scope_;
  KeyStore<Position> keys_;
  KeyStore<bool> merged_keys_;
};

}  // namespace yamlx::annotations
