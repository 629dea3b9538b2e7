#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "instance/document_splitter.hpp"

namespace yamlx::aml {

/// The libraries and fragments that instances name. Each is read once, and its nodes are kept as events until
/// a reference reaches them.
class LinkedDocuments final : private DocumentParts {
 public:
  using Read = std::function<void(ByteSource&, EventSink&)>;

  LinkedDocuments(Dialects& dialects, Read read, References& references, DiagnosticSink& diagnostics);

  /// The document that a link leads to, whatever its fragment. Nothing, and a finding, if it is unreadable.
  std::optional<Handle<DocumentRecord>> find(std::string_view link, const ReferenceRecord& reference);

  [[nodiscard]] const Tape& tape_of(const Target& target) const {
    return target.root_kind == TreeRoot::Kind::Declaration ? declarations_.tape : roots_.tape;
  }

  [[nodiscard]] bool is_empty() const { return !has_loaded_; }

 private:
  struct Recorder final : EventSink {
    explicit Recorder(MemoryBudget& budget) : tape(budget) {}

    void write(std::span<const Event> events) override {
      for (const Event& event : events) tape.append(event);
    }
    void flush() override {}

    Tape tape;
    Tape::Offset begin{};  ///< of the node that is being recorded
  };

  Handle<DocumentRecord> load(const DocumentAddress& address, const Position& site);
  void store(Recorder& recorder, Target target, const std::string& path,
             std::optional<std::string_view> name);

  EventSink& begin_document(const DocumentType& type, const Position& position) override;
  EventSink& begin_declaration(const NodeMapping& range, const std::string& path) override;
  void end_declaration(const NodeMapping& range, const std::string& path, std::string_view name) override;
  void use_library(std::string_view alias, const Reference& link) override;
  void end_document(const DocumentType& type) override;
  void skip_document() override {}
  void report(const Diagnostic& diagnostic) override;

  Dialects& dialects_;
  Read read_;
  References& references_;
  DiagnosticSink& diagnostics_;
  Recorder roots_;  ///< apart, since declarations come between a root's entries
  Recorder declarations_;
  bool has_loaded_ = false;
  std::optional<DocumentKind> kind_;  ///< of the document that is being loaded
  bool has_reported_ = false;
};

}  // namespace yamlx::aml
