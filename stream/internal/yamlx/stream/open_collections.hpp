#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx {

/// Where in a document an event stream is, and which keys each open mapping has had.
///
/// Nearly all mappings are small. Their keys lie on one stack, and a 64-bit filter for each mapping spares
/// most keys the search. What does not fit there goes to a key store.
class OpenCollections : Pinned {
 public:
  explicit OpenCollections(MemoryBudget& budget) : overflow_(budget), frames_(16), top_(frames_.data()) {}

  [[nodiscard]] bool is_at_key() const { return top_->is_at_key; }
  [[nodiscard]] std::size_t depth() const { return static_cast<std::size_t>(top_ - frames_.data()); }

  /// The depth, and how many nodes have ended there.
  using Place = std::pair<std::size_t, std::uint64_t>;
  [[nodiscard]] Place place() const { return {depth(), top_->count}; }

  void start(EventKind kind) {
    if (top_ == &frames_.back() || key_count_ + max_stacked_keys > key_capacity_) grow();
    const bool is_mapping = kind == EventKind::MappingStart;
    *++top_ = {.is_mapping = is_mapping, .is_at_key = is_mapping, .first_key = key_count_};
  }

  void end() {
    assert(depth() > 0);
    key_count_ = top_->first_key;
    if (top_->overflow_id != 0 && --open_overflows_ == 0) overflow_.clear();
    --top_;
    end_node();
  }

  void end_node() {
    Frame& frame = *top_;
    frame.is_at_key = frame.is_mapping && !frame.is_at_key;
    ++frame.count;
  }

  /// Notes a key of the innermost mapping by its `ScalarTyper::key_name`. If the mapping has had it, returns
  /// where, else null.
  [[gnu::always_inline]] const Position* add_key(std::string_view key, const Position& position) {
    assert(top_->is_mapping);
    Frame& frame = *top_;
    const std::uint64_t bit = filter_bit(key);
    if ((frame.filter & bit) != 0) {
      if (const Position* const first = find_stacked(key)) return first;
    }
    if (key.size() > max_stacked_size || key_count_ - frame.first_key == max_stacked_keys) {
      return add_overflowing_key(key, position);
    }
    frame.filter |= bit;
    assert(key_count_ < keys_.size());  // `start` has made room for all that a mapping may stack
    Key& stacked = keys_[frame.current_key = key_count_++];
    stacked.position = position;
    stacked.size = key.size();
    copy_text(key, stacked.bytes.data());
    return nullptr;
  }

  /// The JSON Pointer of the node that comes next, or at a key, of its mapping.
  [[nodiscard]] std::string path() const;

  [[nodiscard]] Diagnostic repeated_key(std::string_view key, const Position& position,
                                        const Position& first) const;

 private:
  static constexpr std::size_t max_stacked_keys = 32;
  static constexpr std::size_t max_stacked_size = 64;
  static constexpr std::size_t no_key = std::numeric_limits<std::size_t>::max();
  static constexpr std::size_t overflowed = no_key - 1;

  struct Key {
    Position position;
    std::size_t size = 0;
    std::array<char, max_stacked_size> bytes{};

    [[nodiscard]] std::string_view text() const { return {bytes.data(), size}; }
  };

  struct Frame {
    bool is_mapping = false;
    bool is_at_key = false;
    std::uint64_t count = 0;  ///< of the nodes that have ended
    std::uint64_t filter = 0;
    std::size_t first_key = 0;
    std::size_t current_key = no_key;  ///< an index into `keys_`, or `overflowed`
    std::uint64_t overflow_id = 0;     ///< 0 while all its keys are on the stack
  };

  static std::uint64_t filter_bit(std::string_view key) {
    if (key.empty()) return 1;
    const std::size_t sample = static_cast<unsigned char>(key.front()) +
                               7U * static_cast<unsigned char>(key.back()) + 11U * key.size();
    return std::uint64_t{1} << (sample % 64);
  }

  void grow();
  const Position* find_stacked(std::string_view key);
  const Position* add_overflowing_key(std::string_view key, const Position& position);

  KeyStore<Position> overflow_;
  std::vector<Frame> frames_;
  Frame* top_;
  std::vector<Key> keys_;
  std::size_t key_count_ = 0;
  std::size_t key_capacity_ = 0;
  std::optional<Position> found_in_overflow_;
  std::uint64_t last_overflow_id_ = 0;
  std::size_t open_overflows_ = 0;
  std::string overflow_key_;
  std::vector<std::string> overflowed_keys_;  ///< by depth: the start of the current key, for paths
};

}  // namespace yamlx
