// Only the collections that lie on the pattern's way have a frame. Any other node is passed on or skipped as
// a whole, by counting its brackets.

#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/reshape.hpp"
#include "yamlx/stream/respacing.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {
namespace {

class Selector final : public EventSink {
 public:
  Selector(Context& context, Selection& selection, EventSink& next)
      : origins_(context.origins()),
        selection_(selection),
        out_(next),
        prefix_(context.budget()),
        directives_(context.budget()) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) {
        if (state_ == State::InMatch) {
          pass(out_.add(event));
        } else if (state_ == State::Skipping) {
          if (node_.is_last(event.kind)) end_node();
        } else {
          seek(event);
        }
      }
    });
  }

  // Whoever waits for a match gets it, though a comment may still come on its line.
  void flush() override {
    if (state_ == State::AfterMatch) end_document();
    out_.flush();
  }

 private:
  enum class State : std::uint8_t { Seeking, Skipping, InMatch, AfterMatch };

  struct Frame {
    bool is_mapping;
    bool is_at_key = is_mapping;
    bool is_wanted = false;  ///< the value of the last key
    std::uint64_t index = 0;
    std::size_t path_size = 0;  ///< of the collection's own path
  };

  void seek(const Event& event) {
    if (state_ == State::AfterMatch) {
      if (is_trailing_comment(event)) return Respacing().apply(out_.add(event));
      end_document();
    }
    if (is_framing(event.kind)) return take_framing(event);
    if (is_content(event.kind)) return take_content(event);
    if (ends_collection(event.kind)) {
      frames_.pop_back();
      return end_node();
    }
    // What ends the line of a sibling is not the next node's.
    const bool is_own = !is_trailing_comment(event) || !prefix_.empty() || frames_.empty() ||
                        (frames_.back().is_mapping && !frames_.back().is_at_key);
    const bool is_of_key = !frames_.empty() && frames_.back().is_at_key && event.kind != EventKind::Comment;
    if (is_own && !is_of_key && event.kind != EventKind::BlankLine) prefix_.append(event);
  }

  // A header or a modeline speaks of the source's documents, and not of their parts.
  void take_framing(const Event& event) {
    if (event.kind == EventKind::Directive) directives_.append(event);
    if (event.kind == EventKind::DocumentEnd) directives_.clear();
    if (event.kind == EventKind::StreamStart || event.kind == EventKind::StreamEnd) out_.add(event);
  }

  void take_content(const Event& event) {
    if (!frames_.empty() && frames_.back().is_at_key) return take_key(event);
    const bool is_wanted = frames_.empty() || is_wanted_child(frames_.back());
    if (is_wanted && frames_.size() == selection_.pattern.steps().size()) return begin_match(event);
    if (!is_wanted || !starts_collection(event.kind)) return skip(event);
    if (!frames_.empty() && !frames_.back().is_mapping && selection_.paths) {
      path_.resize(frames_.back().path_size);
      append_path(path_, frames_.back().index);
    }
    if (frames_.empty()) path_.clear();
    frames_.push_back({.is_mapping = event.kind == EventKind::MappingStart, .path_size = path_.size()});
    prefix_.clear();
  }

  [[nodiscard]] bool is_wanted_child(const Frame& parent) const {
    const PathPattern::Step& step = selection_.pattern.steps()[frames_.size() - 1];
    return parent.is_mapping ? parent.is_wanted : step.is_any || step.index == parent.index;
  }

  void take_key(const Event& key) {
    Frame& frame = frames_.back();
    const PathPattern::Step& step = selection_.pattern.steps()[frames_.size() - 1];
    const std::string_view name =
        key.kind == EventKind::Scalar ? ScalarTyper::key_name(key, key.type, buffer_) : "";
    frame.is_wanted =
        step.is_any || (key.kind == EventKind::Scalar && (name == step.key || key.text == step.key));
    if (frame.is_wanted && selection_.paths) {
      path_.resize(frame.path_size);
      append_path(path_, name);
    }
    skip(key);
  }

  void skip(const Event& first) {
    state_ = State::Skipping;
    if (node_.is_last(first.kind)) end_node();
  }

  void end_node() {
    if (state_ != State::AfterMatch) state_ = State::Seeking;
    const bool ends_key = !frames_.empty() && frames_.back().is_at_key;
    if (!ends_key) prefix_.clear();
    if (frames_.empty()) return;
    frames_.back().is_at_key = frames_.back().is_mapping && !ends_key;
    ++frames_.back().index;
  }

  void begin_match(Event root) {
    ++selection_.matches;
    if (selection_.paths) {
      const Frame& parent = frames_.back();
      number_ = parent.is_mapping ? selection_.paths->add(path_, std::nullopt)
                                  : selection_.paths->add(std::string_view(path_).substr(0, parent.path_size),
                                                          parent.index);
      last_origin_.reset();
    }
    for (TapeReader reader(directives_); reader.offset() != directives_.end();) out_.add_copy(reader.next());
    end_ = {.position = root.position, .kind = EventKind::DocumentEnd};
    out_.add({.position = root.position,
              .kind = EventKind::DocumentStart,
              .style = directives_.empty() ? Style::Plain : Style::Marked});
    state_ = State::InMatch;
    for (TapeReader reader(prefix_); reader.offset() != prefix_.end();) {
      Event& event = out_.add_copy(reader.next());
      if (event.kind != EventKind::Spelling) event.layout = {};
      pass(event);
    }
    if (is_empty_document(root)) root.text = "null";  // which, unlike an empty document, is checked
    root.layout = {};
    pass(out_.add(root));
  }

  /// For an event of a match, which is in the batch already.
  [[gnu::always_inline]] void pass(Event& event) {
    if (selection_.paths) {
      if (last_origin_ != event.position.origin)
        selected_origin_ = origins_.selection(*(last_origin_ = event.position.origin), number_);
      event.position.origin = selected_origin_;
    }
    if (!node_.is_last(event.kind)) return;
    state_ = State::AfterMatch;
    end_node();
  }

  void end_document() {
    out_.add(end_);
    state_ = State::Seeking;
  }

  Origins& origins_;
  Selection& selection_;
  Batch<Event> out_;
  State state_ = State::Seeking;
  NodeTracker node_;  ///< the match, or what is skipped
  std::vector<Frame> frames_;
  Tape prefix_;  ///< the comments, the tag and the spelling of what may be a match
  Tape directives_;
  Event end_;
  std::string buffer_;

  // For findings.
  std::string path_;
  std::uint64_t number_ = 0;
  std::optional<Origin> last_origin_;
  Origin selected_origin_;
};

}  // namespace

std::unique_ptr<EventSink> make_selector(Context& context, Selection& selection, EventSink& next) {
  assert(!selection.pattern.steps().empty());
  return std::make_unique<Selector>(context, selection, next);
}

}  // namespace yamlx
