// The writer takes styles and layouts as hints, and falls back to what is valid. So this stage only replaces
// the hints.

#include <algorithm>

#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/reshape.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {
namespace {

bool is_quoted_style(Style style) {
  return style == Style::SingleQuoted || style == Style::DoubleQuoted;
}

/// Words that merely start with a digit, such as "512Mi", are strings in both versions.
bool can_lose_quotes(std::string_view text) {
  if (text.empty() || text.find('\t') != std::string_view::npos)
    return false;  // PyYAML ends a plain scalar at a tab
  if (!is_digit(text.front())) return is_string_to_every_reader(text);
  const bool is_like_date = text.size() > 5 && text[4] == '-' && is_digit(text[5]);
  const bool has_base = text.size() > 1 && text[0] == '0' && is_letter(text[1]);
  return !is_like_date && !has_base && text.find_first_not_of("0123456789_.,:+-eE") != std::string_view::npos;
}

class BlockStyler final : public EventSink {
 public:
  BlockStyler(EventSink& next, std::int16_t step) : out_(next), step_(step) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) {
        if (!is_dropped(event)) restyle(out_.add(event));
      }
    });
  }

  void flush() override { out_.flush(); }

 private:
  struct Frame {
    bool is_mapping = false;
    bool is_at_key = false;
    bool was_flow = false;
    bool is_in_key = false;  ///< where flow style is the readable one
  };

  [[nodiscard]] bool is_dropped(const Event& event) const {
    if (event.kind == EventKind::Spelling)
      return event.style != Style::Literal && event.style != Style::Folded;
    return event.kind == EventKind::BlankLine && frames_.back().was_flow;
  }

  void restyle(Event& event) {
    if (event.kind == EventKind::Spelling || is_framing(event.kind)) return;
    const bool is_on_line = event.kind == EventKind::Comment && event.layout.placement == Placement::SameLine;
    const bool follows_indicator =
        event.layout.after_indicator && !frames_.back().was_flow && event.kind == EventKind::Comment;
    event.layout = is_on_line ? Layout{event.layout.offset, Placement::SameLine, follows_indicator}
                              : Layout{.after_indicator = follows_indicator};
    if (event.kind == EventKind::Scalar && !has_tag_) restyle_scalar(event);
    if (starts_collection(event.kind)) start(event);
    if (ends_collection(event.kind)) {
      event.style = frames_.back().is_in_key ? Style::Flow : Style::Block;
      frames_.pop_back();
    }
    if (ends_node(event.kind))
      frames_.back().is_at_key = frames_.back().is_mapping && !frames_.back().is_at_key;
    has_tag_ = event.kind == EventKind::Tag || (has_tag_ && !is_content(event.kind));
  }

  void restyle_scalar(Event& scalar) const {
    if (!is_quoted_style(scalar.style)) return;
    if (scalar.text.find('\n') == std::string_view::npos) {
      if (can_lose_quotes(scalar.text)) scalar.style = Style::Plain;
    } else if (!frames_.back().is_at_key) {
      scalar.style = Style::Literal;
    }
  }

  // Behind a dash, a collection starts on the same line.
  void start(Event& event) {
    const Frame parent = frames_.back();
    const bool is_mapping = event.kind == EventKind::MappingStart;
    frames_.push_back({is_mapping, is_mapping, parent.was_flow || is_flow_style(event.style),
                       parent.is_in_key || parent.is_at_key});
    event.style = frames_.back().is_in_key ? Style::Flow : Style::Block;
    if (parent.is_mapping && event.style == Style::Block) event.layout = {step_, Placement::NewLine};
  }

  Batch<Event> out_;
  std::int16_t step_;
  std::vector<Frame> frames_{1};
  bool has_tag_ = false;  ///< whose meaning may depend on the style
};

}  // namespace

std::unique_ptr<EventSink> make_block_styler(EventSink& next, std::int16_t step) {
  return std::make_unique<BlockStyler>(next, step);
}

}  // namespace yamlx
