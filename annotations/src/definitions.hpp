#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "scopes.hpp"
#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// Fills the scopes that outlive a document: that of the stream, from @@vars, and the external one.
class Definitions {
 public:
  explicit Definitions(Expander& expander) : expander_(expander) {}

  void define_variables(const TapeNode& mapping, const Position& annotation);

  /// Defines the external value `name`, or without a name all those of a mapping.
  void define_external(std::optional<std::string_view> name, const TapeNode& source);

  /// Puts a copy of the value into a scope.
  void define(Scope scope, std::string_view name, const Value& value);

  /// Throws `InputError` if all the documents of a stream were @@vars, which is most likely a missing "---".
  void require_other_document(std::uint64_t documents) const;

 private:
  Expander& expander_;
  std::optional<Position> first_variables_;
  std::uint64_t variable_documents_ = 0;
};

}  // namespace yamlx::annotations
