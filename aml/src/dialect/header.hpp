#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace yamlx::aml {

/// Spaces in a header are optional, so titles are compared without them.
inline bool same_title(std::string_view left, std::string_view right) {
  const auto without_spaces = [](std::string_view text) {
    std::string result(text);
    std::erase_if(result, [](char byte) { return byte == ' ' || byte == '\t'; });
    return result;
  };
  return without_spaces(left) == without_spaces(right);
}

/// "Library / Pets 1.0 | <pets.yaml>", which follows "#%" or is the value of `$dialect`.
struct Header {
  explicit Header(std::string_view text) {
    const std::size_t bar = std::min(text.find('|'), text.size());
    title = trimmed(text.substr(0, bar), " \t");
    link = trimmed(text.substr(bar), " \t|<>");
  }

  std::string_view title;
  std::string_view link;  ///< empty if there is none

 private:
  static std::string_view trimmed(std::string_view text, std::string_view padding) {
    text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
    return text.substr(0, text.find_last_not_of(padding) + 1);
  }
};

}  // namespace yamlx::aml
