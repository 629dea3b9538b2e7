#pragma once

#include <map>
#include <vector>

#include "dialect/problems.hpp"
#include "dialect/registry.hpp"

namespace yamlx::aml {

/// A node mapping as it is written, before it has what it takes from others.
struct Draft {
  struct Parent {
    const NodeMapping* mapping = nullptr;
    Position position;
  };

  NodeMapping* mapping = nullptr;
  const NodeMapping* alias_of = nullptr;
  std::vector<Parent> parents{};
  bool is_named_range = false;  ///< it only adds a property's discriminator to its one member
  bool is_unreadable = false;   ///< something in it, or in what it is made of, has been refused
};

/// By the numbers of their mappings.
using Drafts = std::map<std::uint32_t, Draft>;

/// Applies aliases and `extends`, and completes each mapping after those that it is made of.
void link_drafts(Drafts& drafts, Registry& registry, Problems& problems);

}  // namespace yamlx::aml
