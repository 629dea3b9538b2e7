// Escapes for users' text, in output and in messages.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "core/byte_tests.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

/// The first character, if it is a control, a YAML 1.1 line break, a byte-order mark or a non-character.
std::optional<Character> unprintable_at(std::string_view text) {
  const auto byte = [text](std::size_t index) -> unsigned {
    return index < text.size() ? static_cast<unsigned char>(text[index]) : 0;
  };
  if (byte(0) < 0x20 || byte(0) == 0x7F) return Character{byte(0), 1};
  if (byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) < 0xA0) return Character{byte(1), 2};
  if (byte(0) != 0xE2 && byte(0) != 0xEF) return std::nullopt;
  const unsigned code = (byte(0) & 0xFU) << 12U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU);
  if (code == 0x2028 || code == 0x2029 || code == 0xFEFF || code >= 0xFFFE) return Character{code, 3};
  return std::nullopt;
}

constexpr std::array<bool, 256> may_need_escape = [] {
  std::array<bool, 256> table{};
  std::fill_n(table.begin(), 0x20, true);
  for (const unsigned byte : {0x22U, 0x5CU, 0x7FU, 0xC2U, 0xE2U, 0xEFU}) table[byte] = true;
  return table;
}();

/// Whether one of eight bytes is a control, a quote, a backslash or not ASCII.
bool has_suspect(std::uint64_t bytes) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  // The terms set a high bit if a byte is, in turn: below 0x20, above 0x7E, a quote, a backslash.
  return (((bytes - 0x20 * ones) | (bytes + ones) | bytes | ((bytes ^ '"' * ones) - ones) |
           ((bytes ^ '\\' * ones) - ones)) &
          0x80 * ones) != 0;
}

std::size_t ordinary_size(std::string_view text) {
  std::size_t size = 0;
  for (std::uint64_t bytes = 0; size + sizeof bytes <= text.size(); size += sizeof bytes) {
    std::memcpy(&bytes, text.data() + size, sizeof bytes);
    if (has_suspect(bytes)) break;
  }
  while (size < text.size() && !may_need_escape[static_cast<unsigned char>(text[size])]) ++size;
  return size;
}

std::string escape(unsigned code_point) {
  switch (code_point) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    default: return fmt::format("\\u{:04X}", code_point);
  }
}

enum class Quotes : std::uint8_t { Escaped, Kept };

template <typename Put>
void put_escaped(std::string_view text, Quotes quotes, Put put) {
  while (true) {
    const std::size_t size = ordinary_size(text);
    put(text.substr(0, size));
    text.remove_prefix(size);
    if (text.empty()) return;
    if (const std::optional<Character> character = unprintable_at(text)) {
      put(escape(character->code_point));
      text.remove_prefix(character->size);
    } else {
      if (quotes == Quotes::Escaped && (text[0] == '"' || text[0] == '\\')) put("\\");
      put(text.substr(0, 1));
      text.remove_prefix(1);
    }
  }
}

std::string escaped(std::string_view text, Quotes quotes) {
  std::string result;
  put_escaped(text, quotes, [&result](std::string_view part) { result += part; });
  return result;
}

[[gnu::noinline]] void put_quoted_by_parts(Output& output, std::string_view text) {
  output.put('"');
  put_escaped(text, Quotes::Escaped, [&output](std::string_view part) { output.put(part); });
  output.put('"');
}

}  // namespace

void put_quoted(Output& output, std::string_view text) {
  if (text.empty() || text.size() > Output::capacity - 2 || !has_only_quotable_ascii(text))
    return put_quoted_by_parts(output, text);
  char* const start = output.reserve(text.size() + 2);
  char* const end = copy_text(text, start + 1);
  *start = *end = '"';
  output.commit(end + 1);
}

std::string double_quoted(std::string_view text) {
  return '"' + escaped(text, Quotes::Escaped) + '"';
}

std::string replaced(std::string_view text, std::initializer_list<Replacement> replacements) {
  std::string result;
  for (const char& byte : text) {
    const auto* const found = std::ranges::find(replacements, byte, &Replacement::byte);
    result += found != replacements.end() ? found->text : std::string_view(&byte, 1);
  }
  return result;
}

bool has_unprintable(std::string_view text) {
  while (true) {
    text.remove_prefix(ordinary_size(text));
    if (text.empty()) return false;
    if (text[0] != '\t' && text[0] != '\n' && unprintable_at(text)) return true;
    text.remove_prefix(1);
  }
}

std::string printable(std::string_view text) {
  return escaped(text, Quotes::Kept);
}

}  // namespace yamlx
