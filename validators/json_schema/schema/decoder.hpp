#pragma once

#include <map>
#include <string_view>

#include "validators/json_schema/schema/subschema.hpp"

namespace yamlx::json_schema {

/// Fills a `Subschema` from its tree. A keyword whose value makes no sense is a problem, and counts as
/// absent.
class Decoder {
 public:
  Decoder(std::optional<JsonSchemaOptions::Formats> formats, DiagnosticSink& problems);

  void decode(Subschema& schema);

 private:
  void decode_keyword(Subschema& schema, Keyword keyword, const TreeNode& value);
  void decode_items(Subschema& schema, const TreeNode& value) const;
  void decode_required(Subschema& schema, Keyword keyword, const TreeNode& keys,
                       const TreeNode* trigger) const;
  void decode_dependencies(Subschema& schema, Keyword keyword, const TreeNode& value) const;
  void decode_bound(Subschema& schema, Keyword keyword, const TreeNode& value) const;
  void decode_format(Subschema& schema, const TreeNode& value) const;
  void decode_kubernetes(Subschema& schema) const;

  bool expect(bool is_met, const TreeNode& node, std::string_view expected) const;
  [[nodiscard]] std::span<const TreeNode> schemas_in(const TreeNode& value) const;
  [[nodiscard]] std::optional<EnumSet<JsonType>> types_in(const TreeNode& value) const;
  [[nodiscard]] std::optional<values::Number> number_in(const TreeNode& value) const;
  void read_count(const TreeNode& value, std::uint64_t& count) const;
  const Pattern* pattern_in(const TreeNode& value, const Rules& rules);

  std::optional<JsonSchemaOptions::Formats> formats_;
  DiagnosticSink& problems_;
  std::map<std::pair<std::string_view, bool>, Pattern> patterns_;  ///< by text, and whether it is Go's
};

}  // namespace yamlx::json_schema
