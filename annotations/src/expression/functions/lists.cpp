// The filters that measure, order and combine sequences. Where Jinja gives a generator, these give the
// sequence.

#include <numeric>

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/functions/attributes.hpp"
#include "expression/operators.hpp"

namespace yamlx::annotations::expression {
namespace {

Datum no_item(Workspace& work) {
  return work.undefined(Absence::Kind::Other, Text{"there is no such item, since the sequence is empty"});
}

Datum list_filter(Invocation& call) {
  if (call.input.is_list()) return call.input;
  const std::span<const Datum> items = call.work.items_of(call.input);
  return List{items.data(), items.size()};
}

Datum length_filter(Invocation& call) {
  if (!call.input.is_iterable()) call.refuse("a sequence, a mapping or a string", call.input);
  return datum_of_count(call.work.size_of(call.input));
}

template <std::int64_t index>
Datum item_at_end(Invocation& call) {
  const Datum items = call.input.is<Text>() ? call.input : list_filter(call);
  return call.work.is_truthy(items) ? call.work.child(items, index) : no_item(call.work);
}

Datum reverse_filter(Invocation& call) {
  return slice_of(call.work, call.input.is<Text>() ? call.input : list_filter(call), Null(), Null(),
                  std::int64_t{-1});
}

template <Operator is_better>
Datum extreme(Invocation& call) {
  const auto key_of = [&](const Datum& item) {
    return folded(call.work, attribute_of(call.work, item, call.option(1)), call.flag(0));
  };
  std::optional<Datum> best;
  call.work.for_each(call.input, [&](const Datum& item) {
    if (!best ||
        call.work.forgetting([&] { return compare(call.work, is_better, key_of(item), key_of(*best)); }))
      best = item;
    return true;
  });
  return best ? *best : no_item(call.work);
}

Datum sum_filter(Invocation& call) {
  Datum sum = call.find(1) != nullptr ? call.get(1) : std::int64_t{0};
  call.work.for_each(call.input, [&](const Datum& item) {
    sum = calculate(call.work, Operator::Add, sum, attribute_of(call.work, item, call.option(0)));
    return true;
  });
  return sum;
}

/// An attribute such as "age,name" names several.
Datum sort_key_of(Invocation& call, const Datum& item) {
  const Datum* const attribute = call.option(2);
  if (attribute == nullptr || !attribute->is<Text>())
    return folded(call.work, attribute_of(call.work, item, attribute), call.flag(1));
  ListDraft key(call.work);
  for (std::string_view rest = attribute->get<Text>().view; !rest.empty();) {
    const Datum one = Text{rest.substr(0, rest.find(','))};
    key.add(folded(call.work, attribute_of(call.work, item, &one), call.flag(1)));
    rest.remove_prefix(std::min(one.get<Text>().view.size() + 1, rest.size()));
  }
  return key.finish();
}

Datum sort_filter(Invocation& call) {
  return sorted(call.work, call.input, call.flag(0),
                [&call](const Datum& item) { return sort_key_of(call, item); });
}

/// Each item whose key is not that of an earlier one. An item without a key is left out.
Datum distinct(Workspace& work, const Datum& items, FunctionRef<std::optional<Datum>(const Datum&)> key_of) {
  DatumSet seen(work);
  ListDraft kept(work);
  work.for_each(items, [&](const Datum& item) {
    const std::optional<Datum> key = key_of(item);
    return !key || !seen.add(*key).second || kept.add(item);
  });
  return kept.finish();
}

Datum unique_filter(Invocation& call) {
  return distinct(call.work, call.input, [&call](const Datum& item) {
    return folded(call.work, attribute_of(call.work, item, call.option(1)), call.flag(0));
  });
}

/// A string would be taken for its characters, which nobody means.
void require_sets(const Invocation& call) {
  for (const Datum& set : {call.input, call.get(0)}) {
    if (!set.is_list() && !set.is_dict()) call.refuse("two sequences", set);
  }
}

Datum union_filter(Invocation& call) {
  require_sets(call);
  if (call.input.is_dict() != call.get(0).is_dict()) call.refuse("two sequences", Dict());
  ListDraft both(call.work);
  both.add_all(call.input);
  both.add_all(call.get(0));
  return distinct(call.work, both.finish(), [](const Datum& item) { return item; });
}

template <bool is_in_other>
Datum part_by_other(Invocation& call) {
  require_sets(call);
  DatumSet other(call.work);
  for (const Datum& item : call.work.items_of(call.get(0))) other.add(item);
  return distinct(call.work, call.input, [&](const Datum& item) {
    return other.has(item) == is_in_other ? std::optional(item) : std::nullopt;
  });
}

// Ansible takes the strings "None" and "null" for nulls too.
void flatten(Invocation& call, const Datum& items, std::int64_t levels, std::size_t depth, ListDraft& flat) {
  call.work.check_depth(depth);
  const bool skips_nulls = call.flag(1, true);
  call.work.for_each(items, [&](const Datum& item) {
    const std::string_view text = item.is<Text>() ? item.get<Text>().view : "";
    if (skips_nulls && (item.is<Null>() || text == "None" || text == "null")) return true;
    if (!item.is_list() || levels < 1) return flat.add(item);
    flatten(call, item, levels - 1, depth + 1, flat);
    return true;
  });
}

Datum flatten_filter(Invocation& call) {
  ListDraft flat(call.work);
  flatten(call, call.input, call.whole(0, INT64_MAX), 0, flat);
  return flat.finish();
}

Datum batch_filter(Invocation& call) {
  if (call.whole(0, 0) < 1) call.refuse("a count from 1", call.get(0));
  const auto size = static_cast<std::size_t>(call.whole(0, 0));
  ListDraft batches(call.work);
  for (std::span<const Datum> rest = call.work.items_of(call.input); !rest.empty();) {
    ListDraft batch(call.work);
    batch.add_all(List{rest.data(), std::min(size, rest.size())});
    rest = rest.subspan(batch.items().size());
    while (call.option(1) != nullptr && batch.items().size() < size) batch.add(call.get(1));
    batches.add(batch.finish());
  }
  return batches.finish();
}

/// The input, and then each argument.
std::vector<std::span<const Datum>> lists_of(Invocation& call) {
  call.refuse_other_keywords();
  std::vector<std::span<const Datum>> lists{call.work.items_of(call.input)};
  for (const Datum& other : call.arguments.positional) lists.push_back(call.work.items_of(other));
  return lists;
}

Datum zip_filter(Invocation& call) {
  const std::vector<std::span<const Datum>> lists = lists_of(call);
  const std::size_t shortest = std::ranges::min(lists, {}, &std::span<const Datum>::size).size();
  ListDraft rows(call.work);
  for (std::size_t index = 0; index < shortest; ++index) {
    ListDraft row(call.work);
    for (const std::span<const Datum> list : lists) row.add(list[index]);
    rows.add(row.finish());
  }
  return rows.finish();
}

Datum product_filter(Invocation& call) {
  const std::vector<std::span<const Datum>> lists = lists_of(call);
  Datum rows = call.work.list({List()});
  for (std::int64_t turn = call.whole(0, 1); turn > 0; --turn) {
    for (const std::span<const Datum> list : lists) {
      ListDraft longer(call.work);
      for (const Datum& row : call.work.items_of(rows)) {
        for (const Datum& item : list) longer.add(calculate(call.work, Operator::Add, row, List{&item, 1}));
      }
      rows = longer.finish();
    }
  }
  return rows;
}

}  // namespace

Datum sorted(Workspace& work, const Datum& items, bool is_reversed, FunctionRef<Datum(const Datum&)> key_of) {
  const std::span<const Datum> all = work.items_of(items);
  ListDraft keys(work);
  for (const Datum& item : all) keys.add(key_of(item));
  std::vector<std::size_t> order(all.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t one, std::size_t other) {
    work.count();
    return compare(work, is_reversed ? Operator::Greater : Operator::Less, keys.items()[one],
                   keys.items()[other]);
  });
  std::ranges::transform(order, keys.items().begin(), [all](std::size_t index) { return all[index]; });
  return keys.finish();
}

std::span<const Function> list_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "list", list_filter},
      {Filter, "length count", length_filter},
      {Filter, "first", item_at_end<0>},
      {Filter, "last", item_at_end<-1>},
      {Filter, "reverse", reverse_filter},
      {Filter, "min", extreme<Operator::Less>, {"case_sensitive", "attribute"}},
      {Filter, "max", extreme<Operator::Greater>, {"case_sensitive", "attribute"}},
      {Filter, "sum", sum_filter, {"attribute", "start"}},
      {Filter, "sort", sort_filter, {"reverse", "case_sensitive", "attribute"}},
      {Filter, "unique", unique_filter, {"case_sensitive", "attribute"}},
      {Filter, "union", union_filter, {"other"}, 1},
      {Filter, "intersect", part_by_other<true>, {"other"}, 1},
      {Filter, "difference", part_by_other<false>, {"other"}, 1},
      {Filter, "flatten", flatten_filter, {"levels", "skip_nulls"}},
      {Filter, "batch", batch_filter, {"linecount", "fill_with"}, 1},
      {Filter, "zip", zip_filter, {}, 0, true},
      {Filter, "product", product_filter, {"repeat"}, 0, true},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
