#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "validators/json_schema/values/digest.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::json_schema {

/// The items of one array, for `uniqueItems`. Most arrays are short, and need no key store.
class SeenItems {
 public:
  struct Item {
    std::uint64_t index = 0;
    Position position;
  };

  /// Returns the earlier item with this digest, if there is one.
  std::optional<Item> add(const Digest& digest, const Item& item, MemoryBudget& budget) {
    constexpr std::size_t most_listed = 32;
    for (const auto& [known, earlier] : first_) {
      if (known == digest) return earlier;
    }
    if (first_.size() < most_listed) {
      first_.emplace_back(digest, item);
      return std::nullopt;
    }
    if (!further_) further_ = std::make_unique<KeyStore<Item>>(budget);
    return further_->insert(bytes_of(digest), item);
  }

  void clear() {
    first_.clear();
    further_.reset();
  }

 private:
  std::vector<std::pair<Digest, Item>> first_;
  std::unique_ptr<KeyStore<Item>> further_;
};

}  // namespace yamlx::json_schema
