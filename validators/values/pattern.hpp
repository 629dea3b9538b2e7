#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"

// PCRE2's own names for its types, so that its header is needed in one file only.
struct pcre2_real_code_8;
struct pcre2_real_match_data_8;
struct pcre2_real_match_context_8;

namespace yamlx::values {

struct FreePcre2 {
  void operator()(pcre2_real_code_8* code) const;
  void operator()(pcre2_real_match_data_8* data) const;
  void operator()(pcre2_real_match_context_8* context) const;
};

/// A compiled regular expression. It never changes, so threads may share it; each has a `PatternMatcher`.
class Pattern {
 public:
  /// Throws `InputError` if the expression is ill-formed. `source` is what the user wrote, if the expression
  /// is a translation.
  Pattern(std::string_view expression, const Position& position, std::string_view source = {});

  /// The message for a search in this text that was too costly.
  [[nodiscard]] std::string complaint_about_cost(std::string_view text) const;

  // For translators.

  /// An expression that matches just this character.
  static std::string literal(char32_t character);
  [[noreturn]] static void refuse(std::string_view source, std::string_view reason, const Position& position);

 private:
  friend class PatternMatcher;

  std::unique_ptr<pcre2_real_code_8, FreePcre2> code_;
  std::string source_;
  bool has_jit_ = false;
};

/// Searches texts for patterns, within the limits of one run. A pattern is not anchored, and a text must be
/// UTF-8.
class PatternMatcher {
 public:
  enum class Result : std::uint8_t { Found, NotFound, TooCostly };

  explicit PatternMatcher(const Limits& limits);

  Result search(const Pattern& pattern, std::string_view text);

  /// Like `search`, but what is too costly is an `InputError` at the text's position.
  bool finds(const Pattern& pattern, std::string_view text, const Position& position);

  /// Likewise. The first match and each of its groups, or nothing if there is none.
  std::vector<std::string_view> groups_of(const Pattern& pattern, std::string_view text,
                                          const Position& position);

 private:
  void make_room(std::uint32_t groups);

  std::unique_ptr<pcre2_real_match_data_8, FreePcre2> match_;
  std::unique_ptr<pcre2_real_match_context_8, FreePcre2> match_context_;
  std::size_t max_stack_;
};

}  // namespace yamlx::values
