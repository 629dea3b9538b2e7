#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace yamlx::yammm {

/// What a text in one of the four forms of a UUID says. A resolved local reference has both.
struct Uuid {
  std::string standard{};    ///< in small letters
  std::string_view local{};  ///< without its "$$"
};

std::optional<Uuid> parse_uuid(std::string_view text);

/// The version 5 UUID of a text in Yammm's namespace, in the standard form.
std::string derived_uuid(std::string_view text);

}  // namespace yamlx::yammm
