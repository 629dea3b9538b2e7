#include "yaml/parse/flow_parser.hpp"

#include <fmt/core.h>

#include "yaml/parse/plain_scalar.hpp"
#include "yaml/parse/scalars.hpp"

namespace yamlx::yaml {

void PossibleKey::refuse(Scanner& scanner) const {
  if (scanner.line() != start.line) {
    scanner.fail(
        fmt::format("a key must be on one line with its \":\", but this one starts on line {}; "
                    "check for a missing quote, bracket or comma",
                    start.line));
  }
  Scanner::fail(
      start, fmt::format("a key of more than {} characters needs \"? \" before it", max_implicit_key_size));
}

void FlowParser::parse(const PossibleKey& node, std::size_t block_depth) {
  node_ = node;
  block_depth_ = block_depth;
  for (State state = open(); state != State::Done;) {
    if (state == State::Entry) state = parse_entry();
    if (state == State::Node) state = parse_node();
    if (state == State::AfterNode || state == State::AfterJsonLikeNode) {
      state = parse_after_node(state == State::AfterJsonLikeNode);
    }
  }
}

FlowParser::State FlowParser::open() {
  const Position here = scanner_.position();
  scanner_.limits().check_depth(block_depth_ + frames_.size() + 1, here);
  if (scanner_.peek() == '[') {
    scanner_.emit(EventKind::SequenceStart, Style::Flow);
    frames_.push_back({Kind::Sequence, Surround::Flow, ']', false, here, node_});
  } else if (scanner_.peek() == '{') {
    scanner_.emit(EventKind::MappingStart, Style::Flow);
    frames_.push_back({Kind::Mapping, Surround::Flow, '}', false, here, node_});
  } else {
    frames_.push_back({Kind::Parameters, Surround::Parameters, ')', false, here, node_});
  }
  scanner_.advance();
  return State::Entry;
}

// A single pair in a sequence, as in [a: b], is a mapping that ends with the sequence's entry.
void FlowParser::open_pair(bool is_at_value) {
  scanner_.limits().check_depth(block_depth_ + frames_.size() + 1, node_.start);
  if (json_.applies()) json_.report(JsonRules::Slip::YamlStructure, node_.start);
  frames_.push_back({Kind::Pair, Surround::Flow, ']', is_at_value, frames_.back().opened_at, node_});
}

FlowParser::State FlowParser::close() {
  const Kind kind = frames_.back().kind;
  node_ = frames_.back().node;
  frames_.pop_back();
  if (kind == Kind::Parameters) {
    scanner_.emit(EventKind::AnnotationEnd);
    scanner_.note_end_of_parameters();
  } else {
    scanner_.emit(kind == Kind::Sequence ? EventKind::SequenceEnd : EventKind::MappingEnd, Style::Flow);
  }
  scanner_.advance();
  if (frames_.empty()) return State::Done;
  if (kind != Kind::Parameters) return State::AfterJsonLikeNode;
  prefixes_.expect_separation(frames_.back().surround);
  return State::Node;
}

FlowParser::State FlowParser::parse_entry() {
  scanner_.load(scanner_.cursor());
  skip_separation();
  Frame& frame = frames_.back();
  if (scanner_.peek() == frame.closer) {
    if (comma_) json_.report(JsonRules::Slip::TrailingComma, *std::exchange(comma_, std::nullopt));
    return close();
  }
  comma_.reset();
  if (scanner_.peek() == ',') scanner_.fail_expecting(fmt::format("a value or \"{}\"", frame.closer));
  frame.is_at_value = false;
  node_ = PossibleKey::at_cursor(scanner_);
  if (scanner_.is_at('?') && frame.kind != Kind::Parameters) {
    if (json_.applies()) json_.report(JsonRules::Slip::YamlStructure, node_.start);
    if (frame.kind == Kind::Sequence) {
      scanner_.emit(EventKind::MappingStart, Style::Flow);
      open_pair(false);
    }
    scanner_.advance();
  }
  return State::Node;
}

FlowParser::State FlowParser::parse_node() {
  const Surround surround = frames_.back().surround;
  for (Properties properties;;) {
    skip_separation();
    switch (scanner_.peek()) {
      case '"':
      case '\'': json_.parse_quoted(); return State::AfterJsonLikeNode;
      case '[':
      case '{': return open();
      case '*': prefixes_.parse_alias(properties, surround); return State::AfterNode;
      case '&':
      case '!': prefixes_.parse_property(properties, surround); continue;
      case '@':
        json_.note_annotation();
        if (prefixes_.parse_annotation_name(surround)) return open();
        properties = {};
        continue;
      default: break;
    }
    const bool is_lone_dash = scanner_.peek() == '-' && ends_flow_entry(scanner_.peek(1), surround);
    if (starts_plain(scanner_.cursor(), surround) || (is_lone_dash && !scanner_.options().strict)) {
      parse_plain(scanner_, surround, Lines::Many);
      if (json_.applies())
        json_.check_plain(frames_.back().kind == Kind::Mapping && !frames_.back().is_at_value);
    } else if (scanner_.peek() == ':' || ends_flow_entry(scanner_.peek(), surround)) {
      emit_empty();
    } else {
      refuse_node_start(scanner_);
    }
    return State::AfterNode;
  }
}

// After a quoted scalar or a collection, ":" needs no space after it, as in JSON.
FlowParser::State FlowParser::parse_after_node(bool is_json_like) {
  skip_separation();
  Frame& frame = frames_.back();
  const bool has_colon = scanner_.peek() == ':' && (is_json_like || scanner_.is_at(':', frame.surround));
  if (has_colon && !frame.is_at_value && frame.kind != Kind::Parameters) {
    if (frame.kind == Kind::Sequence) {
      node_.confirm(scanner_);
      scanner_.events().insert_mapping_start(node_.mark, Style::FlowPair);
      open_pair(true);
    } else {
      frame.is_at_value = true;
    }
    scanner_.take_indicator();
    return State::Node;
  }
  const bool has_comma = scanner_.peek() == ',';
  if (!has_comma && scanner_.peek() != frame.closer) refuse_missing_comma();
  if (!frame.is_at_value && (frame.kind == Kind::Mapping || frame.kind == Kind::Pair)) {
    emit_empty();
  }
  if (frame.kind == Kind::Pair) {
    scanner_.emit_at(scanner_.position(), EventKind::MappingEnd).style = Style::Flow;
    frames_.pop_back();
  }
  if (!has_comma) return close();
  if (json_.applies()) comma_ = scanner_.position();
  scanner_.take_indicator();
  // Outer nodes started earlier: once the innermost cannot be a key, none can.
  if (!frames_.back().node.is_open(scanner_)) scanner_.checkpoint();
  return State::Entry;
}

void FlowParser::emit_empty() {
  if (json_.applies()) json_.report(JsonRules::Slip::MissingValue, scanner_.position());
  scanner_.emit_empty(scanner_.position());
}

void FlowParser::skip_separation() {
  scanner_.skip_blanks();
  if (scanner_.peek() == '\n' || scanner_.peek() == '#' || scanner_.peek() == '\0') skip_lines();
}

void FlowParser::skip_lines() {
  while (scanner_.peek() == '\n' || scanner_.is_at_comment()) {
    if (scanner_.peek() == '#') {
      const char* const end = scanner_.line_end(scanner_.cursor());
      if (scanner_.keeps({scanner_.cursor(), end})) {
        Event& comment = scanner_.emit(EventKind::Comment);
        comment.text = {scanner_.cursor(), end};
        comment.layout.in_flow = true;
      }
      scanner_.move_to(end);
    }
    scanner_.move_to_line(scanner_.cursor() + 1);
    scanner_.checkpoint();
    const Indent indent = scanner_.indent_of(scanner_.cursor());
    if (Scanner::is_document_marker(scanner_.cursor())) refuse_unclosed();
    scanner_.skip_blanks();
    if (scanner_.peek() == '\n') {
      if (scanner_.options().keep_presentation) scanner_.emit_blank_line(scanner_.position());
    } else if (scanner_.options().strict && indent <= scanner_.block_indent() && scanner_.peek() != '#' &&
               scanner_.peek() != '\0') {
      scanner_.fail(
          fmt::format("bad indentation, or a missing \"{}\": this line continues the flow collection of "
                      "line {}, so it needs more leading spaces than the block around it",
                      frames_.back().closer, frames_.back().opened_at.line));
    }
  }
  if (scanner_.peek() == '\0') refuse_unclosed();
}

void FlowParser::refuse_unclosed() {
  Scanner::fail(frames_.back().opened_at,
                fmt::format("missing \"{}\": this bracket is still open at the end of the document",
                            frames_.back().closer));
}

void FlowParser::refuse_missing_comma() {
  const Frame& frame = frames_.back();
  const std::string opened = frame.opened_at.line == scanner_.line()
                                 ? ""
                                 : fmt::format(" for the bracket on line {}", frame.opened_at.line);
  const Event& last = scanner_.events().last();
  const bool is_inside_text = (scanner_.peek() == '{' || scanner_.peek() == '[') &&
                              last.kind == EventKind::Scalar && last.style == Style::Plain &&
                              last.position.line == scanner_.line() && !json_.applies() &&
                              scanner_.braces_hint().empty();
  scanner_.fail_expecting(fmt::format(R"("," or "{}"{})", frame.closer, opened),
                          is_inside_text ? "; between brackets, text with a bracket or a brace needs quotes"
                                         : scanner_.braces_hint());
}

}  // namespace yamlx::yaml
