#pragma once

#include <cstdint>

#include "memory/slot_table.hpp"

namespace yamlx {

/// A Bloom filter, in memory. All the bits of one hash are in one word, so a test costs one cache miss.
class HashFilter {
 public:
  explicit HashFilter(MemoryBudget& budget) : words_(budget, SpillBuffer::Home::Memory) {}

  [[nodiscard]] std::uint64_t size() const { return words_.size(); }

  /// Forgets all hashes, and takes about that many bytes.
  void reset(std::uint64_t size) {
    words_.truncate(0);
    words_.append_zeros(size - size % sizeof(Word));
  }

  void add(std::uint64_t hash) {
    words_.write(offset_for(hash), bytes_of(words_.load<Word>(offset_for(hash)) | bits_of(hash)));
  }

  [[nodiscard]] bool may_have(std::uint64_t hash) const {
    return (words_.load<Word>(offset_for(hash)) & bits_of(hash)) == bits_of(hash);
  }

 private:
  using Word = std::uint64_t;

  [[nodiscard]] std::uint64_t offset_for(std::uint64_t hash) const {
    return place_of(hash, words_.size() / sizeof(Word)) * sizeof(Word);
  }

  /// The high bits of a hash choose the word, and its lowest is always set.
  static Word bits_of(std::uint64_t hash) {
    Word bits = 0;
    for (const unsigned shift : {1U, 7U, 13U, 19U}) bits |= Word{1} << ((hash >> shift) % 64);
    return bits;
  }

  SpillBuffer words_;
};

}  // namespace yamlx
