#include "yaml/write/scalar_writer.hpp"

#include <algorithm>

#include "yamlx/stream/quoting.hpp"

namespace yamlx::yaml {
namespace {

bool is_block_style(Style style) {
  return style == Style::Literal || style == Style::Folded;
}

bool has_line_break(std::string_view text) {
  return text.find('\n') != std::string_view::npos;
}

bool has_flow_stop(std::string_view text, Surround surround) {
  return std::ranges::any_of(text, [surround](char byte) { return ends_flow_entry(byte, surround); });
}

bool looks_like_document_marker(std::string_view text) {
  return (text.starts_with("---") || text.starts_with("...")) &&
         (text.size() == 3 || is_blank_or_break(text[3]));
}

/// Whether the text, written on one line without quotes, reads back as itself.
bool is_plain_safe(std::string_view text, const ScalarPlace& place) {
  if (is_blank(text.front()) || is_blank(text.back())) return false;
  if (is_indicator(text.front())) {
    const bool may_start = text.front() == '-' || text.front() == '?' || text.front() == ':';
    if (!may_start || (text.size() == 1 ? !place.is_implicit_key : is_blank(text[1]))) return false;
  }
  if (has_only_word_characters(text)) return true;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const bool ends_word = index + 1 == text.size() ? !place.is_implicit_key : is_blank(text[index + 1]);
    if (text[index] == '\n' || (text[index] == ':' && ends_word) ||
        (text[index] == '#' && is_blank(text[index - 1]))) {
      return false;
    }
  }
  return !has_flow_stop(text, place.surround) && !has_unprintable(text);
}

/// In a flow collection PyYAML takes these for indicators. What the source itself had there stays as it is.
bool troubles_pyyaml(const Event& scalar, const ScalarPlace& place) {
  return place.surround != Surround::Block && !scalar.layout.in_flow &&
         (scalar.text.front() == ':' || scalar.text.find('?') != std::string_view::npos);
}

template <typename Visit>
void for_each_line(std::string_view text, Visit visit) {
  for (std::size_t end = 0; end != std::string_view::npos;
       text.remove_prefix(std::min(end + 1, text.size()))) {
    end = text.find('\n');
    visit(text.substr(0, end));
  }
}

}  // namespace

bool ScalarWriter::fits_implicit_key(const Event& scalar, std::size_t properties_size) const {
  constexpr std::size_t longest_escape = 6;
  const std::size_t room = max_implicit_key_size - std::min(properties_size + 4, max_implicit_key_size);
  if (spelling_.size() > room) return false;
  const std::string_view text = scalar.text;
  if (text.size() * longest_escape <= room) return true;
  if (text.size() > room) return false;
  const bool stays_plain = scalar.style == Style::Plain && is_plain_safe(text, {Surround::Block, 0, true}) &&
                           !looks_like_document_marker(text);
  const auto doubled_quotes = static_cast<std::size_t>(std::ranges::count(text, '\''));
  return stays_plain || double_quoted(text).size() + doubled_quotes <= room;
}

void ScalarWriter::write(const Event& scalar, const ScalarPlace& place) {
  const std::string_view text = scalar.text;
  const bool is_plain = scalar.style == Style::Plain;
  const bool is_marker = is_plain && line_.is_at_first_column() && looks_like_document_marker(text);
  if (!is_marker && !spelling_.empty() && can_use_spelling(scalar, place)) {
    write_spelling(scalar, place);
  } else if (is_plain && !is_marker && is_plain_safe(text, place) && !troubles_pyyaml(scalar, place)) {
    line_.put(text);
  } else if (scalar.style == Style::SingleQuoted && !has_line_break(text) && !has_unprintable(text)) {
    write_single_quoted(text);
  } else if (is_block_style(scalar.style) && place.surround == Surround::Block && !place.is_implicit_key &&
             !text.empty() && !is_blank_or_break(text.front()) && !has_unprintable(text)) {
    write_literal(text, place.block);
  } else {
    put_quoted(line_.text(), text);
  }
  skip();
}

bool ScalarWriter::can_use_spelling(const Event& scalar, const ScalarPlace& place) const {
  if (is_block_style(scalar.style)) {
    if (place.surround != Surround::Block) return false;
  } else if (!has_line_break(spelling_)) {
    return true;
  }
  // At the root, lines may have no indentation at all, and an indentation indicator counts from elsewhere.
  const bool crosses_root = (spelling_block_ < 0) != (place.block < 0);
  return !place.is_implicit_key && !crosses_root &&
         (scalar.style != Style::Plain || !has_flow_stop(spelling_, place.surround));
}

void ScalarWriter::write_spelling(const Event& scalar, const ScalarPlace& place) {
  Output& output = line_.text();
  const Indent shift = place.block - spelling_block_;
  bool is_first = true;
  for_each_line(spelling_, [&](std::string_view line) {
    if (!std::exchange(is_first, false)) {
      output.put('\n');
      if (shift != 0 && !line.empty()) {
        const std::size_t spaces = std::min(line.find_first_not_of(' '), line.size());
        output.put_spaces(static_cast<std::size_t>(std::max<Indent>(static_cast<Indent>(spaces) + shift, 1)));
        line.remove_prefix(spaces);
      }
    }
    output.put(line);
  });
  if (!is_block_style(scalar.style)) return;
  const std::string_view indicators = std::string_view(spelling_).substr(0, spelling_.find_first_of(" \t\n"));
  line_.end_block_scalar(place.block, indicators.find('+') != std::string_view::npos);
}

void ScalarWriter::write_single_quoted(std::string_view text) {
  Output& output = line_.text();
  output.put('\'');
  for (std::size_t quote = text.find('\''); quote != std::string_view::npos; quote = text.find('\'')) {
    output.put(text.substr(0, quote + 1));
    output.put('\'');
    text.remove_prefix(quote + 1);
  }
  output.put(text);
  output.put('\'');
}

void ScalarWriter::write_literal(std::string_view text, Indent block) {
  Output& output = line_.text();
  const bool keeps_blank_lines = text.ends_with("\n\n");
  if (text.ends_with('\n')) {
    output.put(keeps_blank_lines ? "|+" : "|");
    text.remove_suffix(1);
  } else {
    output.put("|-");
  }
  for_each_line(text, [&](std::string_view line) {
    output.put('\n');
    if (!line.empty()) output.put_spaces(static_cast<std::size_t>(std::max<Indent>(block, 0) + 2));
    output.put(line);
  });
  line_.end_block_scalar(block, keeps_blank_lines);
}

}  // namespace yamlx::yaml
