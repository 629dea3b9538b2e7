#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"

// PCRE2's own names for its types, so that its header is needed in one file only.
struct pcre2_real_code_8;
struct pcre2_real_match_data_8;
struct pcre2_real_match_context_8;

namespace yamlx {

struct FreePcre2 {
  void operator()(pcre2_real_code_8* code) const;
  void operator()(pcre2_real_match_data_8* data) const;
  void operator()(pcre2_real_match_context_8* context) const;
};

/// A pattern as its user has written it.
struct PatternSource {
  std::string_view text;
  Position position;

  /// Throws an `InputError` that says why it is ill-formed.
  [[noreturn]] void refuse(std::string_view reason) const;
};

/// A compiled regular expression. It never changes, so threads may share it; each has a `PatternMatcher`.
class Pattern {
 public:
  /// Gets the source's translation to PCRE2's syntax. Throws `InputError` if that is ill-formed.
  Pattern(std::string expression, const PatternSource& source);

  /// The message for a search in this text that was too costly.
  [[nodiscard]] std::string complaint_about_cost(std::string_view text) const;

  [[nodiscard]] std::optional<std::size_t> number_of_group(std::string_view name) const;

  /// For translators: an expression that matches just this character.
  static std::string literal(char32_t character);

 private:
  friend class PatternMatcher;

  struct Code {
    std::unique_ptr<pcre2_real_code_8, FreePcre2> compiled{};  ///< null if it is ill-formed or too large
    bool has_jit = false;
  };

  /// A second compilation that reports each step, made when it is first needed.
  struct Counting {
    std::string expression;
    std::once_flag once{};
    Code code{};
  };

  [[nodiscard]] const Code& counting_code() const;

  Code code_;
  std::unique_ptr<Counting> counting_;
  std::string source_;
  bool is_anchored_ = false;
};

/// Searches texts for patterns, within the limits of one run. A pattern is not anchored, and a text must be
/// UTF-8.
class PatternMatcher {
 public:
  enum class Result : std::uint8_t { Found, NotFound, TooCostly };

  /// Where a search goes on after an earlier match. The text before that still counts for "^" and lookbehind.
  struct Start {
    std::size_t offset;
    bool is_after_empty_match;  ///< and so the same match must not be found again
  };

  explicit PatternMatcher(const Limits& limits);

  Result search(const Pattern& pattern, std::string_view text, Start start = {});

  /// Like `search`, but what is too costly is an `InputError` at the text's position.
  bool finds(const Pattern& pattern, std::string_view text, const Position& position, Start start = {});

  /// Likewise. The first match and each of its groups, or nothing if there is none.
  std::vector<std::string_view> groups_of(const Pattern& pattern, std::string_view text,
                                          const Position& position, Start start = {});

  /// Of the last search, if it was costly enough to have them counted. Else 0.
  [[nodiscard]] std::uint64_t counted_steps() const { return counted_steps_; }

 private:
  void make_room(std::uint32_t groups);
  int run(const Pattern::Code& code, std::string_view text, std::uint32_t steps_for_each_start);
  int run_counting(const Pattern& pattern, std::string_view text);

  std::unique_ptr<pcre2_real_match_data_8, FreePcre2> match_;
  std::unique_ptr<pcre2_real_match_context_8, FreePcre2> match_context_;
  std::size_t max_stack_;
  std::uint32_t max_steps_;
  std::uint32_t match_limit_ = 0;  ///< that the context has
  Start start_{};
  std::uint64_t counted_steps_ = 0;
};

}  // namespace yamlx
