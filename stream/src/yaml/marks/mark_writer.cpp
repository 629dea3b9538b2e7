// Events are held from one place where a mark can stand to the next. Those places are before a document, and
// between two entries. Above a first entry, the parser would report the mark after the collection's start.

#include <fmt/core.h>

#include <vector>

#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/line_marks.hpp"

namespace yamlx {
namespace {

/// So that a short flow collection stays on its line.
constexpr std::size_t least_positions_in_flow = 32;

class MarkWriter final : public EventSink {
 public:
  MarkWriter(Context& context, EventSink& next)
      : origins_(context.origins()), held_(context.budget()), out_(next) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) take(event);
    });
  }

  void flush() override { out_.flush(); }

 private:
  struct Frame {
    bool is_mapping = false;
    bool is_flow = false;
    bool is_at_value = false;
  };

  void take(Event event) {
    if (event.kind == EventKind::DocumentEnd) {
      release();
      file_.reset();
      is_between_entries_ = false;
      has_added_end_marker_ = event.style != Style::Marked;
      event.style = Style::Marked;  // else a block scalar could take in the next mark
    }
    if (event.kind == EventKind::DocumentStart && has_added_end_marker_)
      event.style = Style::Marked;  // YAML 1.1 wants "---" after "..."
    if (held_.empty() && event.kind != EventKind::Directive && event.kind != EventKind::DocumentStart) {
      out_.add(event);
      return;
    }
    if (is_between_entries_ && starts_entry(event)) {
      is_between_entries_ = false;
      if (!open_.back().is_flow || positions_ >= least_positions_in_flow) start_mark();
    }
    held_.append(event);
    if (is_marked(event.kind)) add_position(event.position);
    follow(event);
  }

  /// A comment after "-" or "?" is inside its entry. One after "," is not.
  [[nodiscard]] bool starts_entry(const Event& event) const {
    return is_marked(event.kind) || event.kind == EventKind::Spelling ||
           (event.layout.after_indicator && !open_.back().is_flow);
  }

  void start_mark() {
    release();
    const bool is_flow = open_.back().is_flow;
    layout_ = {is_flow ? std::int16_t{2} : std::int16_t{0}, Placement::NewLine, is_flow, is_flow};
  }

  void follow(const Event& event) {
    if (starts_collection(event.kind)) {
      open_.push_back({event.kind == EventKind::MappingStart,
                       is_flow_style(event.style) || (!open_.empty() && open_.back().is_flow)});
      return;
    }
    if (ends_collection(event.kind)) open_.pop_back();
    if (open_.empty() || !(is_content(event.kind) || ends_collection(event.kind))) return;
    Frame& parent = open_.back();
    parent.is_at_value = parent.is_mapping && !parent.is_at_value;
    is_between_entries_ = !parent.is_at_value;
  }

  void add_position(const Position& position) {
    if (const std::string& file = origins_.file(position.origin).name; file_ != file) {
      mark_ += fmt::format("\"{}\" ", percent_encoded_path(file_.emplace(file)));
    }
    mark_ += fmt::format("{}:{} ", position.line, position.column);
    ++positions_;
  }

  void release() {
    mark_.pop_back();
    if (positions_ > 0)
      out_.add_copy({.text = mark_, .kind = EventKind::Comment, .layout = std::exchange(layout_, {})});
    for (TapeReader reader(held_); reader.offset() != held_.end();) out_.add_copy(reader.next());
    held_.clear();
    mark_ = line_mark_start;
    positions_ = 0;
  }

  const Origins& origins_;
  Tape held_;
  Batch<Event> out_;
  std::vector<Frame> open_;
  bool has_added_end_marker_ = false;
  bool is_between_entries_ = false;
  std::string mark_{line_mark_start};
  std::size_t positions_ = 0;
  Layout layout_;
  std::optional<std::string> file_;
};

}  // namespace

std::unique_ptr<EventSink> make_line_mark_writer(Context& context, EventSink& next) {
  return std::make_unique<MarkWriter>(context, next);
}

}  // namespace yamlx
