#pragma once

// The lexical spaces of XML Schema's types for binary data, and of those that it derives from strings.

#include <string_view>

namespace yamlx::values {

bool is_hex_binary(std::string_view text);
bool is_base64_binary(std::string_view text);
bool is_normalized_string(std::string_view text);
bool is_token(std::string_view text);
bool is_language(std::string_view text);
bool is_name_token(std::string_view text);
bool is_xml_name(std::string_view text);
bool is_name_without_colon(std::string_view text);
bool is_qualified_name(std::string_view text);

/// Whether a language tag is in a range such as "en", which has "en-GB". Both are in small letters.
constexpr bool is_in_language_range(std::string_view tag, std::string_view range) {
  return tag.starts_with(range) && (tag.size() == range.size() || tag[range.size()] == '-');
}

}  // namespace yamlx::values
