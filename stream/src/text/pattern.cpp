// PCRE2 limits the steps from each start position, and so not those of a search. A short text has few such
// positions, and each gets its share of the limit. Where that is not enough, and for long texts, a slower
// compilation of the pattern counts all steps.
#include "yamlx/stream/pattern.hpp"

#include <fmt/core.h>
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <new>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

/// Enough to repeat a group for each character of a long text.
constexpr std::size_t stack_per_scalar = 2;

PCRE2_SPTR code_units(std::string_view text) {
  return std::bit_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

constexpr std::uint32_t short_text = 1024;

// As in JavaScript and XML Schema, "$" does not match before a final line feed.
constexpr std::uint32_t compile_options = PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C;

struct StepCount {
  std::int64_t left = 0;
  std::size_t position = 0;
};

/// Called before each item of the pattern. To pass a run of characters counts as well.
int count_step(pcre2_callout_block* callout, void* data) {
  constexpr std::size_t bytes_per_step = 16;
  auto& count = *static_cast<StepCount*>(data);
  const std::size_t passed = callout->current_position - std::min(count.position, callout->current_position);
  count.position = callout->current_position;
  count.left -= static_cast<std::int64_t>(1 + passed / bytes_per_step);
  return count.left < 0 ? PCRE2_ERROR_CALLOUT : 0;
}

}  // namespace

Pattern::Pattern(std::string expression, const PatternSource& source)
    : counting_(std::make_unique<Counting>()), source_(source.text) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_.compiled.reset(
      pcre2_compile(code_units(expression), expression.size(), compile_options, &error, &offset, nullptr));
  if (!code_.compiled) {
    std::array<PCRE2_UCHAR, 256> reason{};
    pcre2_get_error_message(error, reason.data(), reason.size());
    const std::string_view before = std::string_view(expression).substr(0, offset);
    const std::string place =
        source.text.starts_with(before) ? fmt::format(", after {} characters", count_characters(before)) : "";
    source.refuse(std::bit_cast<const char*>(reason.data()) + place);
  }
  code_.has_jit = pcre2_jit_compile(code_.compiled.get(), PCRE2_JIT_COMPLETE) == 0;
  std::uint32_t options = 0;
  pcre2_pattern_info(code_.compiled.get(), PCRE2_INFO_ALLOPTIONS, &options);
  is_anchored_ = (options & PCRE2_ANCHORED) != 0;
  counting_->expression = std::move(expression);
}

const Pattern::Code& Pattern::counting_code() const {
  std::call_once(counting_->once, [&counting = *counting_] {
    int error = 0;
    PCRE2_SIZE offset = 0;
    Code& code = counting.code;
    code.compiled.reset(pcre2_compile(code_units(counting.expression), counting.expression.size(),
                                      compile_options | PCRE2_AUTO_CALLOUT, &error, &offset, nullptr));
    code.has_jit = code.compiled && pcre2_jit_compile(code.compiled.get(), PCRE2_JIT_COMPLETE) == 0;
  });
  return counting_->code;
}

PatternMatcher::PatternMatcher(const Limits& limits)
    : match_context_(pcre2_match_context_create(nullptr)),
      max_stack_(stack_per_scalar * limits.max_scalar_size()),
      max_steps_(static_cast<std::uint32_t>(
          std::min<std::uint64_t>(limits.max_backtracking, std::numeric_limits<std::uint32_t>::max()))) {
  if (!match_context_) throw std::bad_alloc();
  make_room(1);
  pcre2_set_heap_limit(match_context_.get(), static_cast<std::uint32_t>(max_stack_ / 1024));
}

void PatternMatcher::make_room(std::uint32_t groups) {
  if (match_ && groups <= pcre2_get_ovector_count(match_.get())) return;
  match_.reset(pcre2_match_data_create(groups, nullptr));
  if (!match_) throw std::bad_alloc();
}

int PatternMatcher::run(const Pattern::Code& code, std::string_view text,
                        std::uint32_t steps_for_each_start) {
  const auto match = [&] {
    const std::uint32_t options =
        PCRE2_NO_UTF_CHECK | (start_.is_after_empty_match ? PCRE2_NOTEMPTY_ATSTART : 0);
    return (code.has_jit ? pcre2_jit_match : pcre2_match)(code.compiled.get(), code_units(text), text.size(),
                                                          start_.offset, options, match_.get(),
                                                          match_context_.get());
  };
  if (std::exchange(match_limit_, steps_for_each_start) != steps_for_each_start)
    pcre2_set_match_limit(match_context_.get(), match_limit_);
  int result = match();
  if (result == PCRE2_ERROR_JIT_STACKLIMIT) {
    const std::unique_ptr<pcre2_jit_stack, decltype(&pcre2_jit_stack_free)> stack(
        pcre2_jit_stack_create(max_stack_, max_stack_, nullptr), pcre2_jit_stack_free);
    pcre2_jit_stack_assign(match_context_.get(), nullptr, stack.get());
    result = match();
    pcre2_jit_stack_assign(match_context_.get(), nullptr, nullptr);
  }
  return result;
}

int PatternMatcher::run_counting(const Pattern& pattern, std::string_view text) {
  constexpr std::size_t free_steps_per_byte = 16;  // to read a long text once is no backtracking
  const Pattern::Code& code = pattern.counting_code();
  if (!code.compiled) {  // the callouts have made it too large
    const std::size_t starts = pattern.is_anchored_ ? 1 : text.size() + 1;
    return run(pattern.code_, text,
               static_cast<std::uint32_t>(std::max(max_steps_ / starts, free_steps_per_byte)));
  }
  const auto allowed = static_cast<std::int64_t>(max_steps_ + free_steps_per_byte * text.size());
  StepCount count{allowed, start_.offset};
  pcre2_set_callout(match_context_.get(), count_step, &count);
  const int result = run(code, text, std::numeric_limits<std::uint32_t>::max());
  pcre2_set_callout(match_context_.get(), nullptr, nullptr);
  counted_steps_ = static_cast<std::uint64_t>(allowed - count.left);
  return result;
}

// A result of 0 is a match too, whose groups have found no room.
PatternMatcher::Result PatternMatcher::search(const Pattern& pattern, std::string_view text, Start start) {
  start_ = start;
  counted_steps_ = 0;
  const bool is_short = text.size() < short_text;
  int result = is_short
                   ? run(pattern.code_, text, pattern.is_anchored_ ? max_steps_ : max_steps_ / short_text + 1)
                   : 0;
  if (!is_short || (result == PCRE2_ERROR_MATCHLIMIT && !pattern.is_anchored_))
    result = run_counting(pattern, text);
  if (result >= 0) return Result::Found;
  return result == PCRE2_ERROR_NOMATCH ? Result::NotFound : Result::TooCostly;
}

bool PatternMatcher::finds(const Pattern& pattern, std::string_view text, const Position& position,
                           Start start) {
  const Result result = search(pattern, text, start);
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
                                                        const Position& position, Start start) {
  std::uint32_t captures = 0;
  pcre2_pattern_info(pattern.code_.compiled.get(), PCRE2_INFO_CAPTURECOUNT, &captures);
  make_room(captures + 1);
  if (!finds(pattern, text, position, start)) return {};
  std::vector<std::string_view> groups(captures + 1);
  const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match_.get());
  for (std::string_view& group : groups) {
    if (bounds[0] != PCRE2_UNSET) group = text.substr(bounds[0], bounds[1] - bounds[0]);
    bounds += 2;
  }
  return groups;
}

std::optional<std::size_t> Pattern::number_of_group(std::string_view name) const {
  const std::string terminated(name);
  const int number = pcre2_substring_number_from_name(code_.compiled.get(), code_units(terminated));
  return number < 0 ? std::nullopt : std::optional(static_cast<std::size_t>(number));
}

std::string Pattern::literal(char32_t character) {
  return fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(character));
}

void PatternSource::refuse(std::string_view reason) const {
  throw InputError(codes::bad_pattern, position,
                   fmt::format("the pattern {} is ill-formed: {}", in_quotes(text), reason));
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

}  // namespace yamlx
