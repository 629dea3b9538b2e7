// JSON Pointers and IRIs.

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "yamlx/stream/text.hpp"

namespace yamlx {

void append_path(std::string& path, std::string_view key) {
  path += '/';
  for (const char byte : key) {
    if (byte == '~' || byte == '/') {
      path += byte == '~' ? "~0" : "~1";
    } else {
      path += byte;
    }
  }
}

void append_path(std::string& path, std::uint64_t index) {
  path += '/';
  path += std::to_string(index);
}

void append_iri_segment(std::string& iri, std::string_view segment) {
  constexpr std::string_view kept = "-._~!$&'()*+,;=:@?";
  for (const char byte : segment) {
    if (is_letter(byte) || is_digit(byte) || kept.find(byte) != std::string_view::npos) {
      iri += byte;
    } else {
      iri += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
  }
}

std::string file_iri(const std::string& path) {
  std::string iri = "file://";
  for (const std::filesystem::path& part :
       std::filesystem::absolute(path).lexically_normal().relative_path()) {
    iri += '/';
    append_iri_segment(iri, part.native());
  }
  // A fragment may keep "?", but in a path it would start the query.
  for (std::size_t at = iri.find('?'); at != std::string::npos; at = iri.find('?', at)) {
    iri.replace(at, 1, "%3F");
  }
  return iri;
}

bool is_absolute_iri(std::string_view text) {
  const auto is_scheme_character = [](char byte) {
    return is_letter(byte) || is_digit(byte) || byte == '+' || byte == '-' || byte == '.';
  };
  const std::size_t colon = text.find(':');
  return colon != std::string_view::npos && is_letter(text[0]) &&
         std::ranges::all_of(text.substr(0, colon), is_scheme_character) &&
         text.find_first_of(" \t\n<>\"{}|^`\\") == std::string_view::npos && !has_unprintable(text);
}

}  // namespace yamlx
