#pragma once

#include <string>
#include <vector>

#include "yamlx/stream/rdf_node.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::graph {

/// What the short forms of IRIs mean in a file.
struct Scope {
  std::string base;
  std::vector<Prefix> prefixes;
};

/// Writes terms as Turtle and ShExC have them.
class TermWriter {
 public:
  /// Of two prefixes for one IRI, the first is used.
  explicit TermWriter(const std::vector<Prefix>& prefixes);

  /// For findings: with the prefixes of the schema, and then with those of the data.
  TermWriter(std::vector<Prefix> schema_prefixes, const Scope& data);

  [[nodiscard]] const std::vector<Prefix>& prefixes() const { return terms_.prefixes(); }

  [[nodiscard]] static std::string bracketed(std::string_view iri);
  [[nodiscard]] std::string iri(std::string_view text) const;
  [[nodiscard]] std::string predicate(std::string_view text) const;
  [[nodiscard]] std::string term(const RdfNode& node) const;

  /// For a finding: relative to the data's base, and cut short if it is long.
  [[nodiscard]] std::string brief(const RdfNode& node) const;

 private:
  Terms terms_;
  std::string base_;
};

}  // namespace yamlx::graph
