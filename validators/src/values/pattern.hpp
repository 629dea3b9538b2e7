#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "yamlx/stream/diagnostic.hpp"

// PCRE2's own names for its types, so that its header is needed in one file only.
struct pcre2_real_code_8;
struct pcre2_real_match_data_8;
struct pcre2_real_match_context_8;

namespace yamlx::values {

/// A compiled regular expression. It is searched for in a text, not anchored.
class Pattern {
 public:
  enum class Result : std::uint8_t { Found, NotFound, TooCostly };

  /// Throws a `RunError` with that code and position if the expression is ill-formed. `source` is what the
  /// user wrote, if the expression is a translation.
  Pattern(std::string_view expression, Code code, const Position& position, std::string_view source = {});

  /// The text must be valid UTF-8.
  Result search(std::string_view text);

 private:
  struct Free {
    void operator()(pcre2_real_code_8* code) const;
    void operator()(pcre2_real_match_data_8* data) const;
    void operator()(pcre2_real_match_context_8* context) const;
  };

  std::unique_ptr<pcre2_real_code_8, Free> code_;
  std::unique_ptr<pcre2_real_match_data_8, Free> match_;
  std::unique_ptr<pcre2_real_match_context_8, Free> limits_;
  bool has_jit_ = false;
};

}  // namespace yamlx::values
