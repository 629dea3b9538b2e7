#include "expression/functions/unicode.hpp"

#include <unicase.h>

#include <bit>
#include <cstdlib>
#include <memory>

#include "expression/comparison.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/lazy_library.hpp"

namespace yamlx::annotations::expression {
namespace {

struct Unistring {
  LazyLibrary library{YAMLX_LIBUNISTRING, "changing the case of a text that is not ASCII"};
  decltype(&u8_tolower) to_lower = library.find<decltype(u8_tolower)>("u8_tolower");
  decltype(&u8_toupper) to_upper = library.find<decltype(u8_toupper)>("u8_toupper");
};

}  // namespace

std::string_view in_case(Workspace& work, std::string_view text, Case wanted) {
  if (is_ascii(text)) {
    const std::span<char> changed = work.room_for_text(text.size());
    std::ranges::transform(text, changed.begin(), [wanted](char byte) {
      return wanted == Case::Lower ? lower_case(byte) : upper_case(byte);
    });
    return {changed.data(), changed.size()};
  }
  static const Unistring unistring;
  std::size_t size = 0;
  const std::unique_ptr<void, decltype(&std::free)> changed(
      (wanted == Case::Lower ? unistring.to_lower : unistring.to_upper)(
          std::bit_cast<const std::uint8_t*>(text.data()), text.size(), nullptr, nullptr, nullptr, &size),
      std::free);
  if (!changed) throw std::bad_alloc();
  return work.text({static_cast<const char*>(changed.get()), size}).get<Text>().view;
}

bool is_white_space(char32_t character) {
  constexpr std::u32string_view others = U"\x85\u00A0\u1680\u2028\u2029\u202F\u205F\u3000";
  return (character >= '\t' && character <= '\r') || (character >= 0x1C && character <= ' ') ||
         (character >= 0x2000 && character <= 0x200A) || others.find(character) != std::u32string_view::npos;
}

std::string_view stripped(std::string_view text, Ends ends, std::optional<std::string_view> characters) {
  const auto is_stripped = [characters](std::string_view character) {
    return characters ? find_text(*characters, character) != std::string_view::npos
                      : is_white_space(first_character(character).code_point);
  };
  while (ends != Ends::Right && !text.empty() && is_stripped(text.substr(0, first_character(text).size)))
    text.remove_prefix(first_character(text).size);
  while (ends != Ends::Left && !text.empty()) {
    std::size_t last = text.size() - 1;
    while (is_continuation(text[last])) --last;
    if (!is_stripped(text.substr(last))) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string_view take_line(std::string_view& text) {
  constexpr std::u32string_view line_ends = U"\n\r\v\f\x1C\x1D\x1E\x85\u2028\u2029";
  std::size_t size = 0;
  Character next = first_character(text);
  for (; size < text.size() && line_ends.find(next.code_point) == std::u32string_view::npos;
       next = first_character(text.substr(size)))
    size += next.size;
  const std::string_view line = text.substr(0, size);
  text.remove_prefix(std::min(size + (text.substr(size).starts_with("\r\n") ? 2 : next.size), text.size()));
  return line;
}

}  // namespace yamlx::annotations::expression
