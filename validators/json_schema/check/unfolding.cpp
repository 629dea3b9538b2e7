#include "validators/json_schema/check/unfolding.hpp"

#include <algorithm>

#include "validators/json_schema/check/assertions.hpp"

namespace yamlx::json_schema {
namespace {

std::optional<Keyword> misfit_of(const Subschema& schema, JsonType type) {
  if (schema.types && !schema.types->has(type) && !(type == JsonType::Float && schema.needs_whole_float()))
    return Keyword::Type;
  for (const Subschema::Values& values : schema.listed_values) {
    if (is_collection(type) && !values.types.has(type)) return values.keyword;
  }
  return std::nullopt;
}

class Unfolding {
 public:
  Unfolding(Plan& plan, Compiler& compiler) : plan_(plan), compiler_(compiler) {}

  void run() {
    for (const Seed& seed : plan_.seeds) {
      plan_.seed_slots.push_back(slot_of(*seed.schema, *seed.schema->location.node));
      raise(plan_.seed_slots.back(), seed.use);
    }
    for (std::size_t left = plan_.slots.size(); left > 0; --left) pass_use_down(plan_.slots[left - 1]);
    for (SlotIndex index = 0; index < plan_.slots.size(); ++index) {
      Slot& slot = plan_.slots[index];
      slot.is_active &= slot.use != Use::None;
      if (slot.use != Use::None) plan_.is_simple &= is_conjunction(slot);
      if (slot.is_active) add_own_keywords(index);
    }
    plan_.is_simple &= !plan_.needs_digest && plan_.with_cel_rules == nullptr && marks_ <= Marks::word_size;
  }

 private:
  SlotIndex slot_of(const Subschema& schema, const TreeNode& way) {
    const auto [known, is_new] = slots_.emplace(&schema, no_slot);
    if (!is_new && known->second == no_slot) return slot_of(compiler_.endless_loop(schema, way), way);
    if (!is_new) return known->second;
    with_run_errors(
        [&] { compiler_.context().limits().check_recursion(++depth_, way.position, "subschemas"); });
    Slot slot = make_slot(schema);
    --depth_;
    plan_.slots.push_back(std::move(slot));
    return known->second = static_cast<SlotIndex>(plan_.slots.size() - 1);
  }

  SlotIndex slot_of(const Subschema& parent, const TreeNode* node) {
    return node != nullptr ? slot_of(compiler_.in_place(parent, *node), *node) : no_slot;
  }

  Slot make_slot(const Subschema& schema) {
    if (schema.is_nullable && plan_.type == JsonType::Null) return {.schema = &schema, .is_active = false};
    Slot slot{.schema = &schema, .misfit = misfit_of(schema, plan_.type)};
    if (schema.is_false || slot.misfit) return doomed(std::move(slot));
    for (const Subschema::Reference& reference : schema.references)
      slot.conjuncts.push_back(slot_of(compiler_.target(schema, reference), *reference.target));
    for (const TreeNode& node : schema.all_of) slot.conjuncts.push_back(slot_of(schema, &node));
    add_union(slot, Keyword::AnyOf, schema.any_of);
    add_union(slot, Keyword::OneOf, schema.one_of);
    slot.hint = hint_of(slot);

    // A value of the wrong type gets one finding, and is looked at no further.
    const auto is_doomed = [this](SlotIndex index) { return plan_.slots[index].is_doomed; };
    if (const auto found = std::ranges::find_if(slot.conjuncts, is_doomed); found != slot.conjuncts.end())
      return doomed({.schema = &schema, .hint = slot.hint, .conjuncts = {*found}});
    for (const Slot::Union& choice : slot.unions) {
      if (std::ranges::all_of(choice.branches, is_doomed))
        return doomed({.schema = &schema, .unions = {choice}});
    }

    slot.negated = slot_of(schema, schema.negated);
    if (schema.condition != nullptr) {
      slot.condition = slot_of(schema, schema.condition);
      slot.then = is_doomed(slot.condition) ? no_slot : slot_of(schema, schema.then);
      slot.otherwise = slot_of(schema, schema.otherwise);
    }
    for (const Subschema::DependentSchema& dependent : schema.dependent_schemas) {
      if (plan_.type == JsonType::Object)
        slot.dependents.push_back({mark_of(dependent.trigger), slot_of(schema, dependent.schema)});
    }
    return slot;
  }

  static Slot doomed(Slot slot) {
    slot.is_doomed = true;
    slot.is_active = false;
    return slot;
  }

  // If only one branch takes such a collection, there is nothing to wait for, and its faults are told as they
  // come.
  void add_union(Slot& slot, Keyword keyword, std::span<const TreeNode> nodes) {
    if (nodes.empty()) return;
    std::vector<SlotIndex> branches;
    std::vector<SlotIndex> fitting;
    for (const TreeNode& node : nodes) {
      branches.push_back(slot_of(*slot.schema, &node));
      if (!plan_.slots[branches.back()].is_doomed) fitting.push_back(branches.back());
    }
    if (fitting.size() == 1 && is_collection(plan_.type)) return slot.conjuncts.push_back(fitting.front());
    slot.unions.push_back({keyword, std::move(branches)});
  }

  [[nodiscard]] Hint hint_of(const Slot& slot) const {
    Hint hint = Hint::None;
    for (const Subschema::Values& values : slot.schema->listed_values)
      hint = std::max(hint, values.sorted_digests.size() == 1 ? Hint::Constant : Hint::Enumeration);
    for (const SlotIndex conjunct : slot.conjuncts) hint = std::max(hint, plan_.slots[conjunct].hint);
    return hint;
  }

  void raise(SlotIndex index, Use use) {
    if (index != no_slot) plan_.slots[index].use = std::max(plan_.slots[index].use, use);
  }

  void pass_use_down(const Slot& slot) {
    const Use conditional = std::min(slot.use, Use::Held);
    for (const SlotIndex conjunct : slot.conjuncts) raise(conjunct, slot.use);
    for (const Slot::Union& choice : slot.unions) {
      for (const SlotIndex branch : choice.branches) raise(branch, conditional);
    }
    for (const Slot::Dependent& dependent : slot.dependents) raise(dependent.slot, conditional);
    for (const SlotIndex branch : {slot.then, slot.otherwise}) raise(branch, conditional);
    for (const SlotIndex test : {slot.condition, slot.negated}) raise(test, std::min(slot.use, Use::Verdict));
  }

  static bool is_conjunction(const Slot& slot) {
    return !slot.is_doomed && !slot.schema->flaw && slot.unions.empty() && slot.dependents.empty() &&
           slot.negated == no_slot && slot.condition == no_slot;
  }

  void add_own_keywords(SlotIndex index) {
    Slot& slot = plan_.slots[index];
    const Subschema& schema = *slot.schema;
    if (plan_.with_cel_rules == nullptr && schema.cel_rules != nullptr) plan_.with_cel_rules = &schema;
    if (!is_collection(plan_.type)) {
      if (has_assertions(schema, plan_.type)) plan_.asserting.push_back(&schema);
      return;
    }
    plan_.needs_digest |= !schema.listed_values.empty();
    if (plan_.type == JsonType::Object) return add_object_keywords(slot);
    plan_.item_steps.resize(std::max(plan_.item_steps.size(), schema.prefix_items.size() + 1));
    plan_.is_simple &= schema.item_count.is_open() && schema.contains == nullptr;
    if (schema.has_unique_items) plan_.unique_slots.push_back(index);
    if (!schema.list_keys.empty()) plan_.list_keys = schema.list_keys;
  }

  void add_object_keywords(Slot& slot) {
    const Subschema& schema = *slot.schema;
    plan_.is_simple &= schema.property_count.is_open();
    for (const Subschema::RequiredKey& required : schema.required) {
      slot.requirements.push_back({&required, mark_of(required.key), mark_of(required.trigger)});
      plan_.required.set(slot.requirements.back().key);
    }
    for (const Subschema::PatternProperty& property : schema.pattern_properties) {
      if (std::ranges::count(plan_.patterns, property.pattern) == 0)
        plan_.patterns.push_back(property.pattern);
    }
    if (schema.is_resource) {
      for (const std::string_view key : {"apiVersion", "kind", "metadata"}) member(key);
    }
    if (schema.properties == nullptr) return;
    const bool has_defaults = schema.rules().flavour == Flavour::CustomResource && schema.is_structural;
    for_each_entry(*schema.properties, [&](const TreeNode& key, const TreeNode& property) {
      const Member& listed = member(key.text);
      const TreeNode* const value = has_defaults ? property.find("default") : nullptr;
      if (value == nullptr) return;
      mark_of(&key);
      plan_.defaults.push_back({&listed, value});
    });
  }

  Member& member(std::string_view name) {
    return plan_.members.try_emplace(name, Member{name}).first->second;
  }

  Mark mark_of(const TreeNode* key) {
    if (key == nullptr) return no_mark;
    Member& marked = member(key->text);
    if (marked.mark == no_mark) marked.mark = marks_++;
    return marked.mark;
  }

  Plan& plan_;
  Compiler& compiler_;
  std::map<const Subschema*, SlotIndex> slots_;  ///< `no_slot` while one is being unfolded
  std::size_t depth_ = 0;
  Mark marks_ = 0;
};

}  // namespace

void unfold(Plan& plan, Compiler& compiler) {
  if (plan.type == JsonType::Array) plan.item_steps.resize(1);
  Unfolding(plan, compiler).run();
}

}  // namespace yamlx::json_schema
