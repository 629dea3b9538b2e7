#pragma once

// The stages that hold each document until they have evaluated something on it.

#include <memory>

#include "pipeline/reshaping.hpp"

namespace yamlx::tools {

/// Where --split-to sends documents. The later stages must have finished with one before the next begins.
class DocumentFiles : Pinned {
 public:
  virtual ~DocumentFiles() = default;

  /// `start` is the document's, for messages.
  virtual void begin_document(const std::string& path, const Position& start) = 0;
  virtual void end_document() = 0;
};

struct QueryStage {
  Context& context;
  Reshaping& reshaping;
  std::unique_ptr<annotations::DocumentQuery> query;
  /// Set if the input has aliases, which are to stay. The query then gets a resolved copy.
  std::optional<ResolveOptions> resolving;
  DiagnosticSink& diagnostics;
};

/// Drops the documents of which the condition is not true.
std::unique_ptr<EventSink> make_document_filter(QueryStage stage, EventSink& next);

/// Tells `files` of each document's path, and then passes that document on.
std::unique_ptr<EventSink> make_document_splitter(QueryStage stage, DocumentFiles& files, EventSink& next);

}  // namespace yamlx::tools
