#include "source_tape.hpp"

namespace yamlx::annotations {
namespace {

class DocumentRecorder final : public EventSink {
 public:
  DocumentRecorder(SourceTape& source, std::optional<YamlVersion> forced) : source_(source), typer_(forced) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::Directive) {
        typer_.observe_framing(event);
        neutral_ = VersionNeutral(typer_.declared_version());
      }
      if (event.kind == EventKind::StreamStart) start_ = event.position;
      if (has_root_ && !is_framing(event.kind) && !is_presentation(event.kind)) {
        refuse_second(event);
      } else if (!is_framing(event.kind)) {
        has_root_ |= source_.append(neutral_.respell(event));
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
    throw InputError(codes::syntax, event.position,
                     "expected one document, found a second (a @@vars document counts too)");
  }

  SourceTape& source_;
  ScalarTyper typer_;
  VersionNeutral neutral_{std::nullopt};
  Position start_;
  bool has_root_ = false;
};

}  // namespace

bool SourceTape::append(const Event& event) {
  if (!slot_starts_.back()) slot_starts_.back() = tape_.end();
  tape_.append(event);
  const Place place = places_.slot();
  if (event.kind == EventKind::AnnotationStart && (place == Place::Item || place == Place::Key)) {
    tape_.set_mark(*slot_starts_.back(), static_cast<std::uint8_t>(place));
  }
  const Places::Role role = places_.take(event);
  slot_starts_.resize(places_.depth() + 1);
  if (role != Places::Role::Part) slot_starts_.back().reset();
  return role == Places::Role::Last && places_.depth() == 0;
}

void SourceTape::clear() {
  tape_.clear();
  slot_starts_.front().reset();
}

Tape::Offset SourceTape::append_document(FunctionRef<void(EventSink&)> write,
                                         std::optional<YamlVersion> forced) {
  const Tape::Offset begin = tape_.end();
  begin_slot(Place::Root);
  DocumentRecorder recorder(*this, forced);
  write(recorder);
  recorder.finish();
  return begin;
}

}  // namespace yamlx::annotations
