#pragma once

// The part of the input that the parser can see. Three rules spare the grammar all bounds checks:
//
// 1. The visible text is valid UTF-8 and ends with a zero byte, which YAML forbids anywhere else.
// 2. It ends only after a line feed or, in a very long line, after a comma. So the byte after any other
//    byte can be read, and only searches and line starts ever meet the zero.
// 3. `extend` never moves it. Only `slide` does, which the parser calls when it holds no pointers.
//
// RDF differs in two ways. Its text may have control characters, so a zero byte is the last only at `end`.
// And a very long line is cut after white space or ">".

#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "io/decoder.hpp"
#include "memory/reserved_region.hpp"
#include "yaml/scan/classify.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx::yaml {

class Window {
 public:
  using Mask = std::uint64_t BlockMasks::*;

  enum class Grammar : std::uint8_t { Yaml, Rdf };
  enum class Extension : std::uint8_t { Extended, Incomplete, EndOfInput, InvalidByte, Full };

  /// The text between two slides may be as long as two scalars. If `file` cannot be read again, it gets a
  /// head.
  Window(Context& context, Decoder& decoder, Origin file, std::size_t read_size,
         Grammar grammar = Grammar::Yaml);

  /// Where the input starts, until the first slide. A line feed precedes it.
  [[nodiscard]] const char* begin() const { return text_ + block_size; }
  [[nodiscard]] const char* end() const { return limit_; }

  /// The first byte at or after `from` that is in the mask.
  [[nodiscard]] const char* find(Mask mask, const char* from) const {
    assert(from >= text_ && from <= limit_);  // every mask has the zero byte, which ends the search
    const auto offset = static_cast<std::size_t>(from - text_);
    const BlockMasks* block = masks_ + offset / block_size;
    if (const std::uint64_t bits = block->*mask >> (offset % block_size); bits != 0) {
      return from + std::countr_zero(bits);
    }
    do {
      ++block;
    } while (block->*mask == 0);
    return text_ + static_cast<std::size_t>(block - masks_) * block_size + std::countr_zero(block->*mask);
  }

  /// Reads once, and makes more text visible unless what it has read is `Incomplete`.
  Extension extend();

  /// After `Extension::InvalidByte`. The text up to it can then be read, but parsing cannot go on.
  const char* reveal_invalid_byte() {
    *limit_ = hidden_;
    return invalid_;
  }

  /// The next character that YAML allows only in quotes, for JSON's sake; or a place after all text.
  [[nodiscard]] const char* quoted_only() const { return quoted_only_; }
  void allow_quoted_only_before(const char* end);

  /// Whether one of Unicode's other spaces has come after an ASCII character.
  [[nodiscard]] bool has_unusual_space() const { return has_unusual_space_; }

  /// Whether this is the line feed that was added because the input's last line had none.
  [[nodiscard]] bool is_added_break(const char* at) const { return has_added_break_ && at + 1 == filled_; }

  [[nodiscard]] bool should_slide(const char* cursor) const { return cursor > slide_threshold_; }

  /// Drops the text before `cursor`, but for a few bytes, and returns where the cursor is now.
  const char* slide(const char* cursor);

 private:
  [[nodiscard]] std::string_view bytes_before_cuts() const {
    return grammar_ == Grammar::Yaml ? "\n," : "\n\r\t >";
  }

  char* find_cut(char* from) const;
  void show_up_to(char* cut);
  void classify_from(const char* from);
  char* find_invalid(const char* from);
  [[nodiscard]] char* find_invalid_utf8(const char* from) const;

  Decoder& decoder_;
  Origins& origins_;
  Origin file_;
  std::size_t read_size_;
  Grammar grammar_;
  Classifier classifier_;
  ReservedRegion text_region_;
  ReservedRegion mask_region_;
  char* text_;
  BlockMasks* masks_;
  char* end_;
  const char* slide_threshold_;
  char* limit_;   ///< the zero byte
  char* filled_;  ///< the end of what has been read
  char* invalid_ = nullptr;
  const char* quoted_only_;
  char hidden_ = '\0';  ///< the byte that the zero replaces
  bool has_ended_ = false;
  bool has_added_break_ = false;
  bool has_unusual_space_ = false;
  bool wants_head_;
};

}  // namespace yamlx::yaml
