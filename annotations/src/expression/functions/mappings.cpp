// The filters and methods that take mappings apart, make them, and combine them.

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/functions/attributes.hpp"

namespace yamlx::annotations::expression {
namespace {

/// An item for each entry of the input.
Datum from_entries(Invocation& call, FunctionRef<Datum(const Datum& key, const Datum& value)> item_of) {
  if (!call.input.is_dict()) call.refuse("a mapping", call.input);
  ListDraft items(call.work);
  call.work.for_each_entry(
      call.input, [&](const Datum& key, const Datum& value) { return items.add(item_of(key, value)); });
  return items.finish();
}

Datum keys_method(Invocation& call) {
  return from_entries(call, [](const Datum& key, const Datum& /*value*/) { return key; });
}

Datum values_method(Invocation& call) {
  return from_entries(call, [](const Datum& /*key*/, const Datum& value) { return value; });
}

Datum items_method(Invocation& call) {
  return from_entries(call, [&call](const Datum& key, const Datum& value) {
    return call.work.list({key, value});
  });
}

Datum get_method(Invocation& call) {
  if (!call.input.is_dict()) call.refuse("a mapping", call.input);
  if (call.get(0).is_list() || call.get(0).is_dict()) call.refuse("a scalar as the key", call.get(0));
  const Datum value = call.work.child(call.input, call.get(0));
  if (!value.is<Undefined>()) return value;
  return call.find(1) != nullptr ? *call.find(1) : Datum();
}

Datum dict2items_filter(Invocation& call) {
  const Datum key_name = Text{call.text(0, "key")};
  const Datum value_name = Text{call.text(1, "value")};
  if (are_equal(call.work, key_name, value_name)) call.refuse("two names that differ", key_name);
  return from_entries(call, [&](const Datum& key, const Datum& value) {
    return call.work.dict(std::array{key_name, key, value_name, value});
  });
}

Datum items2dict_filter(Invocation& call) {
  if (!call.input.is_list()) call.refuse("a sequence", call.input);
  DictDraft dict(call.work);
  call.work.for_each(call.input, [&](const Datum& item) {
    const Datum value = call.work.child(item, Text{call.text(1, "value")});
    call.work.require_defined(value);
    return dict.set(call.work.child(item, Text{call.text(0, "key")}), value);
  });
  return dict.finish();
}

Datum dictsort_filter(Invocation& call) {
  const std::size_t part = call.one_of(1, {"key", "value"});
  return sorted(call.work, items_method(call), call.flag(2), [&](const Datum& pair) {
    return folded(call.work, pair.get<List>().items[part], call.flag(0));
  });
}

Datum dict_function(Invocation& call) {
  const Arguments& given = call.arguments;
  if (given.positional.size() > 1)
    call.work.refuse("dict takes one mapping or sequence of pairs, and keywords");
  DictDraft dict(call.work);
  for (const Datum& pairs : given.positional)
    for_each_pair(call, pairs,
                  [&dict](const Datum& key, const Datum& value) { return dict.set(key, value); });
  for (std::size_t index = 0; index < given.keywords.size(); ++index)
    dict.set(Text{given.keywords[index]}, given.named[index]);
  return dict.finish();
}

class Combination {
 public:
  explicit Combination(Invocation& call)
      : work_(call.work),
        is_recursive_(call.flag(0)),
        list_merge_(static_cast<ListMerge>(
            call.one_of(1, {"replace", "keep", "append", "prepend", "append_rp", "prepend_rp"}))) {}

  Datum of_dicts(const Datum& earlier, const Datum& later, std::size_t depth) {
    work_.check_depth(depth);
    DictDraft dict(work_);
    work_.for_each_entry(earlier,
                         [&dict](const Datum& key, const Datum& value) { return dict.set(key, value); });
    work_.for_each_entry(later, [&](const Datum& key, const Datum& value) {
      Datum& place = *dict.entry(key).first;
      if (place.is_list() && value.is_list()) {
        place = of_lists(place, value);
      } else {
        place =
            is_recursive_ && place.is_dict() && value.is_dict() ? of_dicts(place, value, depth + 1) : value;
      }
      return true;
    });
    return dict.finish();
  }

 private:
  /// "Rp" removes from the earlier list what is present in the later.
  enum class ListMerge : std::uint8_t { Replace, Keep, Append, Prepend, AppendRp, PrependRp };

  Datum of_lists(const Datum& earlier, const Datum& later) {
    if (list_merge_ <= ListMerge::Keep) return list_merge_ == ListMerge::Keep ? earlier : later;
    const bool prepends = list_merge_ == ListMerge::Prepend || list_merge_ == ListMerge::PrependRp;
    ListDraft list(work_);
    if (prepends) list.add_all(later);
    work_.for_each(earlier, [&](const Datum& item) {
      return (list_merge_ >= ListMerge::AppendRp && contains(work_, later, item)) || list.add(item);
    });
    if (!prepends) list.add_all(later);
    return list.finish();
  }

  Workspace& work_;
  bool is_recursive_;
  ListMerge list_merge_;
};

// The input and each argument is a mapping, or a sequence of them. Nulls are passed over.
Datum combine_filter(Invocation& call) {
  call.refuse_other_keywords();
  Combination combination(call);
  Datum result = Dict();
  const auto add = [&](const Datum& dict) {
    if (!dict.is_dict() && !dict.is<Null>()) call.refuse("mappings", dict);
    if (dict.is_dict()) result = combination.of_dicts(result, dict, 0);
    return true;
  };
  const auto add_term = [&](const Datum& term) {
    return term.is_list() ? call.work.for_each(term, add) : add(term);
  };
  add_term(call.input);
  std::ranges::for_each(call.arguments.positional, add_term);
  return result;
}

}  // namespace

void for_each_pair(Invocation& call, const Datum& pairs, Workspace::VisitEntry visit) {
  if (pairs.is_dict()) return static_cast<void>(call.work.for_each_entry(pairs, visit));
  call.work.for_each(pairs, [&](const Datum& pair) {
    if (!pair.is_list() || call.work.size_of(pair) != 2) call.refuse("pairs of a key and a value", pair);
    const std::span<const Datum> parts = call.work.items_of(pair);
    return visit(parts[0], parts[1]);
  });
}

std::span<const Function> mapping_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Method, "keys", keys_method},
      {Method, "values", values_method},
      {Method, "items", items_method},
      {Method, "get", get_method, {"key", "default"}, 1},
      {Filter, "dict2items", dict2items_filter, {"key_name", "value_name"}},
      {Filter, "items2dict", items2dict_filter, {"key_name", "value_name"}},
      {Filter, "dictsort", dictsort_filter, {"case_sensitive", "by", "reverse"}},
      {Filter, "combine", combine_filter, {"recursive", "list_merge"}, 0, true},
      {Global, "dict", dict_function, {}, 0, true},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
