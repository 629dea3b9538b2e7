#pragma once

#include "yaml/scan/scanner.hpp"
#include "yaml/tag_handles.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::yaml {

/// Which properties a node has so far. An annotation starts afresh: those before it belong to its result.
struct Properties {
  bool has_anchor = false;
  bool has_tag = false;

  [[nodiscard]] bool any() const { return has_anchor || has_tag; }
};

/// Reads what may stand before a node's content (anchors, tags and the names of annotations), and aliases.
class PrefixParser {
 public:
  PrefixParser(Scanner& scanner, MemoryBudget& budget) : scanner_(scanner), anchors_with_colon_(budget) {}

  [[nodiscard]] TagHandles& tag_handles() { return tag_handles_; }
  void end_document();

  /// At "&" or "!".
  void parse_property(Properties& properties, Surround surround);

  /// At "@". Returns true, at the "(", if there are parameters; else the annotation is complete.
  bool parse_annotation_name(Surround surround);

  /// Fails unless a separator follows an annotation's name or parameters.
  void expect_separation(Surround surround);

  /// At "*".
  void parse_alias(const Properties& properties, Surround surround);

  /// Adds to `properties` those that the node got on a later line, at `position`.
  static void merge(Properties& properties, const Properties& more, const Position& position);

  [[noreturn]] static void refuse_alias_properties(const Position& position);

 private:
  std::string_view take_name(Surround surround);
  std::string_view take_tag(Surround surround);
  void append_uri(std::string_view uri);

  Scanner& scanner_;
  TagHandles tag_handles_;
  KeyStore<bool> anchors_with_colon_;
};

/// Fails at a character that no node can start with, and says why if it can.
[[noreturn]] void refuse_node_start(Scanner& scanner);

}  // namespace yamlx::yaml
