#pragma once

#include <optional>
#include <string>

#include "instance/linked_documents.hpp"
#include "instance/tree_reader.hpp"

namespace yamlx::aml {

/// Settles the postponed references at the end of a document. One that leads to another document has that
/// read, and its target mapped, whose own references join the queue. So nothing recurses, and cycles end.
class ReferenceResolver final : private DiagnosticSink {
 public:
  /// `reader` must be idle whenever `resolve_all` is called.
  ReferenceResolver(const ReaderContext& shared, LinkedDocuments::Read read, TreeReader& reader)
      : shared_(shared),
        references_(*shared.references),
        records_(references_.records()),
        linked_(shared.dialects, std::move(read), references_, *this),
        reader_(reader) {}

  void resolve_all();

 private:
  /// The IRI of the target, or nothing.
  std::string resolve(const ReferenceRecord& reference);
  std::optional<Handle<Target>> locate(const ReferenceRecord& reference, std::string& complaint);
  std::optional<Handle<Target>> locate_by_name(const ReferenceRecord& reference, std::string& complaint);
  std::optional<Handle<DocumentRecord>> document_of(const ReferenceRecord& reference);
  Target mapped(Handle<Target> handle);
  void report(Code code, const ReferenceRecord& reference, std::string message);
  void report(const Diagnostic& diagnostic) override { shared_.out.report(shared_.diagnostics, diagnostic); }

  ReaderContext shared_;
  References& references_;
  Records& records_;
  LinkedDocuments linked_;
  TreeReader& reader_;
  Handle<DocumentRecord> main_document_;
};

}  // namespace yamlx::aml
