#pragma once

#include <array>
#include <optional>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {

/// Finds what is valid YAML, but is unlikely to mean what its author thinks once it is resolved. Each member
/// gives a warning, and only for the first of its kind.
class Surprises {
 public:
  explicit Surprises(ResolveOptions::Warnings level) : level_(level) {}

  /// A quick test that lets nearly all integers pass without `in_integer`.
  static bool may_have_leading_zero(std::string_view integer) {
    return integer.front() <= '0' && integer.size() > 1;
  }

  std::optional<Diagnostic> in_integer(const Event& scalar, const ScalarTyper& typer);

  /// For a tag that YAML does not define.
  std::optional<Diagnostic> in_tag(const Event& tag);

  /// For a collection that is a key.
  std::optional<Diagnostic> in_key(const Event& start);

 private:
  enum class Kind : std::uint8_t { LeadingZero, Tag, Braces, Count };

  bool is_first(Kind kind) {
    return level_ != ResolveOptions::Warnings::None &&
           !std::exchange(seen_[static_cast<std::size_t>(kind)], true);
  }

  ResolveOptions::Warnings level_;
  std::array<bool, static_cast<std::size_t>(Kind::Count)> seen_{};
};

}  // namespace yamlx
