// The filters that apply another filter or a test to each item, or group the items.

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/functions/attributes.hpp"

namespace yamlx::annotations::expression {
namespace {

/// The filter or test that one argument names, with the arguments after it.
class InnerCall {
 public:
  InnerCall(Invocation& call, Function::Kind kind, std::size_t name)
      : outer_(call), arguments_(call.arguments) {
    const Datum& written = call.arguments.positional[name];
    if (!written.is<Text>())
      call.refuse(kind == Function::Kind::Test ? "a test's name" : "a filter's name", written);
    arguments_.positional = arguments_.positional.subspan(name + 1);
    function_ = &call.functions.get(kind, written.get<Text>().view, call.work.offset());
    function_->check_arguments(arguments_.positional.size(), arguments_.keywords, call.work.offset());
  }

  Datum operator()(const Datum& input) const {
    return Invocation(outer_.work, outer_.functions, *function_, input, arguments_).run();
  }

 private:
  Invocation& outer_;
  Arguments arguments_;
  const Function* function_ = nullptr;
};

// As in Jinja, null counts as empty here.
void for_each_given(Invocation& call, Workspace::Visit visit) {
  if (call.work.is_truthy(call.input)) call.work.for_each(call.input, visit);
}

Datum map_filter(Invocation& call) {
  std::optional<InnerCall> filter;
  if (!call.arguments.positional.empty()) filter.emplace(call, Function::Kind::Filter, 0);
  if (!filter && call.option(0) == nullptr) call.work.refuse("map needs a filter's name, or an attribute");
  if (!filter) call.refuse_other_keywords();
  ListDraft results(call.work);
  for_each_given(call, [&](const Datum& item) {
    return results.add(filter ? (*filter)(item)
                              : attribute_or(call.work, item, call.option(0), call.option(1)));
  });
  return results.finish();
}

template <bool keeps_passing, bool has_attribute>
Datum selected(Invocation& call) {
  const std::span<const Datum> given = call.arguments.positional;
  const std::size_t name = has_attribute ? 1 : 0;
  std::optional<InnerCall> test;
  if (given.size() > name) test.emplace(call, Function::Kind::Test, name);
  if (!test) call.refuse_other_keywords();
  ListDraft kept(call.work);
  for_each_given(call, [&](const Datum& item) {
    const bool passes = call.work.forgetting([&] {
      const Datum value = attribute_of(call.work, item, has_attribute ? given.data() : nullptr);
      return call.work.is_truthy(test ? (*test)(value) : value);
    });
    return passes != keeps_passing || kept.add(item);
  });
  return kept.finish();
}

Datum extract_filter(Invocation& call) {
  Datum value = call.work.child(call.get(0), call.input);
  if (const Datum* const keys = call.option(1)) {
    for (const Datum& key : keys->is_list() ? call.work.items_of(*keys) : std::span(keys, 1))
      value = call.work.child(value, key);
  }
  return value;
}

// Each group is a pair of its value and its items.
Datum groupby_filter(Invocation& call) {
  Workspace& work = call.work;
  const auto value_of = [&](const Datum& item) {
    return attribute_or(work, item, &call.get(0), call.option(1));
  };
  const auto key_of = [&](const Datum& item) { return folded(work, value_of(item), call.flag(2)); };
  ListDraft groups(work);
  for (std::span<const Datum> rest = work.items_of(sorted(work, call.input, false, key_of)); !rest.empty();) {
    const Datum key = key_of(rest.front());
    std::size_t size = 1;
    while (size < rest.size() && are_equal(work, key_of(rest[size]), key)) ++size;
    groups.add(work.list({value_of(rest.front()), List{rest.data(), size}}));
    rest = rest.subspan(size);
  }
  return groups.finish();
}

}  // namespace

std::span<const Function> selection_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "map", map_filter, {"attribute", "default"}, 0, true},
      {Filter, "select", selected<true, false>, {}, 0, true},
      {Filter, "reject", selected<false, false>, {}, 0, true},
      {Filter, "selectattr", selected<true, true>, {}, 1, true},
      {Filter, "rejectattr", selected<false, true>, {}, 1, true},
      {Filter, "extract", extract_filter, {"container", "morekeys"}, 1},
      {Filter, "groupby", groupby_filter, {"attribute", "default", "case_sensitive"}, 1},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
