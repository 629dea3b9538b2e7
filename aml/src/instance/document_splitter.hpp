#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "instance/dialect_choice.hpp"

namespace yamlx::aml {

/// Receives the parts of documents. The sinks that it returns get the events of one node each.
class DocumentParts : public DiagnosticSink {
 public:
  /// The sink is for the node that the document encodes, if it has one. The other parts come in between.
  virtual EventSink& begin_document(const DocumentType& type, const Position& position) = 0;
  virtual EventSink& begin_declaration(const NodeMapping& range, const std::string& path) = 0;
  virtual void end_declaration(const NodeMapping& range, const std::string& path, std::string_view name) = 0;
  virtual void use_library(std::string_view alias, const Reference& link) = 0;
  virtual void end_document(const DocumentType& type) = 0;

  /// A root that is no mapping has been reported.
  virtual void skip_document() = 0;
};

/// The stage that takes from each root what belongs to the document and not to the node that it encodes:
/// declarations, `uses`, and the keys that name the dialect.
class DocumentSplitter final : public EventSink {
 public:
  DocumentSplitter(DialectChoice& choice, DocumentParts& parts) : choice_(choice), parts_(parts) {}

  void write(std::span<const Event> events) override;
  void flush() override {}

 private:
  /// The mappings of a document's own structure. The root is the first step of the declarations' path.
  enum class Level : std::uint8_t { Step, Declarations, Uses };

  /// What the next content is.
  enum class Expect : std::uint8_t { Root, Key, Level, Library, DialectName };

  /// Returns how many it has passed on.
  std::size_t route(std::span<const Event> events);
  void take(const Event& event);
  void take_root(const Event& root);
  void take_key(const Event& key);
  bool take_declarations_key(const Event& key);
  void take_root_key(const Event& key);
  void take_value(const Event& value);
  void end_level(const Event& end);
  void report_and_skip(Code code, const Event& found, const std::string& message, unsigned nodes);
  void start_route(EventSink* sink, unsigned nodes = 1);
  [[nodiscard]] bool names_dialect(std::string_view key) const;
  [[nodiscard]] bool is_document_key(std::string_view key) const;
  [[nodiscard]] bool is_property(std::string_view key) const;
  [[nodiscard]] std::string path() const;

  DialectChoice& choice_;
  DocumentParts& parts_;
  std::optional<Position> last_header_;
  bool has_document_ = false;

  DocumentType type_;
  EventSink* encoded_ = nullptr;  ///< null if the document encodes no node
  std::vector<Level> levels_;
  std::vector<std::string> keys_;  ///< that lead from the root to the next content
  Expect expect_ = Expect::Root;
  Level next_level_ = Level::Step;
  Position key_position_;
  const NodeMapping* declared_ = nullptr;
  std::optional<std::string> declaration_path_;

  unsigned nodes_to_route_ = 0;
  EventSink* route_ = nullptr;  ///< null to drop them
  NodeTracker routed_;
};

}  // namespace yamlx::aml
