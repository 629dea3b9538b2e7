#include "yamlx/stream/open_collections.hpp"

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

constexpr std::size_t max_path_key_size = 256;

std::string_view as_written(std::string_view key_name) {
  return key_name == merge_key_name ? "<<" : key_name;
}

}  // namespace

Diagnostic repeated_key(std::string_view key, const Position& position, const Position& first) {
  return {codes::repeated_key,
          position,
          "the key " + in_quotes(as_written(key)) + " is repeated in this mapping",
          "",
          {{first, "it is first used here"}}};
}

void OpenCollections::grow() {
  const std::size_t open = depth();
  frames_.resize(std::max(frames_.size(), 2 * open + 2));
  top_ = frames_.data() + open;
  key_capacity_ = std::max(key_capacity_, 2 * (key_count_ + max_stacked_keys));
  keys_.resize(key_capacity_);
}

const Position* OpenCollections::find_stacked(std::string_view key) {
  for (std::size_t index = top_->first_key; index < key_count_; ++index) {
    if (keys_[index].text() == key) return &keys_[top_->current_key = index].position;
  }
  return nullptr;
}

const Position* OpenCollections::add_overflowing_key(std::string_view key, const Position& position) {
  Frame& frame = *top_;
  if (frame.overflow_id == 0) {
    frame.overflow_id = ++last_overflow_id_;
    ++open_overflows_;
  }
  overflowed_keys_.resize(std::max(overflowed_keys_.size(), frames_.size()));
  overflowed_keys_[depth()] = key.substr(0, size_of_characters(key, max_path_key_size));
  frame.current_key = overflowed;
  overflow_key_.assign(bytes_of(frame.overflow_id)).append(key);
  found_in_overflow_ = overflow_.insert(overflow_key_, position);
  return found_in_overflow_ ? &*found_in_overflow_ : nullptr;
}

std::string OpenCollections::path() const {
  std::string path;
  for (std::size_t level = 1; level <= depth(); ++level) {
    const Frame& frame = frames_[level];
    if (frame.is_at_key) break;
    PathStep step{.index = frame.is_mapping ? PathStep::no_index : frame.count};
    if (frame.current_key != no_key)
      step.key = as_written(frame.current_key == overflowed ? overflowed_keys_[level]
                                                            : keys_[frame.current_key].text());
    append_step(path, step);
  }
  return path;
}

Diagnostic OpenCollections::repeated_key(std::string_view key, const Position& position,
                                         const Position& first) const {
  Diagnostic diagnostic = yamlx::repeated_key(key, position, first);
  diagnostic.path = path();
  append_path(diagnostic.path, as_written(key.substr(0, size_of_characters(key, max_path_key_size))));
  return diagnostic;
}

}  // namespace yamlx
