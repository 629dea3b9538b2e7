#include "expression/comparison.hpp"

#include <fmt/core.h>

#include <cstring>

#include "expression/spelling.hpp"

namespace yamlx::annotations::expression {
namespace {

// A long double holds every integer of 64 bits.
std::partial_ordering order_of_numbers(const Datum& left, const Datum& right) {
  if (left.is_whole() && right.is_whole()) return left.whole() <=> right.whole();
  const auto exact = [](const Datum& number) {
    return number.is_whole() ? static_cast<long double>(number.whole())
                             : static_cast<long double>(number.real());
  };
  return exact(left) <=> exact(right);
}

/// Compares the first items that differ. If there are none, the shorter list is less.
template <typename Compare>
std::partial_ordering order_of_lists(Workspace& work, const Datum& left, const Datum& right,
                                     std::size_t depth, const Compare& compare) {
  std::span<const Datum> others = work.items_of(right);
  std::partial_ordering order = std::partial_ordering::equivalent;
  const bool has_no_difference = work.scan(left, [&](const Datum& item) {
    const bool is_same = !others.empty() && are_equal(work, item, others.front(), depth + 1);
    if (is_same) others = others.subspan(1);
    if (!is_same) order = others.empty() ? std::partial_ordering::greater : compare(item, others.front());
    return is_same;
  });
  return has_no_difference && !others.empty() ? std::partial_ordering::less : order;
}

}  // namespace

bool are_equal(Workspace& work, const Datum& left, const Datum& right, std::size_t depth) {
  if (left.is<Text>() && right.is<Text>()) return left.get<Text>().view == right.get<Text>().view;
  if (left.is_number() && right.is_number()) return std::is_eq(order_of_numbers(left, right));
  work.require_defined(left);
  work.require_defined(right);
  if (left.is<bool>() || right.is<bool>()) work.note_taken_as_string(left.is<bool>() ? right : left);
  const bool are_lists = left.is_list() && right.is_list();
  if (!are_lists && !(left.is_dict() && right.is_dict())) return left.is<Null>() && right.is<Null>();
  work.check_depth(depth);
  return work.size_of(left) == work.size_of(right) && work.forgetting([&] {
    const auto unordered = [](const Datum&, const Datum&) { return std::partial_ordering::unordered; };
    if (are_lists) return std::is_eq(order_of_lists(work, left, right, depth, unordered));
    return work.scan_entries(left, [&](const Datum& key, const Datum& value) {
      const Datum twin = work.child(right, key);
      return !twin.is<Undefined>() && are_equal(work, value, twin, depth + 1);
    });
  });
}

std::partial_ordering order_of(Workspace& work, const Datum& left, const Datum& right, std::size_t depth) {
  if (left.is_number() && right.is_number()) return order_of_numbers(left, right);
  if (left.is<Text>() && right.is<Text>()) return left.get<Text>().view <=> right.get<Text>().view;
  work.require_defined(left);
  work.require_defined(right);
  if (!left.is_list() || !right.is_list()) {
    const bool has_text_for_number =
        (left.is<Text>() && right.is_number()) || (left.is_number() && right.is<Text>());
    work.refuse(fmt::format("{} and {} have no order{}", describe(left), describe(right),
                            has_text_for_number ? "; the filter int makes a number of a string" : ""));
  }
  work.check_depth(depth);
  return work.forgetting([&] {
    return order_of_lists(work, left, right, depth, [&](const Datum& one, const Datum& other) {
      return order_of(work, one, other, depth + 1);
    });
  });
}

bool contains(Workspace& work, const Datum& container, const Datum& item) {
  work.require_defined(item);
  if (const Text* const text = container.get_if<Text>()) {
    if (!item.is<Text>()) work.refuse_type("a string to look for in a string", item);
    work.count(text->view.size());
    return find_text(text->view, item.get<Text>().view) != std::string_view::npos;
  }
  if (container.is<WrittenDict>()) return work.written_child(container, item).has_value();
  return !work.scan(container, [&](const Datum& member) { return !are_equal(work, member, item); });
}

std::size_t find_text(std::string_view text, std::string_view part) {
  const void* const found =
      part.empty() ? text.data() : ::memmem(text.data(), text.size(), part.data(), part.size());
  if (found == nullptr) return part.empty() ? 0 : std::string_view::npos;
  return static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

std::pair<std::size_t, bool> DatumSet::add(const Datum& value) {
  const std::size_t hash = hash_of(value, 0);
  if (const std::optional<std::size_t> known = find(value, hash)) return {*known, false};
  numbers_by_hash_.emplace(hash, members_.items().size());
  members_.add(value);
  return {members_.items().size() - 1, true};
}

std::optional<std::size_t> DatumSet::find(const Datum& value, std::size_t hash) {
  for (auto [known, end] = numbers_by_hash_.equal_range(hash); known != end; ++known) {
    work_.count();
    if (are_equal(work_, members_.items()[known->second], value)) return known->second;
  }
  return std::nullopt;
}

std::size_t DatumSet::hash_of(const Datum& value, std::size_t depth) {
  work_.require_defined(value);
  work_.check_depth(depth);
  if (value.is<Text>()) {
    work_.count(value.get<Text>().view.size());
    return std::hash<std::string_view>()(value.get<Text>().view);
  }
  if (value.is_number()) return std::hash<double>()(value.real());
  std::size_t hash = 0;
  if (value.is_list()) {
    work_.scan(value, [&](const Datum& item) {
      hash = hash * 31 + hash_of(item, depth + 1) + 1;
      return true;
    });
  } else if (value.is_dict()) {
    work_.scan_entries(value, [&](const Datum& key, const Datum& child) {
      hash += (hash_of(key, depth + 1) | 1U) * (hash_of(child, depth + 1) + 1);
      return true;
    });
  }
  return hash;
}

std::pair<Datum*, bool> DictDraft::entry(const Datum& key) {
  if (key.is_list() || key.is_dict()) work_.refuse_type("a scalar as a key", key);
  const auto [number, is_new] = keys_.add(key);
  if (is_new) {
    entries_.add(key);
    entries_.add(Null());
  }
  return {&entries_.items()[2 * number + 1], is_new};
}

}  // namespace yamlx::annotations::expression
