#pragma once

#include <string>
#include <vector>

#include "dialect/drafts.hpp"
#include "dialect/unit.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx::aml {

/// Turns the trees of units into mappings, and checks them. Units may name each other in any order, so all of
/// them declare their names before any is compiled.
class Compiler {
 public:
  /// Gives the unit that a link leads to, which may not be declared yet.
  using Follow = FunctionRef<const Unit&(const TreeNode& link)>;

  Compiler(Registry& registry, Constraints& constraints, const Syntax& syntax)
      : registry_(registry), constraints_(constraints), syntax_(syntax), problems_(syntax.problems()) {}

  void declare(Unit& unit, Follow follow);
  void compile();

 private:
  struct Definition {
    const Unit* unit = nullptr;
    const TreeNode* node = nullptr;
    NodeMapping* mapping = nullptr;
    const TreeNode* link = nullptr;  ///< if the node is only a link to another mapping
    const Unit* linked = nullptr;
  };

  Definition& add(Unit& unit, const std::string& name, const Position& position, const TreeNode& node);
  void define(const Definition& definition);
  void check(const PropertyMapping& property);

  Registry& registry_;
  Constraints& constraints_;
  const Syntax& syntax_;
  Problems& problems_;
  std::vector<Unit*> units_;
  std::vector<Definition> definitions_;
  Drafts drafts_;
};

}  // namespace yamlx::aml
