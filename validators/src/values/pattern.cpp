#include "values/pattern.hpp"

#include <fmt/core.h>
#include <pcre2.h>

#include <array>
#include <bit>
#include <new>

#include "yamlx/stream/text.hpp"

namespace yamlx::values {
namespace {

constexpr std::uint32_t max_steps = 10'000'000;
constexpr std::uint32_t max_heap_kibibytes = 16 * 1024;

PCRE2_SPTR code_units(std::string_view text) {
  return std::bit_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

}  // namespace

// As in JavaScript and XML Schema, "\uXXXX" is a character, and "$" does not match before a final line feed.
Pattern::Pattern(std::string_view expression, Code code, const Position& position, std::string_view source) {
  constexpr std::uint32_t options =
      PCRE2_UTF | PCRE2_ALT_BSUX | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C;
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_.reset(pcre2_compile(code_units(expression), expression.size(), options, &error, &offset, nullptr));
  if (!code_) {
    std::array<PCRE2_UCHAR, 256> reason{};
    pcre2_get_error_message(error, reason.data(), reason.size());
    const std::string place =
        source.empty() ? fmt::format(" after {} characters", count_characters(expression.substr(0, offset)))
                       : "";
    throw RunError(
        code, position,
        fmt::format("the pattern {} is ill-formed{}: {}", in_quotes(source.empty() ? expression : source),
                    place, std::bit_cast<const char*>(reason.data())));
  }
  has_jit_ = pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE) == 0;
  match_.reset(pcre2_match_data_create(1, nullptr));
  limits_.reset(pcre2_match_context_create(nullptr));
  if (!match_ || !limits_) throw std::bad_alloc();
  pcre2_set_match_limit(limits_.get(), max_steps);
  pcre2_set_heap_limit(limits_.get(), max_heap_kibibytes);
}

Pattern::Result Pattern::search(std::string_view text) {
  int result = PCRE2_ERROR_JIT_STACKLIMIT;
  if (has_jit_) {
    result = pcre2_jit_match(code_.get(), code_units(text), text.size(), 0, 0, match_.get(), limits_.get());
  }
  if (result == PCRE2_ERROR_JIT_STACKLIMIT) {
    // The interpreter backtracks on the heap, and gives that back with its match data.
    const std::unique_ptr<pcre2_match_data, Free> match(pcre2_match_data_create(1, nullptr));
    result = pcre2_match(code_.get(), code_units(text), text.size(), 0, PCRE2_NO_JIT | PCRE2_NO_UTF_CHECK,
                         match.get(), limits_.get());
  }
  if (result >= 0) return Result::Found;
  return result == PCRE2_ERROR_NOMATCH ? Result::NotFound : Result::TooCostly;
}

void Pattern::Free::operator()(pcre2_code* code) const {
  pcre2_code_free(code);
}

void Pattern::Free::operator()(pcre2_match_data* data) const {
  pcre2_match_data_free(data);
}

void Pattern::Free::operator()(pcre2_match_context* context) const {
  pcre2_match_context_free(context);
}

}  // namespace yamlx::values
