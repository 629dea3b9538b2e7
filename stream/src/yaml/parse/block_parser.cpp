// Block structure is read a line at a time, against a stack of the open collections. A line either supplies
// the node that the line before left open, or its indentation picks the collection that gets a new entry:
//
//   a:          the value of "a" is awaited
//     - b: 1    indented more, so it is that value: "- " opens a sequence, and "b:" a mapping
//   c: 2        indentation 0 closes both
//
// Nothing marks the start of a mapping. A node is emitted as it is read, and if a ":" follows it a
// MappingStart is put before it; properties on earlier lines thereby go to the mapping, those on the same
// line to the key. Only a bare plain scalar, which most nodes are, is looked at first and emitted as what it
// is.

#include "yaml/parse/block_parser.hpp"

#include <fmt/core.h>

#include "yaml/parse/scalars.hpp"

namespace yamlx::yaml {
namespace {

/// Where the plain scalar at the cursor stops on this line. Null if the node starts with an indicator.
[[gnu::always_inline]] inline const char* plain_stop(Scanner& scanner) {
  return is_indicator(scanner.peek()) ? nullptr
                                      : find_plain_stop(scanner, scanner.cursor() + 1, Surround::Block);
}

bool ends_short_key(const Scanner& scanner, const char* stop) {
  return stop != nullptr && *stop == ':' &&
         static_cast<std::size_t>(stop - scanner.cursor()) <= max_implicit_key_size;
}

}  // namespace

Line BlockParser::parse_root_after_marker() {
  parse_rest_of_line(Opening::AfterMarker);
  return parse_lines();
}

Line BlockParser::parse_root(const Line& first) {
  if (json_.applies()) json_.check_root();
  parse_rest_of_line(first.has_tab ? Opening::AfterTab : Opening::Allowed);
  return parse_lines();
}

Line BlockParser::parse_lines() {
  while (true) {
    const Line line = lines_.next_line();
    if (line.kind != Line::Kind::Content || is_next_json_line()) {
      end_awaited_node();
      while (frames_.size() > 1) {
        if (frames_.back().indent > 0) lines_.release_indented();
        pop();
      }
      return line;
    }
    parse_line(line);
  }
}

void BlockParser::parse_line(const Line& line) {
  Opening opening = line.has_tab ? Opening::AfterTab : Opening::Allowed;
  if (awaits_node_ && is_nested(line)) {
    awaits_node_ = false;
    if (lines_.is_holding()) return parse_node_after_comments(opening);
  } else {
    end_awaited_node();
    close_to(line);
    opening = frames_.back().kind == Kind::Sequence ? begin_sequence_entry() : begin_mapping_entry();
  }
  parse_rest_of_line(opening);
}

void BlockParser::parse_node_after_comments(Opening opening) {
  comments_above_ = scanner_.events().mark();
  lines_.release();
  parse_rest_of_line(opening);
  comments_above_.reset();
}

// A sequence may be indented like the key that it belongs to. In libyaml, so may a block scalar's header.
bool BlockParser::is_nested(const Line& line) const {
  if (line.indent != frames_.back().indent) return line.indent > frames_.back().indent;
  if (scanner_.peek() == '|' || scanner_.peek() == '>') return !scanner_.options().strict;
  return frames_.back().kind == Kind::Mapping && scanner_.is_at('-');
}

void BlockParser::close_to(const Line& line) {
  while (frames_.back().indent > line.indent) {
    lines_.release_indented();
    pop();
  }
  if (frames_.back().indent != line.indent || line.has_tab) refuse_indentation(line);
  if (frames_.back().kind == Kind::Sequence && !scanner_.is_at('-') &&
      frames_[frames_.size() - 2].indent == line.indent) {
    pop();
  }
}

BlockParser::Opening BlockParser::begin_sequence_entry() {
  if (!scanner_.is_at('-')) {
    scanner_.fail_expecting("\"- \" for the sequence's next item, or less indentation");
  }
  lines_.release();
  return take_indicator();
}

BlockParser::Opening BlockParser::begin_mapping_entry() {
  if (std::exchange(frames_.back().has_explicit_key, false)) {
    if (scanner_.is_at(':')) {
      lines_.release();
      return take_indicator();
    }
    scanner_.emit_empty(scanner_.position());
  }
  lines_.release();
  const char* const stop = plain_stop(scanner_);
  if (!ends_short_key(scanner_, stop)) return parse_key();
  scanner_.emit(EventKind::Scalar).text = trim_end(scanner_.cursor(), stop);
  scanner_.move_to(stop + 1);
  return Opening::AfterKey;
}

BlockParser::Opening BlockParser::parse_key() {
  if (scanner_.is_at('?')) {
    frames_.back().has_explicit_key = true;
    return take_indicator();
  }
  if (scanner_.is_at('-')) scanner_.fail("expected a key, found a sequence's item; check the indentation");
  const PossibleKey key = PossibleKey::at_cursor(scanner_);
  const char* const text = scanner_.cursor();
  parse_inline(key, Lines::One);
  if (!scanner_.is_at(':')) refuse_missing_colon(key.start, text);
  key.confirm(scanner_);
  scanner_.advance();
  return Opening::AfterKey;
}

BlockParser::Opening BlockParser::take_indicator() {
  scanner_.take_indicator();
  const char* next = scanner_.cursor();
  while (*next == ' ') ++next;
  return *next == '\t' ? Opening::AfterTab : Opening::Allowed;
}

void BlockParser::parse_rest_of_line(Opening opening) {
  while (true) {
    const char* const next = Scanner::after_blanks(scanner_.cursor());
    if (*next == '\n' || *next == '#') return await_node();
    scanner_.move_to(next);
    const char* const stop = plain_stop(scanner_);
    if (stop != nullptr && *stop != ':') {
      take_plain(scanner_, stop, Surround::Block, lines_of_a_scalar());
      awaited_properties_ = {};
      return lines_.finish_line();
    }
    if (ends_short_key(scanner_, stop)) {
      open_mapping_with_plain_key(stop, opening);
      opening = Opening::AfterKey;
    } else if (scanner_.is_at('-') || scanner_.is_at('?')) {
      opening = open_with_indicator(opening);
    } else if (parse_node_or_first_key(opening)) {
      opening = Opening::AfterKey;
    } else {
      return;
    }
  }
}

void BlockParser::open_mapping_with_plain_key(const char* colon, Opening opening) {
  const PossibleKey key = PossibleKey::at_cursor(scanner_);
  scanner_.emit(EventKind::MappingStart, Style::Block);
  scanner_.emit_at(key.start, EventKind::Scalar).text = trim_end(scanner_.cursor(), colon);
  scanner_.move_to(colon);
  push(Kind::Mapping, key, opening);
  scanner_.advance();
}

BlockParser::Opening BlockParser::open_with_indicator(Opening opening) {
  const PossibleKey start = PossibleKey::at_cursor(scanner_);
  const bool is_sequence = scanner_.peek() == '-';
  scanner_.emit(is_sequence ? EventKind::SequenceStart : EventKind::MappingStart, Style::Block);
  push(is_sequence ? Kind::Sequence : Kind::Mapping, start, opening);
  frames_.back().has_explicit_key = !is_sequence;
  return take_indicator();
}

/// True if it is a key.
bool BlockParser::parse_node_or_first_key(Opening opening) {
  const PossibleKey start = PossibleKey::at_cursor(scanner_);
  const Inline node = parse_inline(start, lines_of_a_scalar());
  if (!scanner_.is_at(':')) {
    finish_node(node, start.start);
    return false;
  }
  start.confirm(scanner_);
  scanner_.events().insert_mapping_start(start.mark, Style::Block);
  push(Kind::Mapping, start, opening);
  scanner_.advance();
  return true;
}

// The node is no key, so the properties on the lines above are its own.
void BlockParser::finish_node(const Inline& node, const Position& start) {
  if (node.has_content && !awaited_properties_.any()) return lines_.finish_line();
  if (awaited_properties_.any()) {
    if (node.is_alias && !node.has_annotation) PrefixParser::refuse_alias_properties(start);
    PrefixParser::merge(awaited_properties_, node.first, start);
  } else {
    awaited_properties_ = node.first;
  }
  if (node.has_annotation) awaited_properties_ = node.last;
  if (!node.has_content) return await_node();
  awaited_properties_ = {};
  lines_.finish_line();
}

/// Leaves the cursor after the blanks that follow.
BlockParser::Inline BlockParser::parse_inline(const PossibleKey& start, Lines lines) {
  Inline node;
  for (; !node.has_content && scanner_.peek() != '\n' && scanner_.peek() != '#'; scanner_.skip_blanks()) {
    const char first = scanner_.peek();
    if (first == '&' || first == '!') {
      prefixes_.parse_property(node.last, Surround::Block);
      if (!node.has_annotation) node.first = node.last;
    } else if (first == '@') {
      json_.note_annotation();
      if (prefixes_.parse_annotation_name(Surround::Block)) {
        flow_.parse(start, frames_.size() - 1);
        prefixes_.expect_separation(Surround::Block);
      }
      node.has_annotation = true;
      node.last = {};
    } else {
      parse_content(start, node.last, lines);
      node.has_content = true;
      node.is_alias = first == '*';
    }
  }
  return node;
}

void BlockParser::parse_content(const PossibleKey& start, const Properties& properties, Lines lines) {
  switch (scanner_.peek()) {
    case '"':
    case '\'': return json_.parse_quoted();
    case '[':
    case '{': return flow_.parse(start, frames_.size() - 1);
    case '|':
    case '>': return parse_block_scalar(scanner_);
    case '*': return prefixes_.parse_alias(properties, Surround::Block);
    default: break;
  }
  if (scanner_.is_at(':')) return scanner_.emit_empty(scanner_.position());
  if (!starts_plain(scanner_.cursor(), Surround::Block)) refuse_node_start(scanner_);
  parse_plain(scanner_, Surround::Block, lines);
}

void BlockParser::push(Kind kind, const PossibleKey& first, Opening opening) {
  const Position& start = first.start;
  if (opening != Opening::Allowed) refuse_opening(kind, start, opening);
  if (json_.applies()) json_.report(JsonRules::Slip::YamlStructure, start);
  scanner_.limits().check_depth(frames_.size(), start);
  frames_.push_back({kind, static_cast<Indent>(start.column) - 1});
  if (comments_above_) {
    scanner_.events().put_comments_inside(*comments_above_, first.mark,
                                          frames_.back().indent - scanner_.block_indent());
    comments_above_.reset();
  }
  scanner_.set_block_indent(frames_.back().indent);
  awaited_properties_ = {};
}

void BlockParser::pop() {
  const Position here = scanner_.position();
  if (frames_.back().has_explicit_key) scanner_.emit_empty(here);
  const EventKind end =
      frames_.back().kind == Kind::Sequence ? EventKind::SequenceEnd : EventKind::MappingEnd;
  scanner_.emit_at(here, end).style = Style::Block;
  frames_.pop_back();
  scanner_.set_block_indent(frames_.back().indent);
}

void BlockParser::await_node() {
  awaits_node_ = true;
  awaited_at_ = scanner_.position();
  lines_.finish_line();
}

void BlockParser::end_awaited_node() {
  if (!std::exchange(awaits_node_, false)) return;
  scanner_.emit_empty(awaited_at_);
  awaited_properties_ = {};
}

void BlockParser::refuse_missing_colon(const Position& key, const char* text) {
  const bool is_on_one_line = key.line == scanner_.line();
  if (is_on_one_line && *text == '@') {
    Scanner::fail(key,
                  "expected a key; in a mapping, an annotation that gives entries is written \": @@inject\"");
  }
  Scanner::fail(
      key, "expected \": \" after this key" +
               (is_on_one_line ? colon_hint({text, scanner_.cursor()}) + std::string(scanner_.braces_hint())
                               : ""));
}

void BlockParser::refuse_indentation(const Line& line) {
  if (line.has_tab) scanner_.fail("a tab cannot indent a line; use spaces");
  if (scanner_.peek() == '%') refuse_node_start(scanner_);
  if (frames_.size() == 1) {
    scanner_.fail(
        "bad indentation, or a missing \"---\": the document's root node has ended before this line (for "
        "JSON Lines, use --from json)");
  }
  scanner_.fail(fmt::format("bad indentation: this line has {} leading spaces, but the {} around it has {}",
                            line.indent, frames_.back().kind == Kind::Sequence ? "sequence" : "mapping",
                            frames_.back().indent));
}

void BlockParser::refuse_opening(Kind kind, const Position& start, Opening opening) {
  if (opening == Opening::AfterTab) {
    Scanner::fail(start, "a tab cannot indent a block collection; use spaces");
  }
  if (opening == Opening::AfterMarker) {
    Scanner::fail(start, "a block collection cannot start on the line of \"---\"");
  }
  if (kind == Kind::Sequence) {
    scanner_.fail(
        "a block sequence cannot start on the line of its key; move it to the next line, or quote the text");
  }
  scanner_.fail(
      fmt::format("a nested mapping cannot start on the line of its key; move it to the next line, or "
                  "quote the text that has \"{} \"{}",
                  scanner_.peek(), scanner_.parameters_hint(start.line)));
}

}  // namespace yamlx::yaml
