#pragma once

#include "expander.hpp"

namespace yamlx::annotations {

/// Puts the entries of one mapping into a scope, for @@vars and for a file of external values. A mapping that
/// is written out is evaluated entry by entry, so that each value sees the keys above it.
class Variables {
 public:
  Variables(Expander& expander, Scope scope, Definitions::Mode mode)
      : expander_(expander), scope_(scope), mode_(mode), names_(expander.context().budget()) {}

  void define_all(const TapeNode& mapping);

 private:
  void define_entries(const TapeNode& mapping, std::size_t depth);
  /// False, with nothing done, for an annotation that has to make the mapping first.
  bool define_through(const TapeNode& annotated, std::size_t depth);
  void define_evaluated(const Value& key, const Value& value);
  void define_entry(const TapeNode& key, const TapeNode& value, std::size_t depth);
  [[nodiscard]] KnownAnnotation::Role role_of(const TapeNode& node) const;
  void define(const Value& key, const Value& value, Entry entry);
  void expect(const Value& value, EventKind kind, std::string_view expected) const;

  Expander& expander_;
  Scope scope_;
  Definitions::Mode mode_;
  KeyStore<bool> names_;  ///< those that the mapping has defined
};

}  // namespace yamlx::annotations
