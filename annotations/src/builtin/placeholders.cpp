#include "builtin/placeholders.hpp"

#include <algorithm>

#include "expression/syntax.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations {
namespace {

bool is_of_word(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '_' || !is_ascii({&byte, 1});
}

std::string_view name_at(std::string_view inside) {
  const std::size_t end = inside.find_first_of("{} \t\n");
  if (end == std::string_view::npos || inside[end] != '}') return {};
  return is_anchor_name(inside.substr(0, end)) ? inside.substr(0, end) : std::string_view();
}

// Outside strings, "${" ends the search, which keeps a text with many unclosed ones linear.
std::string_view expression_at(std::string_view inside) {
  char quote = '\0';
  std::size_t depth = 0;
  for (std::size_t index = 0; index < std::min(inside.size(), 2 * expression::Expression::longest); ++index) {
    const char byte = inside[index];
    if (quote != '\0') {
      if (byte == '\\') ++index;
      if (byte == quote) quote = '\0';
    } else if (byte == '\'' || byte == '"') {
      quote = byte;
    } else if (byte == '{') {
      if (index == 0 || inside[index - 1] == '$') return {};
      ++depth;
    } else if (byte == '}' && depth-- == 0) {
      return inside.substr(0, index);
    }
  }
  return {};
}

}  // namespace

bool Placeholder::is_like_name() const {
  return !name.empty() && (is_like_shell() || std::ranges::all_of(name, [](char byte) {
                             return is_of_word(byte) || byte == '.' || byte == '-';
                           }));
}

std::string_view Placeholder::first_word() const {
  return {expression.begin(), std::ranges::find_if_not(expression, is_of_word)};
}

bool Placeholder::is_like_shell() const {
  if (expression.find(" | ") != std::string_view::npos || expression.find("==") != std::string_view::npos)
    return false;
  if (expression.starts_with('#') || expression.starts_with('!') || expression.starts_with('@')) return true;
  const std::string_view rest = expression.substr(first_word().size());
  if (rest.size() == expression.size()) return false;
  return rest.starts_with("[@]") || rest.starts_with("[*]") || rest.starts_with("[$") ||
         rest.find_first_of(":#%/^,=?") == 0;
}

std::optional<Placeholder> take_literal(std::string_view text, std::size_t& offset, std::string& literal) {
  for (std::size_t dollar = text.find('$', offset); dollar != std::string_view::npos;
       dollar = text.find('$', offset)) {
    literal += text.substr(offset, dollar - offset);
    offset = dollar;
    if (text.substr(dollar).starts_with("${")) {
      const std::string_view inside = text.substr(dollar + 2);
      const Placeholder placeholder{dollar + 2, name_at(inside), expression_at(inside)};
      if (!placeholder.name.empty() ||
          placeholder.expression.find_first_not_of(" \t\n") != std::string_view::npos)
        return placeholder;
    }
    literal += '$';
    offset += text.substr(dollar).starts_with("$$") ? 2U : 1U;
  }
  literal += text.substr(offset);
  offset = text.size();
  return std::nullopt;
}

}  // namespace yamlx::annotations
