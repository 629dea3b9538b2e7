#include "pipeline/document_stages.hpp"

#include "yamlx/stream/batch.hpp"

namespace yamlx::tools {
namespace {

/// Records the root of each document for a query.
class RootRecorder final : public EventSink {
 public:
  explicit RootRecorder(MemoryBudget& budget) : tape(budget) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (!is_framing(event.kind)) tape.append(event);
    }
  }
  void flush() override {}

  Tape tape;
};

/// Holds each document, with the comments and directives before it, within the memory budget.
class DocumentHolder : public EventSink {
 public:
  DocumentHolder(QueryStage stage, EventSink& next)
      : stage_(std::move(stage)),
        out_(next),
        held_(stage_.context.budget()),
        resolved_(stage_.context.budget()) {
    if (stage_.resolving)
      resolver_ = make_resolver(stage_.context, *stage_.resolving, resolved_, stage_.diagnostics);
  }

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) {
        if (resolver_) resolver_->write({&event, 1});
        is_framing(event.kind) ? take_framing(event) : held_.append(event);
      }
    });
  }

  void flush() override { out_.flush(); }

 protected:
  /// For a document that is not empty. It is dropped unless `release` is called.
  virtual void take_document(const TapeNode& root) = 0;
  virtual void end_stream() {}

  void release() {
    for (TapeReader reader(held_); reader.offset() != held_.end();) out_.add_copy(reader.next());
  }

  QueryStage& stage() { return stage_; }
  Batch<Event>& out() { return out_; }

 private:
  void take_framing(Event event) {
    if (event.kind == EventKind::StreamEnd) end_stream();
    if (event.kind == EventKind::StreamStart || event.kind == EventKind::StreamEnd ||
        event.kind == EventKind::Header)
      return static_cast<void>(out_.add(event));
    if (event.kind == EventKind::DocumentEnd)
      event.layout.after_indicator = false;  // the next may be dropped
    held_.append(event);
    if (event.kind == EventKind::DocumentStart) root_ = held_.end();
    if (event.kind == EventKind::DocumentEnd) end_document();
    stage_.query->observe_framing(event);
  }

  void end_document() {
    const TapeNode root = resolver_ ? TapeNode(resolved_.tape, {}) : TapeNode(held_, root_);
    const bool is_empty = root.head().type == ScalarType::Null && root.head().text_size == 0;
    if (!is_empty) take_document(root);
    held_.clear();
    resolved_.tape.clear();
  }

  QueryStage stage_;
  Batch<Event> out_;
  Tape held_;
  Tape::Offset root_{};
  RootRecorder resolved_;
  std::unique_ptr<EventSink> resolver_;
};

class DocumentFilter final : public DocumentHolder {
 public:
  using DocumentHolder::DocumentHolder;

 private:
  void take_document(const TapeNode& root) override {
    ++stage().reshaping.documents_tested;
    if (!stage().query->is_true_of(root)) return;
    ++stage().reshaping.documents_kept;
    release();
  }

  void end_stream() override { stage().reshaping.note_unknown_names(stage().query->unknown_names()); }
};

class DocumentSplitter final : public DocumentHolder {
 public:
  DocumentSplitter(QueryStage stage, DocumentFiles& files, EventSink& next)
      : DocumentHolder(std::move(stage), next), files_(files) {}

 private:
  void take_document(const TapeNode& root) override {
    const std::string path = stage().query->path_for(root, stage().reshaping.documents_split++);
    out().deliver();
    files_.begin_document(path, root.head().position);
    release();
    out().deliver();
    files_.end_document();
  }

  DocumentFiles& files_;
};

}  // namespace

std::unique_ptr<EventSink> make_document_filter(QueryStage stage, EventSink& next) {
  return std::make_unique<DocumentFilter>(std::move(stage), next);
}

std::unique_ptr<EventSink> make_document_splitter(QueryStage stage, DocumentFiles& files, EventSink& next) {
  return std::make_unique<DocumentSplitter>(std::move(stage), files, next);
}

}  // namespace yamlx::tools
