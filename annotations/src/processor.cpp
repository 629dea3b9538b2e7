// Splits the stream into annotated slots, which are recorded and then expanded, and the events between them.

#include "yamlx/annotations/processor.hpp"

#include "expander.hpp"

namespace yamlx {
namespace annotations {
namespace {

class Processor final : public AnnotationProcessor {
 public:
  Processor(Context& context, EventSink& next, const ProcessorOptions& options)
      : out_(next), expander_(context, options, out_, externals_of(options)), source_(context.budget()) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      while (!events.empty()) events = events.subspan(is_recording_ ? record(events) : pass_literal(events));
    });
  }

  void flush() override { out_.flush(); }

  void add(Annotation annotation) override { expander_.add_annotation(std::move(annotation)); }

  void add_filter(Filter filter) override { expander_.expressions().add(std::move(filter)); }

  void define(std::string_view name, WriteNode write_value) override {
    expander_.definitions().define_external(name, write_value);
  }
  void define_all(WriteNode write_mapping) override {
    expander_.definitions().define_externals(write_mapping, Definitions::Mode::Replace);
  }

  Expander& expander() { return expander_; }
  [[nodiscard]] const Expander& expander() const { return expander_; }

 private:
  /// Passes on the events up to the next annotated slot. Returns how many it has dealt with.
  std::size_t pass_literal(std::span<const Event> events) {
    std::size_t literal = 0;  // the events after these are a slot's start, and its node has not come yet
    std::size_t index = 0;
    for (; index < events.size(); ++index) {
      if (const std::size_t count = places_.skim(events.subspan(index)); count > 0) literal = index += count;
      if (index == events.size()) break;
      const Event& event = events[index];
      // A collection as a key may be of any size, and an annotated value may follow it.
      if (event.kind == EventKind::AnnotationStart ||
          (places_.next() == Place::Key && starts_collection(event.kind))) {
        break;
      }
      if (places_.take(event) != Places::Role::Part) literal = index + 1;
    }
    is_recording_ = index < events.size();
    if (literal > 0) pass(events.first(literal));
    if (!is_holding()) source_.begin_slot(places_.slot());
    for (const Event& event : events.subspan(literal, index - literal)) take(event);
    return index;
  }

  void pass(std::span<const Event> events) {
    const auto is_sibling_or_end = [](const Event& event) {
      return is_data(event.kind) || event.kind == EventKind::Alias;
    };
    if (last_ != Outcome::Unconditional && std::ranges::any_of(events, is_sibling_or_end))
      last_ = Outcome::Unconditional;
    for (TapeReader held(source_.tape()); held.offset() != source_.tape().end();) {
      expander_.expand_literal(held.next());
    }
    source_.clear();
    const Emitter& emitter = expander_.emitter();
    out_.forward_except(
        events, [&](const Event& event) { return !emitter.can_bypass(event.kind); },
        [this](const Event& event) { expander_.expand_literal(event); });
  }

  /// Records events up to the end of the slot, and then expands it. Returns how many it has taken.
  std::size_t record(std::span<const Event> events) {
    for (std::size_t index = 0; index < events.size(); ++index) {
      if (take(events[index])) {
        places_.begin_slot(places_.slot());
        last_ = expander_.expand_outermost(source_.tape(), places_.next(), places_.depth(), last_);
        source_.clear();
        is_recording_ = false;
        return index + 1;
      }
    }
    return events.size();
  }

  /// Whether the event ends the slot. A header is not the slot's, and must not be dropped with it.
  bool take(const Event& event) {
    if (event.kind != EventKind::Header) return source_.append(event);
    expander_.expand_literal(event);
    return false;
  }

  [[nodiscard]] bool is_holding() const { return !source_.tape().empty(); }

  Batch<Event> out_;
  Expander expander_;
  Places places_;
  SourceTape source_;  ///< the current slot, if it is annotated or if a batch has ended before its node
  bool is_recording_ = false;
  Outcome last_ = Outcome::Unconditional;  ///< of the sibling before the current slot
};

}  // namespace

const Expander* externals_of(const ProcessorOptions& options) {
  return options.externals != nullptr ? &dynamic_cast<const Processor&>(*options.externals).expander()
                                      : nullptr;
}

ExternalValues::ExternalValues(AnnotationProcessor& processor)
    : expander_(dynamic_cast<Processor&>(processor).expander()) {}

}  // namespace annotations

std::unique_ptr<AnnotationProcessor> make_annotation_processor(Context& context, EventSink& next,
                                                               const ProcessorOptions& options) {
  return std::make_unique<annotations::Processor>(context, next, options);
}

}  // namespace yamlx
