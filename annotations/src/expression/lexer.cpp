#include "expression/lexer.hpp"

#include <charconv>

#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

bool is_in_name(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '_' || static_cast<unsigned char>(byte) > 0x7F;
}

std::size_t end_of(std::string_view text, std::size_t at, bool (*is_part)(char)) {
  while (at < text.size() && is_part(text[at])) ++at;
  return at;
}

/// After a dot, as in "a.0.1", digits are only an index.
Token number_at(std::string_view text, std::size_t start) {
  const auto has_digit_at = [text](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  const auto after_digits = [text](std::size_t at) {
    return end_of(text, at, [](char byte) { return is_digit(byte) || byte == '_'; });
  };
  const auto token = [&](Token::Kind kind, std::size_t end) {
    return Token{kind, text.substr(start, end - start), start};
  };
  const std::size_t whole_end = after_digits(start);
  if (start > 0 && text[start - 1] == '.') return token(Token::Kind::Integer, whole_end);
  const std::string prefix = lower_case(text.substr(start, 2));
  if (prefix == "0x" || prefix == "0o" || prefix == "0b")
    return token(Token::Kind::Integer, end_of(text, start, is_in_name));
  std::size_t end = text.substr(whole_end).starts_with('.') && has_digit_at(whole_end + 1)
                        ? after_digits(whole_end + 1)
                        : whole_end;
  if (end + 1 < text.size() && lower_case(text[end]) == 'e') {
    const std::size_t digits = end + (text[end + 1] == '+' || text[end + 1] == '-' ? 2 : 1);
    if (has_digit_at(digits)) end = after_digits(digits);
  }
  return token(end == whole_end ? Token::Kind::Integer : Token::Kind::Float, end);
}

Token string_at(std::string_view text, std::size_t start) {
  for (std::size_t at = start + 1; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == text[start]) return {Token::Kind::String, text.substr(start, at + 1 - start), start};
  }
  throw Mistake(start, "this string lacks its closing quote");
}

/// After a backslash. What is no escape stays as it is, as "\d" does.
void take_escape(std::string_view& rest, std::size_t offset, std::string& value) {
  constexpr std::string_view letters = "abfnrtv\\'\"";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"";
  if (const std::size_t known = letters.find(rest[0]); known != std::string_view::npos || rest[0] == '\n') {
    if (rest[0] != '\n') value += meanings[known];
    return rest.remove_prefix(1);
  }
  const bool is_octal = rest[0] >= '0' && rest[0] <= '7';
  const std::size_t hexadecimal = std::string_view("xuU").find(rest[0]);
  if (!is_octal && hexadecimal == std::string_view::npos) return value.push_back('\\');
  const std::size_t size = is_octal ? 3 : std::size_t{2} << hexadecimal;
  const std::string_view digits = rest.substr(is_octal ? 0 : 1, size);
  std::uint32_t code = 0;
  const char* const end = std::from_chars(digits.begin(), digits.end(), code, is_octal ? 8 : 16).ptr;
  if ((!is_octal && end != digits.begin() + size) || !is_scalar_value(code))
    throw Mistake(offset, "this escape is not that of a Unicode character");
  value += utf8_of(code);
  rest = {end, rest.end()};
}

}  // namespace

Token token_at(std::string_view expression, std::size_t offset) {
  offset = std::min(expression.find_first_not_of(" \t\r\n", offset), expression.size());
  const std::string_view rest = expression.substr(offset);
  if (rest.empty()) return {Token::Kind::End, rest, offset};
  if (is_digit(rest[0])) return number_at(expression, offset);
  if (is_in_name(rest[0])) return {Token::Kind::Name, rest.substr(0, end_of(rest, 0, is_in_name)), offset};
  if (rest[0] == '\'' || rest[0] == '"') return string_at(expression, offset);
  for (const std::string_view sign : {"//", "**", "==", "!=", "<=", ">=", "&&", "||"}) {
    if (rest.starts_with(sign)) return {Token::Kind::Sign, rest.substr(0, 2), offset};
  }
  return {Token::Kind::Sign, rest.substr(0, 1), offset};
}

std::string unescaped(const Token& string) {
  std::string value;
  for (std::string_view rest = string.text.substr(1, string.text.size() - 2); !rest.empty();) {
    const std::size_t offset = string.offset + static_cast<std::size_t>(rest.data() - string.text.data());
    const char byte = rest[0];
    rest.remove_prefix(1);
    byte == '\\' ? take_escape(rest, offset, value) : value.push_back(byte);
  }
  return value;
}

Datum number_in(const Token& number) {
  std::string digits = lower_case(number.text);
  std::erase(digits, '_');
  if (number.kind == Token::Kind::Float) return *parse_float(digits);
  int base = 10;
  for (const auto& [prefix, its_base] : {std::pair("0x", 16), {"0o", 8}, {"0b", 2}})
    base = digits.starts_with(prefix) ? its_base : base;
  if (base == 10 && digits[0] == '0' && digits.find_first_not_of('0') != std::string::npos)
    throw Mistake(number.offset, "an integer cannot start with 0; write 0o755 for an octal one, or quote it");
  const std::string_view rest = std::string_view(digits).substr(base == 10 ? 0 : 2);
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(rest.begin(), rest.end(), whole, base);
  if (error != std::errc() || end != rest.end())
    throw Mistake(number.offset, "expected an integer of up to 64 bits, found " + in_quotes(number.text));
  return whole;
}

}  // namespace yamlx::annotations::expression
