#include "yaml/tag_handles.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yaml/characters.hpp"

namespace yamlx::yaml {
namespace {

/// Removes and returns the next word. There is none once a comment has started.
std::string_view take_word(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(" \t")));
  if (rest.starts_with('#')) return {};
  const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
  rest.remove_prefix(word.size());
  return word;
}

std::string percent_encoded(std::string_view text, bool (*is_kept)(char)) {
  std::string encoded;
  for (const char byte : text) {
    if (is_kept(byte)) {
      encoded += byte;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
  }
  return encoded;
}

}  // namespace

DirectiveWords::DirectiveWords(std::string_view line)
    : name(take_word(line)), first(take_word(line)), second(take_word(line)), excess(take_word(line)) {}

bool TagHandles::declare(std::string_view handle, std::string_view prefix) {
  return declared_.emplace(handle, prefix).second;
}

std::optional<std::string_view> TagHandles::prefix(std::string_view handle) const {
  if (const auto found = declared_.find(handle); found != declared_.end()) return found->second;
  if (handle == "!") return "!";
  if (handle == "!!") return core_tag_prefix;
  return std::nullopt;
}

std::string TagHandles::spell(std::string_view tag) const {
  if (tag == "!") return "!";
  std::string shorthand;
  const auto try_handle = [&](std::string_view handle) {
    const std::string_view start = prefix(handle).value_or("");
    if (!shorthand.empty() || tag.size() <= start.size() || !tag.starts_with(start)) return;
    shorthand = std::string(handle) + percent_encoded(tag.substr(start.size()), is_tag_character);
  };
  for (const auto& entry : declared_) try_handle(entry.first);
  try_handle("!!");
  try_handle("!");
  return shorthand.empty() ? "!<" + percent_encoded(tag, is_uri_character) + ">" : shorthand;
}

}  // namespace yamlx::yaml
