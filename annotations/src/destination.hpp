#pragma once

#include <vector>

#include "document_output.hpp"

namespace yamlx::annotations {

/// What the node that comes next is.
enum class Place : std::uint8_t {
  Root,
  Item,
  InMapping,
  Argument,  ///< a parameter of an annotation, or the node that one applies to
};

/// Where expanded events go at one level of evaluation: to the output at the outermost, else onto a tape.
class Destination {
 public:
  Destination(const Limits& limits, AnchorRecorder& recorder, DocumentOutput& output)
      : limits_(limits), recorder_(recorder), output_(output) {}

  void divert_to(Tape& tape) { tape_ = &tape; }

  void emit(Event event) {
    if (is_moved_) reset_layout(event);
    track(event);
    recorder_.record(event);
    if (tape_ != nullptr) return tape_->append(event);
    output_.write(event);
  }

  /// Takes note of an event that its caller then forwards. If false it has not: the event has to be emitted.
  bool try_pass(const Event& event) {
    const bool is_ordinary = event.kind < EventKind::Alias || is_presentation(event.kind);
    if (!is_ordinary || recorder_.needs(event.kind) || output_.is_holding()) return false;
    track(event);
    return true;
  }

  /// The next node was written for another place, so its spacing does not apply.
  void expect_moved_node() { is_moved_ = true; }
  void expect_no_moved_node() { is_moved_ = false; }

  [[nodiscard]] Place place() const {
    if (open_.empty()) return tape_ == nullptr ? Place::Root : Place::Argument;
    return open_.back() == EventKind::SequenceStart ? Place::Item : Place::InMapping;
  }

  /// Whether an anchor or a tag waits for the next node.
  [[nodiscard]] bool has_properties() const { return has_properties_; }

 private:
  void track(const Event& event) {
    if (is_content(event.kind)) has_properties_ = false;
    if (starts_collection(event.kind)) {
      open_.push_back(event.kind);
      limits_.check_depth(open_.size(), event.position);
    } else if (ends_collection(event.kind)) {
      open_.pop_back();
    } else if (is_property(event.kind)) {
      has_properties_ = true;
    }
  }

  void reset_layout(Event& event) {
    if (event.kind == EventKind::Spelling) return;
    const bool ends_a_line =
        event.kind == EventKind::Comment && event.layout.placement == Placement::SameLine;
    event.layout = ends_a_line ? Layout{event.layout.offset, Placement::SameLine} : Layout{};
    is_moved_ = !is_content(event.kind);
  }

  const Limits& limits_;
  AnchorRecorder& recorder_;
  DocumentOutput& output_;
  Tape* tape_ = nullptr;
  std::vector<EventKind> open_;
  bool has_properties_ = false;
  bool is_moved_ = false;
};

}  // namespace yamlx::annotations
