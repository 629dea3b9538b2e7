#include "yaml/parse/prefix_parser.hpp"

#include <fmt/core.h>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yaml {
namespace {

const char* after_word(const char* at) {
  while (is_word_character(*at)) ++at;
  return at;
}

}  // namespace

void PrefixParser::end_document() {
  anchors_with_colon_.clear();
}

void PrefixParser::parse_property(Properties& properties, Surround surround) {
  const bool is_anchor = scanner_.peek() == '&';
  Event& property = scanner_.emit(is_anchor ? EventKind::Anchor : EventKind::Tag);
  merge(properties, {is_anchor, !is_anchor}, property.position);
  property.text = is_anchor ? take_name(surround) : take_tag(surround);
  if (is_anchor && property.text.ends_with(':')) anchors_with_colon_.set(property.text, true);
  expect_separation(surround);
}

bool PrefixParser::parse_annotation_name(Surround surround) {
  if (scanner_.peek(1) != '@') refuse_node_start(scanner_);
  Event& annotation = scanner_.emit(EventKind::AnnotationStart);
  scanner_.advance(2);
  annotation.text = {scanner_.cursor(), after_word(scanner_.cursor())};
  if (annotation.text.empty()) scanner_.fail_expecting("an annotation's name after \"@@\"");
  scanner_.advance(annotation.text.size());
  scanner_.note_annotation(annotation.text);
  if (scanner_.peek() == '(') return true;
  scanner_.note_annotation_without_parameters();
  scanner_.emit_at(scanner_.position(), EventKind::AnnotationEnd);
  expect_separation(surround);
  return false;
}

void PrefixParser::expect_separation(Surround surround) {
  const char next = scanner_.peek();
  if (!is_separator(next, surround) || next == '[' || next == '{') {
    scanner_.fail_expecting("a space after an anchor, a tag or an annotation");
  }
}

void PrefixParser::parse_alias(const Properties& properties, Surround surround) {
  if (properties.any()) refuse_alias_properties(scanner_.position());
  Event& alias = scanner_.emit(EventKind::Alias);
  alias.text = take_name(surround);
  const auto can_be_name = [this](std::string_view name) {
    return !name.ends_with(':') || anchors_with_colon_.find(name);
  };
  if (alias.text.size() > 1 && !can_be_name(alias.text) &&
      can_be_name(alias.text.substr(0, alias.text.size() - 1))) {
    alias.text.remove_suffix(1);
    scanner_.move_to(scanner_.cursor() - 1);
  }
}

void PrefixParser::merge(Properties& properties, const Properties& more, const Position& position) {
  if (properties.has_anchor && more.has_anchor) Scanner::fail(position, "a node can have only one anchor");
  if (properties.has_tag && more.has_tag) Scanner::fail(position, "a node can have only one tag");
  properties = {properties.has_anchor || more.has_anchor, properties.has_tag || more.has_tag};
}

void PrefixParser::refuse_alias_properties(const Position& position) {
  Scanner::fail(position, "an alias cannot have an anchor or a tag");
}

std::string_view PrefixParser::take_name(Surround surround) {
  const char indicator = scanner_.peek();
  scanner_.advance();
  const char* const begin = scanner_.cursor();
  while (!is_separator(scanner_.peek(), surround) && !is_flow_indicator(scanner_.peek())) scanner_.advance();
  if (scanner_.cursor() == begin) {
    scanner_.fail_expecting(
        fmt::format("a name after \"{}\" (text that starts with it needs quotes)", indicator));
  }
  return {begin, scanner_.cursor()};
}

std::string_view PrefixParser::take_tag(Surround surround) {
  const Position start = scanner_.position();
  const char* const begin = scanner_.cursor();
  EventQueue& events = scanner_.events();
  const char* const tag = events.text_end();
  if (begin[1] == '<') {
    scanner_.advance(2);
    while (is_uri_character(scanner_.load(scanner_.cursor()))) scanner_.advance();
    const std::string_view uri(begin + 2, scanner_.cursor());
    if (uri.empty() || uri == "!" || scanner_.peek() != '>') {
      scanner_.fail_expecting(R"(a tag between "!<" and ">")");
    }
    append_uri(uri);
    scanner_.advance();
    return events.text_since(tag);
  }
  const char* const word_end = after_word(begin + 1);
  const std::string_view handle(begin, *word_end == '!' ? word_end + 1 : begin + 1);
  scanner_.advance(handle.size());
  while (is_tag_character(scanner_.peek()) && !ends_flow_entry(scanner_.peek(), surround)) scanner_.advance();
  const std::string_view suffix(begin + handle.size(), scanner_.cursor());
  if (suffix.empty() && handle == "!") return handle;
  if (suffix.empty()) scanner_.fail_expecting("a tag's name after " + in_quotes(handle));
  const std::optional<std::string_view> prefix = tag_handles_.prefix(handle);
  if (!prefix) {
    Scanner::fail(start, "no %TAG directive of this document declares the handle " + in_quotes(handle));
  }
  if (events.text_size() > 2 * scanner_.limits().max_scalar_size()) {
    scanner_.limits().refuse_scalar_size(start);
  }
  append_uri(*prefix);
  append_uri(suffix);
  return events.text_since(tag);
}

// Escapes of bytes that are not printable ASCII stay as they are, so that a tag is always valid text.
void PrefixParser::append_uri(std::string_view uri) {
  for (std::size_t index = 0; index < uri.size(); ++index) {
    char byte = uri[index];
    if (byte == '%') {
      if (index + 2 >= uri.size() || hex_value(uri[index + 1]) < 0 || hex_value(uri[index + 2]) < 0) {
        scanner_.fail("\"%\" in a tag must be followed by two hexadecimal digits");
      }
      const int code = hex_value(uri[index + 1]) * 16 + hex_value(uri[index + 2]);
      if (code >= ' ' && code < 0x7F && code != '%') {
        byte = static_cast<char>(code);
        index += 2;
      }
    }
    scanner_.events().append_text(1, byte);
  }
}

void refuse_node_start(Scanner& scanner) {
  const char first = scanner.peek();
  if (first == '%' && scanner.column() == 1) {
    scanner.fail(R"(a directive must come before "---", and after the "..." that ends the document above)");
  }
  if (const std::string_view hint = scanner.braces_hint(); !hint.empty())
    scanner.fail_expecting("a value", hint);
  if (first == '@' && is_letter(scanner.peek(1))) {
    const std::string_view word(scanner.cursor(), after_word(scanner.cursor() + 1));
    scanner.fail(fmt::format(
        R"(a plain scalar cannot start with "@"; put the text in quotes, or write {} for an annotation)",
        in_quotes("@" + std::string(word))));
  }
  if (first == '@' || first == '`' || first == '%') {
    scanner.fail(fmt::format("a plain scalar cannot start with \"{}\"; put the text in quotes", first));
  }
  if (first == '-' || first == '?') {
    scanner.fail(fmt::format(
        "a block collection cannot start here; give \"{}\" a line of its own, or quote it", first));
  }
  scanner.fail_expecting("a value");
}

}  // namespace yamlx::yaml
