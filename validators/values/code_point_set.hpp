#pragma once

// The languages of patterns differ most in their classes. So each translator reads a class into such a set,
// which is always written as one pair of brackets. A group in its place would be copied for each count of
// "{1,5000}", and outgrow PCRE2.

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/pattern.hpp"

namespace yamlx::values {

class CodePointSet {
 public:
  struct Range {
    char32_t first = 0;
    char32_t last = 0;
  };

  static constexpr char32_t last_code_point = 0x10FFFF;

  CodePointSet() = default;
  CodePointSet(std::initializer_list<Range> ranges) : ranges_(ranges) {}

  /// What an escape of PCRE2 matches, such as `\p{Lu}`.
  static CodePointSet of_escape(std::string escape);
  static CodePointSet of_property(std::string_view name, bool is_negated);

  /// The ASCII class of POSIX with this name, such as "alpha", or "word" or "ascii".
  static std::optional<CodePointSet> of_posix_class(std::string_view name);

  void add(Range range) { ranges_.push_back(range); }
  void add(const CodePointSet& other);

  // These ask PCRE2 about every character if the set has escapes, which takes some milliseconds. `source` is
  // blamed for an escape that it does not know.

  [[nodiscard]] CodePointSet complement(const PatternSource& source) const;
  [[nodiscard]] CodePointSet without(const CodePointSet& other, const PatternSource& source) const;

  /// This one always asks.
  [[nodiscard]] CodePointSet with_other_cases(const PatternSource& source) const;

  /// In order, apart from each other, and with no surrogate at either end.
  [[nodiscard]] std::vector<Range> ranges() const;
  [[nodiscard]] const std::vector<std::string>& escapes() const { return escapes_; }

  /// In PCRE2's syntax.
  [[nodiscard]] std::string expression(bool is_negated = false) const;

 private:
  [[nodiscard]] CodePointSet as_ranges(const PatternSource& source) const;
  static CodePointSet matched_by(const std::string& expression, const PatternSource& source);

  std::vector<Range> ranges_;
  std::vector<std::string> escapes_;
};

}  // namespace yamlx::values
