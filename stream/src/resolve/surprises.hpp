#pragma once

#include <array>
#include <optional>

#include "resolve/plain_type.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {

/// Finds what is valid YAML, but is unlikely to mean what its author thinks once it is resolved. Each member
/// gives a warning, and only for the first of its kind.
class Surprises {
 public:
  explicit Surprises(ResolveOptions::Warnings level) : level_(level) {}

  /// Whether a scalar without a tag is sure to be a string that holds no surprise. Most are, and this one
  /// test spares them both questions.
  static bool is_ordinary_string(const Event& scalar) {
    static constexpr yaml::CharacterSet may_start_other = may_start_non_string.with(first_bytes_of_spaces);
    return scalar.style != Style::Plain || (!scalar.text.empty() && !may_start_other(scalar.text.front()));
  }

  /// A quick test that lets nearly all the other scalars pass without `in_scalar`.
  static bool may_be_in(const Event& scalar) {
    static constexpr yaml::CharacterSet may_start = yaml::CharacterSet("0+-").with(first_bytes_of_spaces);
    return scalar.text.size() > 1 && may_start(scalar.text.front()) && scalar.style == Style::Plain;
  }

  std::optional<Diagnostic> in_scalar(const Event& scalar, ScalarType type, const ScalarTyper& typer);

  /// For a tag that YAML does not define.
  std::optional<Diagnostic> in_tag(const Event& tag);

  /// For a collection that is a key.
  std::optional<Diagnostic> in_key(const Event& start);

 private:
  static constexpr std::string_view first_bytes_of_spaces = "\xC2\xE2\xE3";

  enum class Kind : std::uint8_t { LeadingZero, Space, Tag, Braces, Count };

  bool is_first(Kind kind) {
    return level_ != ResolveOptions::Warnings::None &&
           !std::exchange(seen_[static_cast<std::size_t>(kind)], true);
  }

  ResolveOptions::Warnings level_;
  std::array<bool, static_cast<std::size_t>(Kind::Count)> seen_{};
};

}  // namespace yamlx
