#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "scopes.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::annotations {

/// Fills the scopes that outlive a document: that of the stream, from @@vars, and the external one.
class Definitions {
 public:
  using WriteNode = AnnotationProcessor::WriteNode;

  /// What a value does to the one that its name has so far.
  enum class Mode : std::uint8_t { Replace, Patch };

  Definitions(Expander& expander, std::optional<YamlVersion> version)
      : expander_(expander), version_(version) {}

  void define_variables(const TapeNode& mapping, const Position& annotation);

  void define_external(std::string_view name, WriteNode write_value);
  void define_externals(WriteNode write_mapping, Mode mode);

  /// Evaluates a value that comes from outside the stream. Throws if an alias cannot have the name.
  void with_external(std::string_view name, WriteNode write_value, VisitValue visit);

  /// Puts a copy of the value into a scope.
  void define(Scope scope, std::string_view name, const Value& value);
  void patch_external(std::string_view name, const Value& patch);

  /// What the name stands for in the external scope so far.
  std::optional<Value> external(std::string_view name);

  /// Throws `InputError` if all the documents of a stream were @@vars, which is most likely a missing "---".
  void require_other_document(std::uint64_t documents) const;

 private:
  void with_source(WriteNode write, FunctionRef<void(const TapeNode&)> visit);

  Expander& expander_;
  std::optional<YamlVersion> version_;
  std::optional<Position> first_variables_;
  std::uint64_t variable_documents_ = 0;
};

}  // namespace yamlx::annotations
