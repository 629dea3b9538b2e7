#include "yaml/scan/window.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <string_view>

#include "yaml/characters.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::yaml {
namespace {

constexpr std::size_t reads_per_slide = 3;

/// Room for the bytes kept before the cursor, and for wide loads past the end.
constexpr std::size_t margin = 4 * block_size;

// A scalar is known to have ended only when the next line is there, which may have another.
std::size_t region_size(const Context& context, std::size_t read_size) {
  return 2 * context.limits().max_scalar_size() + (reads_per_slide + 2) * read_size + 2 * margin;
}

/// Delete, the C1 controls but for "next line", the byte-order mark and two non-characters (section 5.1).
bool is_quoted_only(std::string_view character) {
  switch (character.front()) {
    case '\x7F': return true;
    case '\xC2': return character < "\u00A0" && character != "\u0085";
    case '\xEF': return character == byte_order_mark || character >= "\xEF\xBF\xBE";
    default: return false;
  }
}

constexpr CharacterSet may_start_space{"\xC2\xE2\xE3"};

/// The place after the last `byte` in the range, or null.
char* after_last(char byte, char* begin, char* end) {
  char* const found = static_cast<char*>(::memrchr(begin, byte, static_cast<std::size_t>(end - begin)));
  return found == nullptr ? nullptr : found + 1;
}

}  // namespace

Window::Window(Context& context, Decoder& decoder, Origin file, std::size_t read_size, Grammar grammar)
    : decoder_(decoder),
      origins_(context.origins()),
      file_(file),
      read_size_(read_size),
      grammar_(grammar),
      classifier_(available_classifiers().back()),
      text_region_(region_size(context, read_size), context.budget().spare_regions()),
      mask_region_(region_size(context, read_size) / block_size * sizeof(BlockMasks),
                   context.budget().spare_regions()),
      text_(text_region_.as<char>()),
      masks_(mask_region_.as<BlockMasks>()),
      end_(text_ + region_size(context, read_size) - margin),
      slide_threshold_(text_ + 2 * block_size + reads_per_slide * read_size),
      limit_(text_ + block_size),
      filled_(limit_),
      quoted_only_(end_),
      wants_head_(!origins_.file(file).is_rereadable) {
  std::fill_n(text_, 2 * block_size, '\0');
  limit_[-1] = '\n';
  classify_from(limit_);
}

Window::Extension Window::extend() {
  char* const shown = limit_;
  if (invalid_ != nullptr) return Extension::InvalidByte;
  if (has_ended_) return Extension::EndOfInput;
  if (static_cast<std::size_t>(end_ - filled_) < read_size_) return Extension::Full;
  *limit_ = hidden_;
  char* const fresh = filled_;
  filled_ += decoder_.read({fresh, read_size_});
  text_region_.note_use(static_cast<std::size_t>(filled_ - text_));
  mask_region_.note_use(static_cast<std::size_t>(filled_ - text_) / block_size * sizeof(BlockMasks));
  has_ended_ = filled_ == fresh;
  has_added_break_ = has_ended_ && filled_[-1] != '\n';
  if (has_added_break_) *filled_++ = '\n';
  char* const cut = has_ended_ ? filled_ : find_cut(fresh);
  if (cut == nullptr) {
    hidden_ = std::exchange(*limit_, '\0');
    return Extension::Incomplete;
  }
  show_up_to(cut);
  if (wants_head_) wants_head_ = origins_.extend_head(file_, {shown, cut});
  invalid_ = grammar_ == Grammar::Yaml ? find_invalid(shown) : find_invalid_utf8(shown);
  if (invalid_ != nullptr) {
    // The text is shown up to the last place before the fault where it could end, so that what is parsed and
    // reported does not depend on how reads fall.
    *limit_ = hidden_;
    limit_ = shown;
    const std::size_t last_cut = std::string_view(shown, invalid_).find_last_of(bytes_before_cuts());
    show_up_to(last_cut == std::string_view::npos ? shown : shown + last_cut + 1);
  }
  if (limit_ != shown) return Extension::Extended;
  return invalid_ != nullptr ? Extension::InvalidByte : Extension::EndOfInput;
}

char* Window::find_cut(char* from) const {
  if (char* const line_start = after_last('\n', from, filled_)) return line_start;
  if (static_cast<std::size_t>(filled_ - limit_) < read_size_) return nullptr;
  char* cut = nullptr;
  for (const char byte : bytes_before_cuts()) {
    if (char* const later = after_last(byte, cut != nullptr ? cut : from, filled_)) cut = later;
  }
  return cut;
}

void Window::show_up_to(char* cut) {
  assert(cut >= limit_ && cut <= filled_);
  const char* const shown = std::exchange(limit_, cut);
  hidden_ = std::exchange(*limit_, '\0');
  classify_from(shown);
}

void Window::classify_from(const char* from) {
  const std::size_t first = static_cast<std::size_t>(from - text_) / block_size;
  const std::size_t last = static_cast<std::size_t>(limit_ - text_) / block_size;
  classifier_.classify(text_ + first * block_size, last - first + 1, masks_ + first);
}

char* Window::find_invalid(const char* from) {
  for (from = find(&BlockMasks::unusual, from); from != limit_; from = find(&BlockMasks::unusual, from)) {
    from = find(&BlockMasks::unusual, classifier_.skip_ordinary(from));
    if (from == limit_) break;
    if (may_start_space(*from) && multibyte_size(from) > 0)
      has_unusual_space_ |= is_unusual_space(first_character({from, limit_}).code_point);
    do {
      const std::size_t size = *from == '\x7F' ? 1 : multibyte_size(from);
      if (size == 0) return text_ + (from - text_);
      if (is_quoted_only({from, size})) quoted_only_ = std::min(quoted_only_, from);
      from += size;
    } while (static_cast<unsigned char>(*from) >= 0x7F);
  }
  return nullptr;
}

char* Window::find_invalid_utf8(const char* from) const {
  for (from = find(&BlockMasks::unusual, from); from != limit_; from = find(&BlockMasks::unusual, from)) {
    const std::size_t size = static_cast<unsigned char>(*from) < 0x80 ? 1 : multibyte_size(from);
    if (size == 0) return text_ + (from - text_);
    from += size;
  }
  return nullptr;
}

void Window::allow_quoted_only_before(const char* end) {
  const char* next = find(&BlockMasks::unusual, end);
  while (next != limit_ && !is_quoted_only({next, std::max<std::size_t>(multibyte_size(next), 1)})) {
    next = find(&BlockMasks::unusual, next + 1);
  }
  quoted_only_ = next == limit_ ? end_ : next;
}

const char* Window::slide(const char* cursor) {
  assert(cursor >= begin() && cursor <= limit_);
  // By whole blocks, so that the masks stay right.
  const std::size_t blocks = static_cast<std::size_t>(cursor - text_) / block_size - 1;
  const std::size_t distance = blocks * block_size;
  std::copy(text_ + distance, filled_ + 1, text_);
  std::copy(masks_ + blocks, masks_ + static_cast<std::size_t>(limit_ - text_) / block_size + 1, masks_);
  limit_ -= distance;
  filled_ -= distance;
  if (invalid_ != nullptr) invalid_ -= distance;
  if (quoted_only_ != end_) quoted_only_ -= distance;
  return cursor - distance;
}

}  // namespace yamlx::yaml
