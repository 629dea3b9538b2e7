#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "validators/json_schema/check/plan.hpp"
#include "validators/json_schema/schema/compiler.hpp"

namespace yamlx::json_schema {

/// Makes plans and steps, each when it is first needed, and owns them.
///
/// There could be exponentially many. So once it `is_full`, its user moves on to a new one, and takes along
/// only what the open collections need.
class Planner : Pinned {
 public:
  Planner(Compiler& compiler, PatternMatcher& matcher);

  Step& root_step(const Subschema& schema);

  Plan& plan_for(Step& step, JsonType type) {
    Plan*& plan = step.plans[static_cast<std::size_t>(type)];
    if (plan == nullptr) plan = &plan_of(step.seeds, type);
    return *plan;
  }

  Step& member_step(Plan& plan, Member& member, const Position& position) {
    if (member.step == nullptr)
      member.step = &make_entry_step(plan, member.name, position, Unlisted::Checked);
    return *member.step;
  }

  Step& item_step(Plan& plan, std::uint64_t index) {
    const std::size_t kind = std::min<std::uint64_t>(index, plan.item_steps.size() - 1);
    if (plan.item_steps[kind] == nullptr) plan.item_steps[kind] = &make_item_step(plan, kind);
    return *plan.item_steps[kind];
  }

  /// For a key that is no member of the plan.
  Step& other_step(Plan& plan, const Event& key);

  /// For the key that has chosen the schema, to which only the subschemas that list it apply.
  Step& exempt_step(Plan& plan, const Event& key);

  [[nodiscard]] bool is_full() const { return size_ > capacity_; }

  // The same as one of another planner, with the same slots and marks.
  Plan& adopt(const Plan& plan);
  Step& adopt(const Step& step);

 private:
  enum class Unlisted : std::uint8_t { Checked, Allowed };

  Plan& plan_of(const std::vector<Seed>& seeds, JsonType type);
  Step& make_entry_step(const Plan& plan, std::string_view key, const Position& position, Unlisted unlisted);
  Step& make_item_step(const Plan& plan, std::size_t index);
  Step* make_key_step(const Plan& plan);
  Step& keep(Step step);

  Compiler& compiler_;
  PatternMatcher& matcher_;
  std::map<std::pair<JsonType, std::vector<Seed>>, std::unique_ptr<Plan>> plans_;
  std::deque<Step> steps_;
  std::map<const Subschema*, Step*> root_steps_;
  std::vector<bool> matches_;
  std::uint64_t size_ = 0;  ///< roughly, in bytes
  std::uint64_t capacity_;
};

}  // namespace yamlx::json_schema
