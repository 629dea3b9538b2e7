#pragma once

// A modeline is a comment that names the JSON Schema of the documents after it. The editors' two forms are
// "# yaml-language-server: $schema=X" and "# $schema: X".

#include <algorithm>
#include <optional>
#include <string_view>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx {

/// What the comment names, if it is a modeline.
constexpr std::optional<std::string_view> schema_in_modeline(std::string_view comment) {
  constexpr std::string_view blanks = " \t";
  const auto take = [&](std::string_view word) {
    if (!comment.starts_with(word)) return false;
    comment.remove_prefix(std::min(comment.find_first_not_of(blanks, word.size()), comment.size()));
    return true;
  };
  if (!take("#") || (take("yaml-language-server") && !take(":"))) return std::nullopt;
  if (!take("$schema") || !(take("=") || take(":")) || comment.empty()) return std::nullopt;
  return comment.substr(0, comment.find_first_of(blanks));
}

inline Diagnostic misplaced_modeline(const Position& position) {
  return warning(codes::not_checked, position,
                 "this comment chooses no schema, since it is not above a document");
}

}  // namespace yamlx
