#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "dialect/rules.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code union_ambiguous{"union-ambiguous"};
constexpr Code union_same_mandatory{"union-same-mandatory"};
constexpr Code union_no_mandatory{"union-no-mandatory"};
constexpr Code map_key_ambiguous{"map-key-ambiguous"};
constexpr Code discriminator_without_union{"discriminator-without-union"};
constexpr Code discriminator_not_one_to_one{"discriminator-not-one-to-one"};
constexpr Code discriminator_hides_property{"discriminator-hides-property"};
constexpr Code discriminator_hides_discriminator{"discriminator-hides-discriminator"};

using Names = std::set<std::string_view>;

/// The members that only their keys can tell apart.
void collect_inferred(const NodeMapping& mapping, NodeMapping::List& inferred) {
  if (mapping.discriminator) return;
  for (const NodeMapping* const member : mapping.members) {
    collect_inferred(*member, inferred);
    if (!member->needs_choice && std::ranges::count(inferred, member) == 0) inferred.push_back(member);
  }
}

template <typename IsCounted>
Names names_of(const NodeMapping& member, IsCounted is_counted) {
  Names names;
  for (const PropertyMapping& property : member.properties) {
    if (is_counted(property)) names.insert(property.name);
  }
  return names;
}

Names all_names_of(const NodeMapping& member) {
  return names_of(member, [](const PropertyMapping& /*property*/) { return true; });
}

/// Finds the members that have the same set of names as an earlier one.
class Twins {
 public:
  /// "A and B", or nothing.
  std::optional<std::string> add(const NodeMapping& member, Names names) {
    const auto [first, is_new] = members_.emplace(std::move(names), &member);
    if (is_new) return std::nullopt;
    return printable(first->second->name + " and " + member.name);
  }

 private:
  std::map<Names, const NodeMapping*> members_;
};

void check_inference(const NodeMapping& mapping, Problems& problems) {
  NodeMapping::List members;
  collect_inferred(mapping, members);
  if (members.size() < 2) return;
  Twins by_all;
  Twins by_mandatory;
  for (const NodeMapping* const member : members) {
    const Names mandatory =
        names_of(*member, [](const PropertyMapping& property) { return property.mandatory; });
    if (const std::optional<std::string> twins = by_all.add(*member, all_names_of(*member))) {
      problems.report_violation(
          union_ambiguous, mapping.position,
          *twins + " have the same keys, so no node can be told to be one of them; add a type discriminator");
    } else if (mandatory.empty()) {
      problems.warn(
          union_no_mandatory, mapping.position,
          printable(member->name) + " has no mandatory property, so a node may fit it and another member");
    } else if (const std::optional<std::string> alike = by_mandatory.add(*member, mandatory)) {
      problems.warn(union_same_mandatory, mapping.position,
                    *alike + " have the same mandatory keys, so a node may fit both");
    }
  }
}

void check_one_to_one(const NodeMapping& mapping, Problems& problems) {
  const Discriminator& discriminator = *mapping.discriminator;
  std::map<const NodeMapping*, std::size_t> values;
  for (const NodeMapping* const leaf : mapping.leaves()) values[leaf] = 0;
  for (const auto& [value, member] : discriminator.members) {
    for (const NodeMapping* const leaf : member->leaves()) {
      if (const auto count = values.find(leaf); count != values.end()) {
        ++count->second;
      } else {
        problems.report_violation(discriminator_not_one_to_one, discriminator.position,
                                  fmt::format("{} stands for {}, which is no member of the union",
                                              in_quotes(value), printable(leaf->name)));
      }
    }
  }
  for (const auto& [leaf, count] : values) {
    if (count == 1) continue;
    problems.report_violation(
        discriminator_not_one_to_one, discriminator.position,
        fmt::format("expected one value for the member {}, found {}", printable(leaf->name), count));
  }
}

void check_hiding(const NodeMapping& mapping, Problems& problems) {
  const Discriminator& discriminator = *mapping.discriminator;
  for (const NodeMapping* const reading : mapping.readings) {
    if (reading == mapping.original) continue;
    if (reading->find(discriminator.name) != nullptr) {
      problems.report_violation(discriminator_hides_property, discriminator.position,
                                fmt::format("{} is also a property of {}", in_quotes(discriminator.name),
                                            printable(reading->name)));
    }
    if (reading->discriminator && reading->discriminator->name == discriminator.name) {
      problems.report_violation(discriminator_hides_discriminator, discriminator.position,
                                fmt::format("{} is also the discriminator of {}",
                                            in_quotes(discriminator.name), printable(reading->name)));
    }
  }
}

}  // namespace

void check_union(const NodeMapping& mapping, Problems& problems) {
  if (!mapping.discriminator) return check_inference(mapping, problems);
  check_one_to_one(mapping, problems);
  check_hiding(mapping, problems);
}

void report_discriminator_without_union(const Position& position, Problems& problems) {
  problems.report_violation(discriminator_without_union, position,
                            "only a union can have a type discriminator");
}

void check_union_without_key(const NodeMapping& mapping, const PropertySelector& key, Problems& problems) {
  NodeMapping::List members;
  collect_inferred(mapping, members);
  Twins with_key;
  Twins without_key;
  for (const NodeMapping* const member : members) {
    if (with_key.add(*member, all_names_of(*member))) continue;  // has been reported
    const PropertyMapping* const unwritten = key.find_in(*member);
    const auto is_written = [unwritten](const PropertyMapping& property) { return &property != unwritten; };
    if (const std::optional<std::string> twins = without_key.add(*member, names_of(*member, is_written))) {
      problems.report_violation(map_key_ambiguous, key.position,
                                *twins + " have the same keys but for the key-mapped one");
    }
  }
}

}  // namespace yamlx::aml
