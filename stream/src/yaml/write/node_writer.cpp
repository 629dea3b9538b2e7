// Each node goes into a *slot* of its parent: an item, a key or a value. A slot's indicator ("-", "?", ":",
// ",") is written as late as possible, since it depends on what comes: a block collection without entries has
// to be "[]", and a key needs "?" unless it is a short scalar. Until then, the properties and comments of a
// block collection's coming node are held.

#include "yaml/write/node_writer.hpp"

#include <algorithm>
#include <utility>

namespace yamlx::yaml {
namespace {

constexpr std::size_t max_held_events = 64;

bool is_empty_plain(const Event& event) {
  return event.kind == EventKind::Scalar && event.style == Style::Plain && event.text.empty();
}

}  // namespace

// Nearly all events are words and block collections in a block mapping. These are written here without the
// questions that the rest of this file has to ask, and with the same result.
bool NodeWriter::try_write_quickly(const Event& event) {
  Frame& frame = top();
  if (event.kind != EventKind::Scalar) return try_nest_quickly(event);
  if (frame.kind != Kind::Mapping || !scalars_.is_word(event)) return false;
  if (frame.is_at_value) {
    const bool has_one_space = event.layout.placement == Placement::Unknown ||
                               (event.layout.placement == Placement::SameLine && event.layout.offset == 1);
    if (frame.has_explicit_key || !has_one_space || line_.tail() != Tail::Text) return false;
    line_.put_value(event.text);
    frame.is_at_value = frame.is_slot_open = frame.lacks_key = false;
    return true;
  }
  if (event.layout.after_indicator || static_cast<std::size_t>(frame.indent) > LineWriter::max_quick_size) {
    return false;
  }
  if (frame.is_empty && frame.compact_gap > 0 && line_.tail() == Tail::Indicator) {
    if (frame.compact_gap != 1) return false;
    line_.put_value(event.text);
    line_.put(':', Tail::Text);
  } else {
    line_.put_key(static_cast<std::size_t>(frame.indent), event.text);
  }
  frame.is_empty = frame.has_explicit_key = frame.lacks_value = needs_space_ = false;
  frame.is_at_value = frame.is_slot_open = true;
  return true;
}

bool NodeWriter::try_nest_quickly(const Event& event) {
  if (ends_collection(event.kind) && !top().is_empty) {
    pop();
    end_node();
    return true;
  }
  if (!starts_collection(event.kind) || event.style != Style::Block || is_at_block_key()) return false;
  if (!top().is_slot_open && top().kind != Kind::Root) open_block_slot(false);
  start_block_collection(event);
  return true;
}

void NodeWriter::write(const Event& event) {
  dispatch(event);
  is_calm_ =
      top().surround == Surround::Block && !top().has_prefix && held_.empty() && !short_node_.is_holding();
}

void NodeWriter::dispatch(const Event& event) {
  if (short_node_.is_holding() || (starts_collection(event.kind) && has_short_form(event))) [[unlikely]] {
    if (!short_node_.hold(event)) write_short_node();
    return;
  }
  switch (event.kind) {
    case EventKind::Scalar: return write_scalar(event);
    case EventKind::MappingStart:
    case EventKind::SequenceStart: return start_collection(event, Form::General);
    case EventKind::MappingEnd:
    case EventKind::SequenceEnd: return end_collection(event);
    case EventKind::Alias:
      open_slot(event);
      separate(event.layout);
      line_.put("*");
      line_.put(event.text);
      needs_space_ = top().kind == Kind::Mapping && !top().is_at_value;
      return end_node();
    case EventKind::AnnotationStart: return start_annotation(event);
    case EventKind::AnnotationEnd: return end_annotation();
    case EventKind::Spelling: return scalars_.keep_spelling(event);
    default: return write_prefix_or_comment(event);
  }
}

void NodeWriter::write_prefix_or_comment(const Event& event) {
  const bool is_in_slot = is_property(event.kind) || event.layout.after_indicator || !held_.empty();
  if (is_in_slot && !top().is_slot_open && top().kind != Kind::Root) {
    if (top().surround == Surround::Block) {
      if (held_.size() < max_held_events || is_property(event.kind)) {
        held_.emplace_back(event);
        return;
      }
    } else if (is_property(event.kind) || !top().is_empty) {
      open_flow_slot();
    }
  }
  put_prefix_or_comment(event);
}

void NodeWriter::put_prefix_or_comment(const Event& event) {
  if (event.kind == EventKind::BlankLine) return line_.put_blank_line();
  if (!is_property(event.kind)) {
    // Above the first entry of a collection that has been moved behind a dash, it goes on the line of that.
    const bool follows_dash = top().is_empty && top().compact_gap > 0 && line_.tail() == Tail::Indicator;
    return line_.put_comment(event.text, follows_dash ? Layout{1, Placement::SameLine} : event.layout,
                             top().indent);
  }
  separate(event.layout);
  if (event.kind == EventKind::Anchor) {
    line_.put("&");
    line_.put(event.text);
  } else {
    line_.put(tag_handles_.spell(event.text));
  }
  top().has_prefix = true;
}

void NodeWriter::write_scalar(const Event& scalar) {
  if (is_empty_plain(scalar)) return write_empty(scalar);
  open_slot(scalar);
  separate(scalar.layout);
  scalars_.write(scalar, {top().surround, top().indent, is_at_block_key() && !top().has_explicit_key});
  is_json_like_ = scalar.style != Style::Plain;
  end_node();
}

void NodeWriter::write_empty(const Event& scalar) {
  scalars_.skip();
  Frame& frame = top();
  const bool is_omitted = frame.is_at_value && !frame.is_slot_open && held_.empty() && !frame.lacks_key &&
                          !frame.ignores_layout && frame.has_brackets &&
                          scalar.layout.placement == Placement::SameLine && !scalar.layout.after_indicator;
  if (is_omitted) {
    end_node();
    frame.lacks_value = true;
    return;
  }
  open_slot(scalar);
  is_json_like_ = false;
  const bool is_unmarked_root = frame.kind == Kind::Root && !has_marker_;
  const bool is_flow_item = frame.surround != Surround::Block && frame.kind != Kind::Mapping;
  if (!frame.has_prefix && (is_unmarked_root || is_flow_item)) {
    separate({});
    line_.put("null");
  } else {
    frame.lacks_key = frame.kind == Kind::Mapping && !frame.is_at_value && !frame.has_prefix;
    needs_space_ = frame.has_prefix || frame.is_at_value;
  }
  end_node();
}

bool NodeWriter::has_short_form(const Event& start) {
  if (start.style == Style::Block) return false;
  if (start.style == Style::FlowPair) {
    return top().kind == Kind::Sequence && top().surround != Surround::Block && !top().has_prefix;
  }
  return is_at_block_key() && !top().is_slot_open;
}

void NodeWriter::write_short_node() {
  const Form form = short_node_.is_short() ? Form::Short : Form::General;
  const std::vector<HeldEvent> events = short_node_.release();
  start_collection(events.front().event(), form);
  for (const HeldEvent& held : std::span(events).subspan(1)) dispatch(held.event());
}

void NodeWriter::start_collection(const Event& start, Form form) {
  open_slot(start, form);
  const Frame& parent = top();
  if (!is_flow_style(start.style) && parent.surround == Surround::Block) return start_block_collection(start);
  const bool is_sequence = start.kind == EventKind::SequenceStart;
  const Frame frame{.kind = is_sequence ? Kind::Sequence : Kind::Mapping,
                    .surround = Surround::Flow,
                    .indent = parent.indent,
                    .ignores_layout = parent.ignores_layout || !is_flow_style(start.style),
                    .has_brackets = form != Form::Short || start.style != Style::FlowPair};
  separate(is_flow_style(start.style) ? start.layout : Layout{});
  if (frame.has_brackets) line_.put(is_sequence ? '[' : '{', Tail::Bracket);
  push(frame);
}

void NodeWriter::start_block_collection(const Event& start) {
  const Frame& parent = top();
  const bool is_sequence = start.kind == EventKind::SequenceStart;
  Indent indent = LineWriter::nested_column(parent.indent);
  Indent compact_gap = 0;
  if (start.layout.placement == Placement::NewLine) {
    indent = parent.indent +
             std::max<Indent>(start.layout.offset, is_sequence && parent.kind == Kind::Mapping ? 0 : 1);
  } else if (line_.tail() == Tail::Indicator) {
    compact_gap = std::max<Indent>(start.layout.offset, 1);
    indent = parent.indent + 1 + compact_gap;
  }
  push({.kind = is_sequence ? Kind::Sequence : Kind::Mapping, .indent = indent, .compact_gap = compact_gap});
}

void NodeWriter::end_collection(const Event& end) {
  release_held();
  const Frame frame = top();
  const bool is_sequence = frame.kind == Kind::Sequence;
  if (frame.surround != Surround::Block && frame.has_brackets) {
    const Layout layout = frame.ignores_layout ? Layout{} : end.layout;
    if (layout.after_indicator && !frame.is_empty && !frame.is_slot_open) put_punctuation(',', Tail::Comma);
    if (line_.tail() != Tail::Nothing && !needs_space_) line_.put("", Tail::Bracket);
    separate(layout);
    line_.put(is_sequence ? ']' : '}', Tail::Text);
  }
  pop();
  if (frame.surround == Surround::Block && frame.is_empty) {
    separate({});
    line_.put(is_sequence ? "[]" : "{}");
  }
  is_json_like_ = true;
  end_node();
}

void NodeWriter::start_annotation(const Event& start) {
  open_slot(start);
  separate(start.layout);
  line_.put("@@");
  line_.put(start.text);
  top().has_prefix = true;
  push({.kind = Kind::Parameters, .surround = Surround::Parameters, .indent = top().indent});
}

void NodeWriter::end_annotation() {
  if (!top().is_empty) put_punctuation(')', Tail::Text);
  pop();
}

void NodeWriter::open_slot(const Event& content, Form form) {
  if (top().is_slot_open || top().kind == Kind::Root) return;
  if (top().surround != Surround::Block) return open_flow_slot();
  open_block_slot(is_at_block_key() && needs_explicit_key(content, form));
  release_held();
}

bool NodeWriter::needs_explicit_key(const Event& content, Form form) {
  if (content.kind != EventKind::Scalar && content.kind != EventKind::Alias && form != Form::Short) {
    return true;
  }
  if ((held_.empty() ? content : held_.front().event()).layout.after_indicator) return true;
  // A bare ":" would be taken for the value of the key above.
  if (top().lacks_value && held_.empty() && is_empty_plain(content)) return true;
  std::size_t properties_size = 0;
  for (const HeldEvent& held : held_) {
    if (!is_property(held.event().kind)) return true;
    properties_size += max_written_size(held.event());
  }
  if (form == Form::Short) properties_size += ShortNode::max_size;
  return !scalars_.fits_implicit_key(content, properties_size);
}

void NodeWriter::open_block_slot(bool is_explicit) {
  Frame& frame = top();
  if (frame.is_empty && frame.compact_gap > 0 && line_.tail() == Tail::Indicator) {
    line_.indent_by(frame.compact_gap);
  } else {
    line_.start_line(frame.indent);
  }
  line_.leave_block_scalar();
  if (frame.kind == Kind::Sequence) {
    line_.put('-', Tail::Indicator);
  } else if (frame.is_at_value) {
    line_.put(':', Tail::Indicator);
  } else {
    frame.has_explicit_key = is_explicit;
    if (is_explicit) line_.put('?', Tail::Indicator);
  }
  frame.is_empty = frame.lacks_value = needs_space_ = false;
  frame.is_slot_open = true;
}

void NodeWriter::open_flow_slot() {
  Frame& frame = top();
  if (frame.is_at_value) {
    put_punctuation(':', is_json_like_ ? Tail::Comma : Tail::Text);
  } else if (!frame.is_empty) {
    put_punctuation(',', Tail::Comma);
  } else if (frame.kind == Kind::Parameters) {
    line_.put('(', Tail::Bracket);
  }
  frame.is_empty = false;
  frame.is_slot_open = true;
}

void NodeWriter::put_punctuation(char token, Tail tail) {
  if (std::exchange(needs_space_, false) || line_.tail() == Tail::Nothing) separate({});
  line_.put(token, tail);
}

void NodeWriter::release_held() {
  for (const HeldEvent& held : held_) put_prefix_or_comment(held.event());
  held_.clear();
}

void NodeWriter::separate(Layout layout) {
  const Frame& frame = top();
  const bool is_in_implicit_key = is_at_block_key() && !frame.has_explicit_key;
  if (frame.ignores_layout || (is_in_implicit_key && layout.placement == Placement::NewLine)) layout = {};
  line_.separate(layout, frame.indent, frame.surround == Surround::Block ? frame.indent + 1 : 0);
  needs_space_ = is_json_like_ = false;
}

void NodeWriter::end_node() {
  Frame& frame = top();
  const bool ends_implicit_key = is_at_block_key() && !frame.has_explicit_key;
  if (ends_implicit_key) put_punctuation(':', Tail::Text);
  frame.is_slot_open = ends_implicit_key;
  frame.has_prefix = false;
  frame.is_at_value = frame.kind == Kind::Mapping && !frame.is_at_value;
  if (!frame.is_at_value) frame.lacks_key = false;
}

}  // namespace yamlx::yaml
