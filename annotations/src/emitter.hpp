#pragma once

#include <deque>
#include <string>
#include <vector>

#include "destination.hpp"
#include "scopes.hpp"
#include "yamlx/stream/expansion_meter.hpp"

namespace yamlx::annotations {

/// A scalar, or a collection's start or end.
constexpr bool is_ordinary(EventKind kind) {
  return kind == EventKind::Scalar || starts_collection(kind) || ends_collection(kind);
}

/// Events without anchors, tags and aliases, with the sums that emitting them one by one would arrive at.
struct ConstantRun {
  std::vector<Event> events;
  std::int64_t cost = 0;
  std::ptrdiff_t depth_change = 0;
  std::ptrdiff_t deepest = 0;

  void add(const Event& event) {
    events.push_back(event);
    cost += ExpansionMeter::cost_of(event.text.size());
    if (starts_collection(event.kind)) deepest = std::max(deepest, ++depth_change);
    if (ends_collection(event.kind)) --depth_change;
  }
};

/// Sends expanded events to the current destination. On the way it binds anchors, records what they name, and
/// keeps the stream well-formed where a result and its annotation each bring an anchor or a tag.
class Emitter : Pinned {
 public:
  Emitter(Context& context, KeptNodes& kept, Scopes& scopes, ExpansionMeter& meter, Batch<Event>& out);

  [[nodiscard]] Destination& destination() const { return *destination_; }
  void set_destination(Destination& destination) { destination_ = &destination; }

  /// Starts a level of evaluation that writes to the tape. It does not become the current destination.
  Destination& push_level(Tape& tape);
  void pop_level() { --levels_in_use_; }
  /// A level at which nothing is half recorded.
  [[nodiscard]] std::size_t free_level() const { return levels_in_use_; }

  /// An expanded event.
  [[gnu::always_inline]] void emit(const Event& event) {
    meter_.count(event.text, event.position);
    Destination& to = *destination_;
    if (!is_ordinary(event.kind) || !to.is_idle || to.tape != nullptr) return emit_carefully(event);
    count_written(to, event);
    out_.add_copy(event);
  }

  /// The output may point to the run's texts until `batch` is delivered.
  void emit_run(const ConstantRun& run, Origin origin);
  [[nodiscard]] Batch<Event>& batch() const { return out_; }

  /// A source event other than an alias or a part of an annotation.
  void emit_source(const Event& event) { event.kind == EventKind::Anchor ? bind_anchor(event) : emit(event); }

  /// A copy of a node, without its anchor, in place of `alias`.
  void emit_copy(const TapeNode& node, const Event& alias);

  /// An alias that stays one.
  void emit_alias(const Event& alias, NodeId target);

  /// As `DocumentOutput::split`.
  void split_document(const Position& position);

  /// Whether an event outside annotations can be forwarded without passing through here.
  [[nodiscard]] bool can_bypass(EventKind kind) const {
    return (is_ordinary(kind) || is_presentation(kind)) && destination_->is_idle;
  }

  /// Whether the source events are from outside annotations. Setting it returns what it was.
  [[nodiscard]] bool is_literal() const { return is_literal_; }
  bool set_literal(bool is_literal) { return std::exchange(is_literal_, is_literal); }

 private:
  void emit_carefully(const Event& event);
  void bind_anchor(const Event& anchor);
  void release_pending();
  void write(const Event& event);

  [[gnu::always_inline]] void count_written(Destination& to, const Event& event) const {
    ++to.written;
    if (starts_collection(event.kind)) {
      context_.limits().check_depth(++to.depth, event.position);
    } else if (ends_collection(event.kind)) {
      --to.depth;
    }
  }

  Context& context_;
  KeptNodes& kept_;
  Scopes& scopes_;
  ExpansionMeter& meter_;
  Batch<Event>& out_;
  DocumentOutput output_;
  std::deque<Destination> levels_;
  std::size_t levels_in_use_ = 1;
  Destination* destination_;
  bool is_literal_ = true;
  std::vector<Pending> releasing_;
  std::string bound_name_;
};

}  // namespace yamlx::annotations
