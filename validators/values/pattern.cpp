#include "validators/values/pattern.hpp"

#include <fmt/core.h>
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <new>

#include "validators/core/codes.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::values {
namespace {

/// Enough to repeat a group for each character of a long text.
constexpr std::size_t stack_per_scalar = 2;

PCRE2_SPTR code_units(std::string_view text) {
  return std::bit_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

}  // namespace

// As in JavaScript and XML Schema, "\uXXXX" is a character, and "$" does not match before a final line feed.
Pattern::Pattern(std::string_view expression, const Position& position, std::string_view source)
    : source_(source.empty() ? expression : source) {
  constexpr std::uint32_t options =
      PCRE2_UTF | PCRE2_ALT_BSUX | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C;
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_.reset(pcre2_compile(code_units(expression), expression.size(), options, &error, &offset, nullptr));
  if (!code_) {
    std::array<PCRE2_UCHAR, 256> reason{};
    pcre2_get_error_message(error, reason.data(), reason.size());
    const std::string place =
        source.empty() ? fmt::format(", after {} characters", count_characters(expression.substr(0, offset)))
                       : "";
    refuse(source_, std::bit_cast<const char*>(reason.data()) + place, position);
  }
  has_jit_ = pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE) == 0;
}

PatternMatcher::PatternMatcher(const Limits& limits)
    : match_context_(pcre2_match_context_create(nullptr)),
      max_stack_(stack_per_scalar * limits.max_scalar_size()) {
  if (!match_context_) throw std::bad_alloc();
  make_room(1);
  pcre2_set_match_limit(match_context_.get(),
                        static_cast<std::uint32_t>(std::min<std::uint64_t>(
                            limits.max_backtracking, std::numeric_limits<std::uint32_t>::max())));
  pcre2_set_heap_limit(match_context_.get(), static_cast<std::uint32_t>(max_stack_ / 1024));
}

void PatternMatcher::make_room(std::uint32_t groups) {
  if (match_ && groups <= pcre2_get_ovector_count(match_.get())) return;
  match_.reset(pcre2_match_data_create(groups, nullptr));
  if (!match_) throw std::bad_alloc();
}

// A result of 0 is a match too, whose groups have found no room.
PatternMatcher::Result PatternMatcher::search(const Pattern& pattern, std::string_view text) {
  const auto run = [&] {
    return (pattern.has_jit_ ? pcre2_jit_match : pcre2_match)(pattern.code_.get(), code_units(text),
                                                              text.size(), 0, PCRE2_NO_UTF_CHECK,
                                                              match_.get(), match_context_.get());
  };
  int result = run();
  if (result == PCRE2_ERROR_JIT_STACKLIMIT) {
    const std::unique_ptr<pcre2_jit_stack, decltype(&pcre2_jit_stack_free)> stack(
        pcre2_jit_stack_create(max_stack_, max_stack_, nullptr), pcre2_jit_stack_free);
    pcre2_jit_stack_assign(match_context_.get(), nullptr, stack.get());
    result = run();
    pcre2_jit_stack_assign(match_context_.get(), nullptr, nullptr);
  }
  if (result >= 0) return Result::Found;
  return result == PCRE2_ERROR_NOMATCH ? Result::NotFound : Result::TooCostly;
}

bool PatternMatcher::finds(const Pattern& pattern, std::string_view text, const Position& position) {
  const Result result = search(pattern, text);
  if (result != Result::TooCostly) return result == Result::Found;
  throw InputError(codes::limit, position, pattern.complaint_about_cost(text));
}

std::string Pattern::complaint_about_cost(std::string_view text) const {
  return fmt::format(
      "cannot tell whether {} matches {}, which backtracks too much; --max-backtracking raises the limit on "
      "its steps, and --memory that on its stack",
      in_quotes(text), in_quotes(source_));
}

std::vector<std::string_view> PatternMatcher::groups_of(const Pattern& pattern, std::string_view text,
                                                        const Position& position) {
  std::uint32_t captures = 0;
  pcre2_pattern_info(pattern.code_.get(), PCRE2_INFO_CAPTURECOUNT, &captures);
  make_room(captures + 1);
  if (!finds(pattern, text, position)) return {};
  std::vector<std::string_view> groups(captures + 1);
  const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match_.get());
  for (std::string_view& group : groups) {
    if (bounds[0] != PCRE2_UNSET) group = text.substr(bounds[0], bounds[1] - bounds[0]);
    bounds += 2;
  }
  return groups;
}

std::string Pattern::literal(char32_t character) {
  return character < 0x80 ? fmt::format("\\x{:02X}", static_cast<unsigned>(character)) : utf8_of(character);
}

void Pattern::refuse(std::string_view source, std::string_view reason, const Position& position) {
  throw InputError(codes::bad_pattern, position,
                   fmt::format("the pattern {} is ill-formed: {}", in_quotes(source), reason));
}

void FreePcre2::operator()(pcre2_code* code) const {
  pcre2_code_free(code);
}

void FreePcre2::operator()(pcre2_match_data* data) const {
  pcre2_match_data_free(data);
}

void FreePcre2::operator()(pcre2_match_context* context) const {
  pcre2_match_context_free(context);
}

}  // namespace yamlx::values
