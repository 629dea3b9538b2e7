#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace yamlx {

/// Finds the known name that a misspelt one is closest to.
class SpellingGuess {
 public:
  explicit SpellingGuess(std::string_view written);

  void consider(std::string_view known);

  /// `; did you mean "name"?`, or nothing if no name is close.
  [[nodiscard]] std::string hint() const;

 private:
  std::string written_;
  std::string best_;
  std::size_t distance_to_beat_;
};

}  // namespace yamlx
