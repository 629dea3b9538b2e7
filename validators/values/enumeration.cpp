#include "validators/values/enumeration.hpp"

#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::values {

Enumeration::Enumeration(const std::vector<std::string_view>& texts) {
  for (const std::string_view text : texts) {
    by_text_.push_back({text, by_text_.size()});
    if (const std::optional<Number> number = Number::parse(text)) numbers_.push_back(*number);
  }
  std::ranges::sort(by_text_, {}, &Member::text);
  std::ranges::sort(numbers_);
}

// Of members that are equally close, the one that is listed first is suggested.
std::string Enumeration::hint_for(std::string_view text) const {
  std::vector<std::string_view> in_order(by_text_.size());
  for (const Member& member : by_text_) in_order[member.index] = member.text;
  SpellingGuess guess(text);
  for (const std::string_view member : in_order) guess.consider(member);
  return guess.hint();
}

}  // namespace yamlx::values
