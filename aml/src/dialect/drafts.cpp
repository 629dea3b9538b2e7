// A mapping is completed after its parents, members and branches, by a depth-first walk over those. Meeting a
// mapping that is still being linked shows a cycle. A mistake spreads to all that is made of it, but is
// reported once.

#include "dialect/drafts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code cyclic_mapping{"cyclic-mapping"};
constexpr Code extends_union{"extends-union"};
constexpr Code extends_shares_term{"extends-shares-term"};

/// Choosing a mapping for a node may visit each of its members and branches, as often as it is named.
constexpr std::uint64_t max_choices = 10'000;

NodeMapping::List parts_and_condition(const NodeMapping& mapping) {
  NodeMapping::List parts = mapping.parts();
  if (mapping.conditional) parts.push_back(mapping.conditional->condition);
  return parts;
}

std::uint64_t count_choices(const NodeMapping& mapping, std::uint64_t room) {
  std::uint64_t count = 1;
  for (const NodeMapping* const part : parts_and_condition(mapping)) {
    if (count <= room) count += count_choices(*part, room - count);
  }
  return count;
}

class Linker {
 public:
  Linker(Drafts& drafts, Registry& registry, Problems& problems)
      : drafts_(drafts), registry_(registry), problems_(problems) {}

  void link(Draft& draft) {
    NodeMapping& mapping = *draft.mapping;
    const auto [state, is_new] = states_.emplace(&mapping, State::Linking);
    if (!is_new) return;
    registry_.limits().check_recursion(++depth_, mapping.position, "node mappings that are made of others");
    for (const NodeMapping* const source : sources_of(draft))
      draft.is_unreadable |= !link_source(mapping, *source);
    if (draft.is_unreadable) {
      // Whatever is checked later need not expect cycles or gaps.
      mapping.members = mapping.one_of = mapping.all_of = {};
      mapping.discriminator.reset();
      mapping.conditional.reset();
    } else if (draft.alias_of != nullptr) {
      copy(*draft.alias_of, mapping);
    } else {
      extend(draft);
    }
    if (count_choices(mapping, max_choices) > max_choices) {
      throw InputError(codes::limit, mapping.position,
                       fmt::format("this mapping has more than {} members and branches in all", max_choices));
    }
    registry_.complete(mapping);
    state->second = State::Linked;
    --depth_;
  }

 private:
  enum class State : std::uint8_t { Linking, Linked };

  static NodeMapping::List sources_of(const Draft& draft) {
    NodeMapping::List sources = parts_and_condition(*draft.mapping);
    if (draft.alias_of != nullptr) sources.push_back(draft.alias_of);
    for (const Draft::Parent& parent : draft.parents) sources.push_back(parent.mapping);
    return sources;
  }

  bool link_source(const NodeMapping& mapping, const NodeMapping& source) {
    const auto draft = drafts_.find(source.number);
    if (draft == drafts_.end()) return true;  // from an earlier load
    link(draft->second);
    if (states_.at(&source) == State::Linked) return !draft->second.is_unreadable;
    problems_.report_fatal(cyclic_mapping, mapping.position,
                           fmt::format("{} is made of itself{}", printable(source.name),
                                       &source == &mapping ? "" : ", by way of " + printable(mapping.name)));
    return false;
  }

  static void copy(const NodeMapping& source, NodeMapping& alias) {
    const NodeMapping own = std::exchange(alias, source);
    alias.name = own.name;
    alias.number = own.number;
    alias.iri = own.iri;
    alias.position = own.position;
    alias.components.clear();
  }

  void extend(const Draft& draft) {
    NodeMapping& child = *draft.mapping;
    for (const Draft::Parent& parent : draft.parents) {
      if (child.is_union() || parent.mapping->is_union()) {
        problems_.report_violation(extends_union, parent.position,
                                   printable((child.is_union() ? child : *parent.mapping).name) +
                                       " is a union, which can neither extend nor be extended");
      }
      check_shared_terms(child, *parent.mapping);
    }
    for (const Draft::Parent& parent : draft.parents) {
      if (!child.is_union()) inherit(child, *parent.mapping);
    }
  }

  void check_shared_terms(const NodeMapping& child, const NodeMapping& parent) {
    std::map<Term, const PropertyMapping*> inherited;
    for (const PropertyMapping& property : parent.properties) inherited.emplace(property.term, &property);
    for (const PropertyMapping& own : child.properties) {
      const auto shared = inherited.find(own.term);
      if (shared == inherited.end() || (own.has_default_term && own.name == shared->second->name)) continue;
      problems_.report_violation(
          extends_shares_term, own.position,
          fmt::format("{} has the same term as {} of its parent {}", in_quotes(own.name),
                      in_quotes(shared->second->name), printable(parent.name)));
    }
  }

  Drafts& drafts_;
  Registry& registry_;
  Problems& problems_;
  std::map<const NodeMapping*, State> states_;
  std::size_t depth_ = 0;
};

}  // namespace

void link_drafts(Drafts& drafts, Registry& registry, Problems& problems) {
  Linker linker(drafts, registry, problems);
  for (auto& [number, draft] : drafts) linker.link(draft);
}

}  // namespace yamlx::aml
