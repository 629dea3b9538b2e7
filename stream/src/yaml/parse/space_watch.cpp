#include "yaml/parse/space_watch.hpp"

#include <fmt/core.h>

#include <optional>

#include "yaml/characters.hpp"

namespace yamlx::yaml {
namespace {

/// The space at the start of the text, after its dash, or after the colon of its first word.
std::optional<char32_t> space_for_separator(std::string_view text) {
  const std::size_t word_end = text.find_first_of(": ");
  const std::size_t after_colon =
      word_end != std::string_view::npos && text[word_end] == ':' ? word_end + 1 : 0;
  for (const std::size_t offset : {std::size_t{text.starts_with('-') ? 1U : 0U}, after_colon}) {
    const char32_t character = first_character(text.substr(offset)).code_point;
    if (is_unusual_space(character)) return character;
  }
  return std::nullopt;
}

}  // namespace

void SpaceWatch::write(std::span<const Event> events) {
  const bool is_watching = warnings_ != nullptr && window_->has_unusual_space();
  for (std::size_t index = 0; is_watching && index < events.size(); ++index) {
    const Event& event = events[index];
    const std::optional<char32_t> space = event.kind == EventKind::Scalar && event.style == Style::Plain
                                              ? space_for_separator(event.text)
                                              : std::nullopt;
    if (!space) continue;
    if (index > 0) next_.write(events.first(index));
    std::exchange(warnings_, nullptr)
        ->report(warning(codes::unusual_space, event.position,
                         fmt::format("U+{:04X} looks like a space, but it neither indents nor separates, and "
                                     "so is a part of this text; replace it with a space, or quote the text",
                                     static_cast<std::uint32_t>(*space))));
    return next_.write(events.subspan(index));
  }
  next_.write(events);
}

}  // namespace yamlx::yaml
