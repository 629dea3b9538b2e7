#include "validators/json_schema/check/planner.hpp"

#include <algorithm>

#include "validators/json_schema/check/unfolding.hpp"

namespace yamlx::json_schema {
namespace {

using Role = Step::Edge::Role;

/// Gathers the edges from the slots of a plan to one child.
class StepDraft {
 public:
  StepDraft(const Plan& plan, Compiler& compiler)
      : plan_(plan), compiler_(compiler), evaluates_(plan.slots.size()) {}

  template <typename Visit>
  void for_each_active(const Visit& visit) const {
    for (SlotIndex index = 0; index < plan_.slots.size(); ++index) {
      if (plan_.slots[index].is_active) visit(index, *plan_.slots[index].schema);
    }
  }

  const Subschema& add(SlotIndex parent, Role role, const TreeNode& node, std::string_view key = {}) {
    const Slot& slot = plan_.slots[parent];
    Use use = slot.use;
    if (role == Role::Contains) use = Use::Verdict;
    if (role == Role::Unevaluated) use = std::min(use, Use::Held);
    const Subschema& schema = compiler_.below(*slot.schema, node, key);
    const auto [known, is_new] = seeds_.emplace(&schema, static_cast<std::uint32_t>(step.seeds.size()));
    if (is_new) step.seeds.push_back({&schema, use});
    step.seeds[known->second].use = std::max(step.seeds[known->second].use, use);
    add_edge({parent, role, known->second});
    return schema;
  }

  void refuse(SlotIndex parent, Role role) {
    step.refuses_key = true;
    add_edge({parent, role, Step::Edge::refusal});
  }

  /// After all others. A slot needs no such edge if a subschema that always applies with it evaluates the
  /// child.
  void add_unevaluated(const TreeNode* Subschema::*keyword) {
    for_each_active([&](SlotIndex index, const Subschema& schema) {
      const TreeNode* const node = schema.*keyword;
      if (node == nullptr) return;
      const auto evaluates = [this](SlotIndex slot) -> bool { return evaluates_[slot]; };
      if (std::ranges::none_of(reachable_from(index, Ways::Certain), evaluates))
        add_unevaluated(index, *node);
      evaluates_[index] = true;
    });
  }

  Step step;

 private:
  enum class Ways : std::uint8_t { Certain, Possible };

  void add_edge(Step::Edge edge) {
    const bool is_applicator = edge.role == Role::Property || edge.role == Role::Other;
    if (is_applicator) evaluates_[edge.parent] = true;
    step.is_plain &= is_applicator && plan_.slots[edge.parent].use != Use::Held;
    step.edges.push_back(std::move(edge));
  }

  void add_unevaluated(SlotIndex parent, const TreeNode& node) {
    if (plan_.type == JsonType::Object && is_boolean(&node, false)) {
      refuse(parent, Role::Unevaluated);
    } else {
      add(parent, Role::Unevaluated, node);
    }
    Step::Edge& edge = step.edges.back();
    for (const SlotIndex index : reachable_from(parent, Ways::Possible)) {
      const Subschema& schema = *plan_.slots[index].schema;
      if (evaluates_[index] || schema.flaw) edge.evaluators.push_back(index);
      if (schema.contains != nullptr && schema.rules().draft >= Draft::V2020_12)
        edge.containers.push_back(index);
    }
  }

  [[nodiscard]] std::vector<SlotIndex> reachable_from(SlotIndex start, Ways ways) const {
    std::vector<SlotIndex> found{start};
    std::vector<bool> is_found(start);
    const auto reach = [&](SlotIndex index) {
      if (index == no_slot || is_found[index]) return;
      is_found[index] = true;
      found.push_back(index);
    };
    for (std::size_t next = 0; next < found.size();) {  // which grows meanwhile
      const Slot& slot = plan_.slots[found[next++]];
      std::ranges::for_each(slot.conjuncts, reach);
      if (ways == Ways::Certain) continue;
      for (const Slot::Union& choice : slot.unions) std::ranges::for_each(choice.branches, reach);
      for (const Slot::Dependent& dependent : slot.dependents) reach(dependent.slot);
      for (const SlotIndex part : {slot.condition, slot.then, slot.otherwise}) reach(part);
    }
    return found;
  }

  const Plan& plan_;
  Compiler& compiler_;
  std::map<const Subschema*, std::uint32_t> seeds_;
  std::vector<bool> evaluates_;  ///< by slot
};

bool is_key_of_every_resource(std::string_view key) {
  return key == "apiVersion" || key == "kind" || key == "metadata";
}

}  // namespace

Planner::Planner(Compiler& compiler, PatternMatcher& matcher)
    : compiler_(compiler), matcher_(matcher), capacity_(compiler.context().limits().max_schema_size() / 4) {}

Step& Planner::root_step(const Subschema& schema) {
  Step*& step = root_steps_[&schema];
  if (step == nullptr) step = &keep({.seeds = {{&schema, Use::Reported}}});
  return *step;
}

Step& Planner::other_step(Plan& plan, const Event& key) {
  matches_.clear();
  for (const Pattern* const pattern : plan.patterns)
    matches_.push_back(matcher_.finds(*pattern, key.text, key.position));
  Step*& step = plan.other_steps[matches_];
  if (step == nullptr) step = &make_entry_step(plan, key.text, key.position, Unlisted::Checked);
  return *step;
}

Step& Planner::exempt_step(Plan& plan, const Event& key) {
  if (plan.exempt_step == nullptr)
    plan.exempt_step = &make_entry_step(plan, key.text, key.position, Unlisted::Allowed);
  return *plan.exempt_step;
}

// What is adopted does not count, or a planner could be full from its start.
Plan& Planner::adopt(const Plan& plan) {
  Plan& same = plan_of(plan.seeds, plan.type);
  size_ = 0;
  return same;
}

Step& Planner::adopt(const Step& step) {
  Step& same = steps_.emplace_back(step);
  same.plans = {};
  return same;
}

Plan& Planner::plan_of(const std::vector<Seed>& seeds, JsonType type) {
  std::pair key(type, seeds);
  if (const auto known = plans_.find(key); known != plans_.end()) return *known->second;
  auto plan = std::make_unique<Plan>(Plan{seeds, type});
  unfold(*plan, compiler_);
  if (type == JsonType::Object) plan->key_step = make_key_step(*plan);
  size_ += sizeof(Plan) + 2 * (plan->slots.size() * sizeof(Slot) + plan->members.size() * sizeof(Member));
  return *plans_.emplace(std::move(key), std::move(plan)).first->second;
}

Step& Planner::make_entry_step(const Plan& plan, std::string_view key, const Position& position,
                               Unlisted unlisted) {
  StepDraft draft(plan, compiler_);
  bool is_nullable = false;
  const auto apply = [&](SlotIndex slot, Role role, const TreeNode& node) {
    const Subschema& child = draft.add(slot, role, node, key);
    draft.step.drops_null |= child.rules().is_open_api();
    is_nullable |= child.is_nullable;
  };
  draft.for_each_active([&](SlotIndex slot, const Subschema& schema) {
    const std::size_t earlier_edges = draft.step.edges.size();
    if (const TreeNode* const property =
            schema.properties != nullptr ? schema.properties->find(key) : nullptr)
      apply(slot, Role::Property, *property);
    if (unlisted == Unlisted::Allowed) return;
    for (const Subschema::PatternProperty& property : schema.pattern_properties) {
      if (matcher_.finds(*property.pattern, key, position)) apply(slot, Role::Other, *property.schema);
    }
    if (draft.step.edges.size() > earlier_edges || (schema.is_resource && is_key_of_every_resource(key)))
      return;
    if (schema.is_closed || is_boolean(schema.additional_properties, false))
      return draft.refuse(slot, Role::Other);
    if (schema.additional_properties != nullptr) apply(slot, Role::Other, *schema.additional_properties);
  });
  if (unlisted == Unlisted::Checked) draft.add_unevaluated(&Subschema::unevaluated_properties);
  draft.step.drops_null &= !is_nullable;
  return keep(std::move(draft.step));
}

Step& Planner::make_item_step(const Plan& plan, std::size_t index) {
  StepDraft draft(plan, compiler_);
  draft.for_each_active([&](SlotIndex slot, const Subschema& schema) {
    const TreeNode* const item =
        index < schema.prefix_items.size() ? &schema.prefix_items[index] : schema.further_items;
    if (item != nullptr) draft.add(slot, Role::Other, *item);
    if (schema.contains != nullptr) draft.add(slot, Role::Contains, *schema.contains);
  });
  draft.add_unevaluated(&Subschema::unevaluated_items);
  return keep(std::move(draft.step));
}

Step* Planner::make_key_step(const Plan& plan) {
  StepDraft draft(plan, compiler_);
  draft.for_each_active([&draft](SlotIndex slot, const Subschema& schema) {
    if (schema.property_names != nullptr) draft.add(slot, Role::Other, *schema.property_names);
  });
  return draft.step.edges.empty() ? nullptr : &keep(std::move(draft.step));
}

Step& Planner::keep(Step step) {
  size_ += sizeof(Step) + 2 * step.edges.size() * sizeof(Step::Edge);
  return steps_.emplace_back(std::move(step));
}

}  // namespace yamlx::json_schema
