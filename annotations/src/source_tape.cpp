#include "source_tape.hpp"

namespace yamlx::annotations {
namespace {

class DocumentRecorder final : public EventSink {
 public:
  DocumentRecorder(SourceTape& source, std::optional<YamlVersion> forced) : source_(source), typer_(forced) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (is_framing(event.kind)) {
        observe(event);
      } else {
        has_root_ |= source_.append(neutral_.respell(event));
      }
    }
  }

  void flush() override {}

  void finish() {
    if (!has_root_) source_.append({.position = start_});
    source_.append({.kind = EventKind::DocumentEnd});
    source_.append({.kind = EventKind::StreamEnd});
  }

 private:
  void observe(const Event& framing) {
    typer_.observe_framing(framing);
    neutral_ = VersionNeutral(typer_.declared_version());
    if (framing.kind == EventKind::StreamStart) start_ = framing.position;
    if (framing.kind == EventKind::DocumentStart && std::exchange(has_root_, false))
      source_.append({.kind = EventKind::DocumentEnd});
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

Tape::Offset SourceTape::append_documents(FunctionRef<void(EventSink&)> write,
                                          std::optional<YamlVersion> forced) {
  const Tape::Offset begin = tape_.end();
  begin_slot(Place::Root);
  DocumentRecorder recorder(*this, forced);
  write(recorder);
  recorder.finish();
  return begin;
}

std::optional<TapeNode> next_document(const TapeNode& root) {
  const auto after = [](const TapeNode& node) {
    TapeReader reader(node.tape(), node.end());
    while (reader.next().kind != EventKind::DocumentEnd) continue;
    const bool is_last = node.tape().record(reader.offset()).kind == EventKind::StreamEnd;
    return is_last ? std::nullopt : std::optional<TapeNode>(std::in_place, node.tape(), reader.offset());
  };
  const std::optional<TapeNode> next = after(root);
  return next && is_unwritten(*next) && !after(*next) ? std::nullopt : next;
}

std::optional<TapeNode> next_full_document(const TapeNode& root) {
  std::optional<TapeNode> next = next_document(root);
  while (next && is_unwritten(*next)) next = next_document(*next);
  return next;
}

void refuse_second_document(const TapeNode& root, Origin origin) {
  const std::optional<TapeNode> second = next_full_document(root);
  if (!second) return;
  const Position position{second->head().position.line, second->head().position.column, origin};
  throw InputError(codes::syntax, position,
                   "expected one document, found a second (a @@vars document counts too)");
}

bool is_unwritten(const TapeNode& node) {
  return node.kind() == EventKind::Scalar && node.style() == Style::Plain && node.head().text_size == 0 &&
         !node.has_tag() && !node.has_anchor();
}

}  // namespace yamlx::annotations
