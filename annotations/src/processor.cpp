#include "yamlx/annotations/processor.hpp"

#include "expander.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx {
namespace annotations {
namespace {

/// Records the root node of a text that has at most one document.
class RootRecorder final : public EventSink {
 public:
  explicit RootRecorder(Tape& tape) : tape_(tape) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::StreamStart) start_ = event.position;
      if (event.kind == EventKind::DocumentStart && !tape_.empty()) {
        throw InputError(codes::syntax, event.position, "expected one document, found a second");
      }
      if (event.kind == EventKind::StreamEnd && tape_.empty()) tape_.append({.position = start_});
      if (!is_framing(event.kind)) tape_.append(event);
    }
  }

  void flush() override {}

 private:
  Tape& tape_;
  Position start_;
};

class Processor final : public AnnotationProcessor {
 public:
  Processor(Context& context, EventSink& next)
      : context_(context), out_(next), expander_(context, out_), source_(context.budget()) {}

  void write(std::span<const Event> events) override {
    Destination& root = expander_.destination();
    out_.forward_except(
        events, [&](const Event& event) { return !source_.empty() || !root.try_pass(event); },
        [this](const Event& event) { handle(event); });
  }

  void flush() override { out_.flush(); }

  void define(std::string_view name, const std::function<void(EventSink&)>& write_value) override {
    if (!is_anchor_name(name))
      throw InputError(codes::usage, {}, "an alias cannot have the name " + in_quotes(name));
    RootRecorder recorder(source_);
    write_value(recorder);
    const TapeNode root(source_, {});
    expander_.set_file(root.head().position.origin);
    expander_.define(Scope::External, name, *Evaluated(expander_, root));
    expander_.end_document();
    source_.clear();
  }

  void define_yaml(std::string_view name, std::string_view yaml) override {
    TextSource text(yaml, "<--set " + std::string(name) + ">");
    define(name, [&](EventSink& sink) { parse_yaml(context_, text, sink); });
  }

  void define_string(std::string_view name, std::string_view text) override {
    const Origin origin = context_.origins().add_file({.name = "<--set-string " + std::string(name) + ">"});
    const Event scalar{text, {1, 1, origin}, EventKind::Scalar, Style::DoubleQuoted};
    check_utf8(text, scalar.position);
    define(name, [&](EventSink& sink) { sink.write({&scalar, 1}); });
  }

 private:
  void handle(const Event& event) {
    if (event.kind == EventKind::StreamEnd) expander_.end_stream();
    const bool is_annotated = !source_.empty() || event.kind == EventKind::AnnotationStart;
    if (!is_annotated || event.kind == EventKind::Header) return expander_.expand_literal(event);
    source_.append(event);
    if (!tracker_.is_last(event.kind)) return;
    expander_.set_file(event.position.origin);
    expander_.expand({source_, {}});
    source_.clear();
  }

  Context& context_;
  Batch<Event> out_;
  Expander expander_;
  Tape source_;  ///< the annotated node so far
  NodeTracker tracker_;
};

}  // namespace
}  // namespace annotations

std::unique_ptr<AnnotationProcessor> make_annotation_processor(Context& context, EventSink& next) {
  return std::make_unique<annotations::Processor>(context, next);
}

}  // namespace yamlx
