#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "validators/values/number.hpp"

namespace yamlx::values {

/// The values that a schema lists, prepared for finding one. Their texts must outlive it.
class Enumeration {
 public:
  Enumeration() = default;
  explicit Enumeration(const std::vector<std::string_view>& texts);

  /// Whether a member has this text, and `is_equal` accepts its index. That is for members with more than a
  /// text.
  template <typename IsEqual>
  [[nodiscard]] bool contains(std::string_view text, const IsEqual& is_equal) const {
    auto member = std::ranges::lower_bound(by_text_, text, {}, &Member::text);
    while (member != by_text_.end() && member->text == text && !is_equal(member->index)) ++member;
    return member != by_text_.end() && member->text == text;
  }

  [[nodiscard]] bool contains(std::string_view text) const {
    return contains(text, [](std::size_t /*index*/) { return true; });
  }

  /// Whether a member is this number, however it is written.
  [[nodiscard]] bool contains(const Number& number) const {
    return std::ranges::binary_search(numbers_, number);
  }

  /// `; did you mean "member"?`, or nothing if no member is close.
  [[nodiscard]] std::string hint_for(std::string_view text) const;

 private:
  struct Member {
    std::string_view text;
    std::size_t index = 0;
  };

  std::vector<Member> by_text_;
  std::vector<Number> numbers_;  ///< sorted
};

}  // namespace yamlx::values
