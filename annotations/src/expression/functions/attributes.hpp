#pragma once

// Many filters look at a part of each item, which their argument `attribute` names.

#include <charconv>

#include "expression/functions/unicode.hpp"

namespace yamlx::annotations::expression {

/// The attribute is an index, or a path such as "address.lines.0". Without one, this is the item itself.
inline Datum attribute_of(Workspace& work, Datum item, const Datum* attribute) {
  if (attribute == nullptr) return item;
  if (!attribute->is<Text>()) return work.child(item, *attribute);
  for (std::string_view rest = attribute->get<Text>().view;;) {
    const std::string_view step = rest.substr(0, rest.find('.'));
    std::int64_t index = -1;
    const bool is_index = std::from_chars(step.begin(), step.end(), index).ptr == step.end() && index >= 0;
    item = work.child(item, is_index ? Datum(index) : Text{step});
    if (step.size() == rest.size()) return item;
    rest.remove_prefix(step.size() + 1);
  }
}

/// The same, or `otherwise` if it is undefined and there is such a value.
inline Datum attribute_or(Workspace& work, const Datum& item, const Datum* attribute,
                          const Datum* otherwise) {
  const Datum value = attribute_of(work, item, attribute);
  return value.is<Undefined>() && otherwise != nullptr ? *otherwise : value;
}

/// Items with equal keys keep their order.
Datum sorted(Workspace& work, const Datum& items, bool is_reversed, FunctionRef<Datum(const Datum&)> key_of);

/// What a value is sorted and told apart by.
inline Datum folded(Workspace& work, const Datum& value, bool is_case_sensitive) {
  return is_case_sensitive || !value.is<Text>() ? value
                                                : Text{in_case(work, value.get<Text>().view, Case::Lower)};
}

}  // namespace yamlx::annotations::expression
