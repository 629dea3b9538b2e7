// UTF-8: checking, counting, decoding and encoding.

#include <algorithm>
#include <array>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

/// Of the first character, or 0 if it is ill-formed.
std::size_t checked_size(std::string_view text) {
  if (static_cast<unsigned char>(text[0]) < 0x80) return 1;
  std::array<char, 5> ended{};
  text.copy(ended.data(), ended.size() - 1);
  return multibyte_size(ended.data());
}

}  // namespace

bool is_utf8(std::string_view text) {
  for (std::size_t size = 0; !text.empty(); text.remove_prefix(size)) {
    size = checked_size(text);
    if (size == 0) return false;
  }
  return true;
}

std::string to_valid_utf8(std::string text) {
  for (std::size_t index = 0; index < text.size();) {
    const std::size_t size = checked_size(std::string_view(text).substr(index));
    if (size == 0) text[index] = '?';
    index += std::max<std::size_t>(size, 1);
  }
  return text;
}

void check_utf8(std::string_view text, const Position& position) {
  if (!is_utf8(text)) throw InputError(codes::encoding, position, "this text is not valid UTF-8");
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::size_t size_of_characters(std::string_view text, std::size_t count) {
  for (std::size_t size = 0; size < text.size(); ++size) {
    if (!is_continuation(text[size]) && count-- == 0) return size;
  }
  return text.size();
}

Character first_character(std::string_view text) {
  const std::size_t size = size_of_characters(text, 1);
  if (size == 0) return {};
  char32_t code_point = static_cast<unsigned char>(text[0]) & (size == 1 ? 0xFFU : 0x7FU >> size);
  for (const char byte : text.substr(1, size - 1))
    code_point = code_point << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  return {code_point, size};
}

std::optional<Character> numeric_escape(std::string_view text) {
  Character character{.size = text.starts_with("\\u") ? 6U : 10U};
  if ((!text.starts_with("\\u") && !text.starts_with("\\U")) || text.size() < character.size)
    return std::nullopt;
  for (const char digit : text.substr(2, character.size - 2)) {
    if (hex_value(digit) < 0) return std::nullopt;
    character.code_point = character.code_point << 4U | static_cast<char32_t>(hex_value(digit));
  }
  return is_scalar_value(character.code_point) ? std::optional(character) : std::nullopt;
}

std::string utf8_of(char32_t code_point) {
  if (code_point < 0x80) return {static_cast<char>(code_point)};
  const unsigned tail = 1U + (code_point >= 0x800 ? 1U : 0U) + (code_point >= 0x10000 ? 1U : 0U);
  std::string bytes{static_cast<char>((0xFF80U >> tail & 0xFFU) | code_point >> (6 * tail))};
  for (unsigned index = tail; index-- > 0;)
    bytes += static_cast<char>(0x80U | (code_point >> (6 * index) & 0x3FU));
  return bytes;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& byte : result) byte = lower_case(byte);
  return result;
}

}  // namespace yamlx
