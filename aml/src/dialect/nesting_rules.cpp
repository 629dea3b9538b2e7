#include <fmt/core.h>

#include <algorithm>

#include "dialect/rules.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code map_key_unknown{"map-key-unknown"};
constexpr Code map_key_not_in_member{"map-key-not-in-member"};
constexpr Code map_key_not_literal{"map-key-not-literal"};
constexpr Code map_value_unknown{"map-value-unknown"};
constexpr Code map_value_not_literal{"map-value-not-literal"};
constexpr Code map_value_is_key{"map-value-is-key"};
constexpr Code map_value_on_union{"map-value-on-union"};
constexpr Code map_value_omits_mandatory{"map-value-omits-mandatory"};
constexpr Code map_value_omits_optional{"map-value-omits-optional"};

std::string not_found(const PropertySelector& selector, const NodeMapping& mapping) {
  if (!selector.names_by_member.empty()) return "this names no property of " + printable(mapping.name);
  return fmt::format("{} has no property {}{}{}", printable(mapping.name),
                     selector.term ? "with the term " : "", in_quotes(selector.name),
                     selector.term ? "" : likely_property(selector.name, mapping));
}

void check_key(const PropertySelector& key, const NodeMapping& range, Problems& problems) {
  const NodeMapping::List leaves = range.leaves();
  for (const NodeMapping* const leaf : leaves) {
    const PropertyMapping* const property = key.find_in(*leaf);
    if (property == nullptr && leaf->needs_choice) continue;  // known only for each node
    if (property == nullptr) {
      problems.report_fatal(range.is_union() ? map_key_not_in_member : map_key_unknown, key.position,
                            not_found(key, *leaf));
    } else if (property->node_range != nullptr) {
      problems.report_fatal(
          map_key_not_literal, key.position,
          fmt::format("a key is a scalar, but the range of {} is not literal", in_quotes(property->name)));
    }
  }
  for (const auto& [member, name] : key.names_by_member) {
    if (std::ranges::binary_search(range.readings, member->original)) continue;
    problems.report_fatal(map_key_not_in_member, key.position,
                          printable(member->name) + " is not a member of the range");
  }
  if (range.is_union()) check_union_without_key(range, key, problems);
}

void check_value(const Nesting& nesting, const NodeMapping& range, Problems& problems) {
  const Position& position = nesting.value->position;
  if (range.needs_choice) {
    return problems.report_fatal(map_value_on_union, position,
                                 R"("mapValue" needs one node mapping as the range, not a choice of them)");
  }
  const PropertyMapping* const key = nesting.key.find_in(range);
  const PropertyMapping* const value = nesting.value->find_in(range);
  if (value == nullptr)
    return problems.report_fatal(map_value_unknown, position, not_found(*nesting.value, range));
  if (value == key) {
    return problems.report_fatal(map_value_is_key, position,
                                 in_quotes(value->name) + " is both the key and the value");
  }
  if (value->node_range != nullptr) {
    problems.report_violation(map_value_not_literal, position,
                              fmt::format("the range of {} is not literal", in_quotes(value->name)));
  }
  for (const PropertyMapping& other : range.properties) {
    if (key == nullptr || &other == key || &other == value) continue;
    const std::string message =
        fmt::format("the {} property {} of {} is neither the key nor the value, so it cannot be written",
                    other.mandatory ? "mandatory" : "optional", in_quotes(other.name), printable(range.name));
    other.mandatory ? problems.report_violation(map_value_omits_mandatory, position, message)
                    : problems.warn(map_value_omits_optional, position, message);
  }
}

}  // namespace

void check_nesting(const PropertyMapping& source, Problems& problems) {
  if (!source.nesting) return;
  check_key(source.nesting->key, *source.node_range, problems);
  if (source.nesting->value) check_value(*source.nesting, *source.node_range, problems);
}

}  // namespace yamlx::aml
