#include "source_tape.hpp"

namespace yamlx::annotations {
namespace {

class DocumentRecorder final : public EventSink {
 public:
  explicit DocumentRecorder(SourceTape& source) : source_(source) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::StreamStart) start_ = event.position;
      if (has_root_ && !is_framing(event.kind) && !is_presentation(event.kind)) {
        refuse_second(event);
      } else if (!is_framing(event.kind)) {
        has_root_ |= source_.append(event);
      }
    }
  }

  void flush() override {}

  void finish() {
    if (!has_root_) source_.append({.position = start_});
    source_.append({.kind = EventKind::DocumentEnd});
  }

 private:
  /// A last "---" with nothing after it is let pass.
  static void refuse_second(const Event& event) {
    if (event.kind == EventKind::Scalar && event.style == Style::Plain && event.text.empty()) return;
    throw InputError(codes::syntax, event.position, "expected one document, found a second");
  }

  SourceTape& source_;
  Position start_;
  bool has_root_ = false;
};

}  // namespace

bool SourceTape::append(const Event& event) {
  if (!slot_starts_.back() && !is_trailing_comment(event)) slot_starts_.back() = tape_.end();
  tape_.append(event);
  const Place place = places_.next() == Place::Value ? Place::Key : places_.next();
  if (event.kind == EventKind::AnnotationStart && (place == Place::Item || place == Place::Key)) {
    tape_.set_mark(*slot_starts_.back(), static_cast<std::uint8_t>(place));
  }
  const bool ends_slot = places_.take(event.kind);
  slot_starts_.resize(places_.depth() + 1);
  if (ends_slot) slot_starts_.back().reset();
  return ends_slot && places_.depth() == 0;
}

void SourceTape::clear() {
  tape_.clear();
  slot_starts_.front().reset();
  places_.set_next(Place::Root);
}

Tape::Offset SourceTape::append_document(FunctionRef<void(EventSink&)> write) {
  const Tape::Offset begin = tape_.end();
  begin_slot(Place::Root);
  DocumentRecorder recorder(*this);
  write(recorder);
  recorder.finish();
  return begin;
}

}  // namespace yamlx::annotations
