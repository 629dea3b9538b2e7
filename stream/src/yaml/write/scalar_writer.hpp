#pragma once

#include <string>
#include <string_view>

#include "core/byte_tests.hpp"
#include "yaml/write/line_writer.hpp"

namespace yamlx::yaml {

/// Where a scalar is to be written.
struct ScalarPlace {
  Surround surround;
  Indent block;
  bool is_implicit_key;
};

/// Writes each scalar as its source spelt it. Where its place does not allow that, it gets a style that does.
class ScalarWriter {
 public:
  explicit ScalarWriter(LineWriter& line) : line_(line) {}

  /// Remembers how the next scalar was written.
  void keep_spelling(const Event& spelling) {
    spelling_ = spelling.text;
    spelling_block_ = spelling.layout.offset;
  }

  /// Whether the scalar, after properties of that size, is sure to be short enough for an implicit key.
  [[nodiscard]] bool fits_implicit_key(const Event& scalar, std::size_t properties_size) const;

  /// Whether the scalar is short and plain, and can be written as it is anywhere.
  [[nodiscard]] bool is_word(const Event& scalar) const {
    static constexpr CharacterSet cannot_start{" -."};
    const std::string_view text = scalar.text;
    return scalar.style == Style::Plain && text.size() - 1 < LineWriter::max_quick_size &&
           !cannot_start(text.front()) && text.back() != ' ' && has_only_word_characters(text) &&
           spelling_.empty();
  }

  void write(const Event& scalar, const ScalarPlace& place);
  void skip() { spelling_.clear(); }

 private:
  [[nodiscard]] bool can_use_spelling(const Event& scalar, const ScalarPlace& place) const;
  void write_spelling(const Event& scalar, const ScalarPlace& place);
  void write_single_quoted(std::string_view text);
  void write_literal(std::string_view text, Indent block);

  LineWriter& line_;
  std::string spelling_;
  Indent spelling_block_ = 0;
};

}  // namespace yamlx::yaml
