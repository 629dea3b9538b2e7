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

/// A compiled regular expression. It is searched for in a text, not anchored.
class Pattern {
 public:
  enum class Result : std::uint8_t { Found, NotFound, TooCostly };

  /// Throws `InputError` if the expression is ill-formed. `source` is what the user wrote, if the expression
  /// is a translation.
  Pattern(std::string_view expression, const Position& position, const Limits& limits,
          std::string_view source = {});

  // For translators.

  /// An expression that matches just this character.
  static std::string literal(char32_t character);
  [[noreturn]] static void refuse(std::string_view source, std::string_view reason, const Position& position);

  /// The text must be valid UTF-8.
  Result search(std::string_view text);

  /// What `TooCostly` is reported as.
  [[nodiscard]] std::string complaint_about_cost(std::string_view text) const;

  /// Like `search`, but what is too costly is an `InputError` at the text's position.
  bool is_found_in(std::string_view text, const Position& position);

  /// Likewise. The first match and each of its groups, or nothing if there is none.
  std::vector<std::string_view> groups_in(std::string_view text, const Position& position);

 private:
  struct Free {
    void operator()(pcre2_real_code_8* code) const;
    void operator()(pcre2_real_match_data_8* data) const;
    void operator()(pcre2_real_match_context_8* context) const;
  };

  std::unique_ptr<pcre2_real_code_8, Free> code_;
  std::unique_ptr<pcre2_real_match_data_8, Free> match_;
  std::unique_ptr<pcre2_real_match_context_8, Free> match_context_;
  std::string source_;
  std::size_t max_stack_ = 0;
  bool has_jit_ = false;
};

}  // namespace yamlx::values
