#pragma once

// Finds the "${...}" in the text of @@interpolate. That text is often a script or a workflow, whose own uses
// of "${" must stay as they are.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace yamlx::annotations {

struct Placeholder {
  std::size_t start = 0;  ///< of what is between the braces
  /// What is up to the first "}", if an alias could have that name.
  std::string_view name{};
  /// What is up to the "}" that matches, past those in strings and mappings. Empty if there is none.
  std::string_view expression{};

  [[nodiscard]] std::string_view first_word() const;

  /// Whether it looks like a name, a path or a shell's parameter, so that to miss that is the likeliest
  /// mistake.
  [[nodiscard]] bool is_like_name() const;

  /// Whether a shell could read it, as with "${A:-a b}" and "${#list[@]}".
  [[nodiscard]] bool is_like_shell() const;
};

/// Appends the text from `offset` on to `literal`, up to the next placeholder or its end, with "$" for "$$".
/// `offset` is then at the placeholder's "$".
std::optional<Placeholder> take_literal(std::string_view text, std::size_t& offset, std::string& literal);

}  // namespace yamlx::annotations
