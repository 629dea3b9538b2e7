// The parts that messages are made of: counts, lists, and users' text cut to size.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "yaml/characters.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

std::string shortened(std::string_view text) {
  constexpr std::size_t max_characters = 80;
  return abridged(text, max_characters);
}

}  // namespace

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string abridged(std::string_view text, std::size_t max_characters) {
  const std::size_t size = size_of_characters(text, max_characters);
  return std::string(text.substr(0, size)) + (size < text.size() ? "..." : "");
}

std::string listed(std::span<const std::string_view> choices) {
  constexpr std::size_t max_listed = 12;
  std::string list;
  for (const std::string_view choice : choices.first(std::min(choices.size(), max_listed))) {
    list.append(list.empty() ? "" : ", ").append(printable(choice));
  }
  if (choices.size() > max_listed) list += fmt::format(" and {} more", choices.size() - max_listed);
  return "[" + list + "]";
}

std::string in_quotes(std::string_view text) {
  std::string result = double_quoted(shortened(text));
  // Text from a web page may have spaces that look like ordinary ones, or cannot be seen at all.
  for (const auto& [space, code] : {std::pair{"\u00A0", 0xA0U}, {"\u200B", 0x200BU}, {"\u3000", 0x3000U}}) {
    for (std::size_t at = result.find(space); at != std::string::npos; at = result.find(space, at)) {
      result.replace(at, std::string_view(space).size(), fmt::format("\\u{:04X}", code));
    }
  }
  return result;
}

std::string describe_tag(std::string_view tag) {
  if (tag.starts_with(yaml::core_tag_prefix))
    return in_quotes("!!" + std::string(tag.substr(yaml::core_tag_prefix.size())));
  return in_quotes(tag);
}

std::string describe(const Event& head) {
  if (head.kind == EventKind::MappingStart) return "a mapping";
  if (head.kind == EventKind::SequenceStart) return "a sequence";
  switch (head.type) {
    case ScalarType::Unresolved: return "the scalar " + in_quotes(head.text);
    case ScalarType::String: return "the string " + in_quotes(head.text);
    case ScalarType::Null: return "null";
    case ScalarType::Boolean: return "the boolean " + shortened(head.text);
    default: return "the number " + shortened(head.text);
  }
}

}  // namespace yamlx
