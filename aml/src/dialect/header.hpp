#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace yamlx::aml {

/// Spaces in a header are optional, so titles are compared without them.
inline std::string title_key(std::string_view title) {
  std::string key(title);
  std::erase_if(key, [](char byte) { return byte == ' ' || byte == '\t'; });
  return key;
}

inline bool same_title(std::string_view left, std::string_view right) {
  return title_key(left) == title_key(right);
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
