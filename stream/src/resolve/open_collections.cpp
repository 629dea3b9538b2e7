#include "resolve/open_collections.hpp"

#include <algorithm>

#include "yamlx/stream/text.hpp"

namespace yamlx {
namespace {

constexpr std::size_t max_path_key_size = 256;

std::uint64_t filter_bit(std::string_view key) {
  if (key.empty()) return 1;
  const auto byte = [key](std::size_t index) {
    return std::uint64_t{static_cast<unsigned char>(key[index])};
  };
  const std::uint64_t sample =
      byte(0) | byte(key.size() / 2) << 8U | byte(key.size() - 1) << 16U | key.size() << 24U;
  return std::uint64_t{1} << (sample * 0x9E3779B97F4A7C15 >> 58U);
}

}  // namespace

void OpenCollections::start(EventKind kind) {
  const bool is_mapping = kind == EventKind::MappingStart;
  frames_.push_back({.is_mapping = is_mapping, .is_at_key = is_mapping, .first_key = key_count_});
  if (keys_.size() <= key_count_ + max_stacked_keys) keys_.resize(2 * (key_count_ + max_stacked_keys));
}

void OpenCollections::end() {
  key_count_ = frames_.back().first_key;
  if (frames_.back().overflow_id != 0 && --open_overflows_ == 0) overflow_.clear();
  frames_.pop_back();
  end_node();
}

std::optional<Position> OpenCollections::add_key(std::string_view key, const Position& position) {
  Frame& frame = frames_.back();
  const std::uint64_t bit = filter_bit(key);
  if ((frame.filter & bit) != 0) {
    for (std::size_t index = frame.first_key; index < key_count_; ++index) {
      if (keys_[index].text() == key) return keys_[frame.current_key = index].position;
    }
  }
  if (key.size() > max_stacked_size || key_count_ - frame.first_key == max_stacked_keys) {
    return add_overflowing_key(key, position);
  }
  frame.filter |= bit;
  frame.current_key = key_count_++;
  Key& stacked = keys_[frame.current_key];
  stacked.position = position;
  stacked.size = key.copy(stacked.bytes.data(), max_stacked_size);
  return std::nullopt;
}

std::optional<Position> OpenCollections::add_overflowing_key(std::string_view key, const Position& position) {
  Frame& frame = frames_.back();
  if (frame.overflow_id == 0) {
    frame.overflow_id = ++last_overflow_id_;
    ++open_overflows_;
  }
  overflowed_keys_.resize(std::max(overflowed_keys_.size(), frames_.size()));
  overflowed_keys_[frames_.size() - 1] = key.substr(0, size_of_characters(key, max_path_key_size));
  frame.current_key = overflowed;
  overflow_key_.assign(bytes_of(frame.overflow_id)).append(key);
  return overflow_.insert(overflow_key_, position);
}

std::string OpenCollections::path() const {
  std::string path;
  for (std::size_t depth = 1; depth < frames_.size(); ++depth) {
    const Frame& frame = frames_[depth];
    if (!frame.is_mapping) {
      append_path(path, frame.count);
    } else if (frame.is_at_key) {
      break;
    } else if (frame.current_key != no_key) {
      append_path(
          path, frame.current_key == overflowed ? overflowed_keys_[depth] : keys_[frame.current_key].text());
    }
  }
  return path;
}

Diagnostic OpenCollections::repeated_key(std::string_view key, const Position& position,
                                         const Position& first) const {
  Diagnostic diagnostic{codes::repeated_key, position,
                        "the key " + in_quotes(key) + " is repeated in this mapping", path()};
  append_path(diagnostic.path, key.substr(0, size_of_characters(key, max_path_key_size)));
  diagnostic.notes.push_back({first, "it is first used here"});
  return diagnostic;
}

}  // namespace yamlx
