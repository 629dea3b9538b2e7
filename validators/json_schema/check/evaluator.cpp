// Nearly all values are valid, and have a simple plan. They take the short ways through this file, and never
// reach the `Judge`.
#include "validators/json_schema/check/evaluator.hpp"

#include "validators/json_schema/check/assertions.hpp"
#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {

Evaluator::Evaluator(Compiler& compiler)
    : compiler_(compiler),
      matcher_(compiler.context().limits()),
      planner_(std::make_unique<Planner>(compiler, matcher_)),
      judge_(compiler, matcher_, [this] { return path(); }) {}

void Evaluator::begin(Task task, DiagnosticSink& findings) {
  if (!walker_.is_at_root()) frames_.clear();
  walker_.abandon();
  default_depth_ = 0;
  task_ = std::move(task);
  judge_.reporter().send_to(findings);
}

void Evaluator::write(std::span<const Event> events) {
  walker_.walk(events, *this);
}

void Evaluator::take_root(const Event& root) {
  judge_.log().truncate(0);
  if (planner_->is_full()) renew_planner();
  take_node(planner_->root_step(*task_.schema), root, nullptr);
}

// A key counts as it is written, whatever its type.
[[gnu::always_inline]] inline void Evaluator::take_key(const Event& key) {
  Frame& frame = *walker_.top().frame;
  Member* const member = *frame.guess;
  const bool is_usual = member != nullptr && member->name == key.text && key.kind == EventKind::Scalar;
  if (!is_usual) return take_unusual_key(frame, key);
  frame.guess = &member->successor;
  frame.mark = member->mark;
  frame.step = member->step;
  walker_.name_value(member->name);
  if (frame.needs_digest || !frame.list_keys.empty()) [[unlikely]] {
    note_key_for_digests(frame, key);
  }
}

void Evaluator::take_unusual_key(Frame& frame, const Event& key) {
  frame.step = nullptr;
  if (key.kind != EventKind::Scalar) {
    return judge_.reporter().findings().report(
        {codes::not_json, key.position, "expected a scalar as a key, found " + describe(key), path()});
  }
  if (planner_->is_full()) renew_planner();
  Plan& plan = *frame.plan;
  const auto found = plan.members.find(key.text);
  Member* const member = found != plan.members.end() ? &found->second : nullptr;
  frame.mark = member != nullptr ? member->mark : no_mark;
  constexpr std::size_t longest_key_in_path = 1024;
  if (member == nullptr)
    frame.other_key = key.text.size() <= longest_key_in_path ? key.text : abridged(key.text);
  walker_.name_value(member != nullptr ? member->name : frame.other_key);
  note_key_for_digests(frame, key);
  const bool is_schema_key = key.text == "$schema";
  if (is_schema_key && task_.exempts_schema_key && walker_.levels().size() == 1) {
    frame.step = &planner_->exempt_step(plan, key);
    return;
  }
  frame.step = member != nullptr ? &planner_->member_step(plan, *member, key.position)
                                 : &planner_->other_step(plan, key);
  if (frame.step->refuses_key || plan.key_step != nullptr) return judge_key(frame, key);
  // Only a key that needs no more than `take_key` does is ever guessed.
  if (member == nullptr || is_schema_key) return;
  *frame.guess = member;
  frame.guess = &member->successor;
}

void Evaluator::judge_key(Frame& frame, Event key) {
  key.type = ScalarType::String;
  key.style = Style::Plain;
  const std::uint64_t log_size = judge_.log().size();
  if (frame.step->refuses_key && !judge_.refuse_key(*frame.step, key, as_parent(frame)))
    judge_.log().truncate(log_size);
  Step* const step = frame.plan->key_step;
  if (step == nullptr) return;
  const Plan& plan = planner_->plan_for(*step, JsonType::String);
  if (!step->is_plain || !passes_simply(plan, key)) judge_scalar(*step, plan, key, &frame);
}

void Evaluator::note_key_for_digests(Frame& frame, const Event& key) {
  frame.is_at_list_key = std::ranges::count(frame.list_keys, key.text, &TreeNode::text) > 0;
  frame.needs_child_digest = frame.needs_digest || frame.is_at_list_key;
  if (frame.needs_child_digest) frame.key_digest = Digest::of_string(key.text);
}

[[gnu::always_inline]] inline void Evaluator::take_value(const Event& value) {
  Frame& frame = *walker_.top().frame;
  if (frame.step == nullptr || (value.type == ScalarType::Null && frame.step->drops_null)) return;
  frame.marks.set(frame.mark);
  ++frame.children;
  take_node(*frame.step, value, &frame);
}

[[gnu::always_inline]] inline void Evaluator::take_item(const Event& item) {
  Frame& frame = *walker_.top().frame;
  if (planner_->is_full()) renew_planner();
  frame.step = &planner_->item_step(*frame.plan, frame.children++);
  take_node(*frame.step, item, &frame);
}

[[gnu::always_inline]] inline void Evaluator::take_node(Step& step, const Event& head, Frame* parent) {
  Plan& plan = planner_->plan_for(step, type_of(head));
  const bool needs_digest = parent != nullptr && parent->needs_child_digest;
  if (head.kind != EventKind::Scalar) {
    if (!plan.slots.empty() || !step.is_plain || needs_digest) enter(plan, head, parent);
    return;
  }
  if (!step.is_plain || !passes_simply(plan, head)) judge_scalar(step, plan, head, parent);
  if (!needs_digest) return;
  const Digest digest = Digest::of_scalar(head);
  take_digest(*parent, head, digest, digest);
}

[[gnu::always_inline]] inline bool Evaluator::passes_simply(const Plan& plan, const Event& scalar) {
  if (!plan.is_simple) return false;
  for (const Subschema* const schema : plan.asserting) {
    if (!violations_by(scalar, *schema, matcher_).empty()) return false;
  }
  return true;
}

void Evaluator::judge_scalar(const Step& step, const Plan& plan, const Event& scalar, Frame* parent) {
  const std::uint64_t log_size = judge_.log().size();
  warn_of_cel_rules(plan, scalar.position);
  of_scalar_.reset(plan);
  judge_.conclude(plan, {scalar}, of_scalar_);
  if (parent == nullptr || !judge_.pass_up(step, plan, of_scalar_, scalar, as_parent(*parent)))
    judge_.log().truncate(log_size);
}

void Evaluator::enter(Plan& plan, const Event& start, const Frame* parent) {
  const std::size_t depth = walker_.levels().size();
  Frame& frame = depth < frames_.size() ? *frames_[depth] : *frames_.emplace_back(std::make_unique<Frame>());
  frame.plan = &plan;
  frame.step = nullptr;
  frame.guess = &plan.first_member;
  frame.marks.clear();
  frame.children = 0;
  frame.log_size = judge_.log().size();
  frame.has_outcomes = false;
  frame.list_keys = parent != nullptr ? parent->plan->list_keys : std::span<const TreeNode>();
  frame.needs_digest = plan.needs_digest || (parent != nullptr && parent->needs_child_digest &&
                                             (frame.list_keys.empty() || parent->needs_digest));
  frame.needs_child_digest = frame.needs_digest || !plan.unique_slots.empty();
  frame.is_at_list_key = false;
  frame.digest = frame.list_key_digest = {};
  warn_of_cel_rules(plan, start.position);
  walker_.enter(start, &frame);
}

[[gnu::always_inline]] inline void Evaluator::complete() {
  if (!walker_.top().frame->plan->defaults.empty()) add_defaults();
}

// Kubernetes applies defaults before it validates, so they are checked as if they had been written here.
void Evaluator::add_defaults() {
  Frame& frame = *walker_.top().frame;
  const Position position = walker_.top().position;
  const auto take = [&](Event event) {
    event.position = position;
    write({&event, 1});
  };
  compiler_.context().limits().check_recursion(++default_depth_, position, "defaults");
  for (std::size_t index = 0; index < frame.plan->defaults.size(); ++index) {  // the plan may be renewed
    const auto [member, value] = frame.plan->defaults[index];
    if (frame.marks.has(member->mark)) continue;
    take({.text = member->name, .type = ScalarType::String});
    replay(*value, take);
  }
  --default_depth_;
}

void Evaluator::close(const Walker::Level& level) {
  Frame& frame = *level.frame;
  Frame* const parent = walker_.is_at_root() ? nullptr : walker_.top().frame;
  const Plan& plan = *frame.plan;
  if (!plan.unique_slots.empty()) frame.seen_items.clear();
  const bool passes = plan.is_simple && !frame.has_outcomes && frame.marks.has_all_of(plan.required);
  if (passes && (parent == nullptr || (parent->step->is_plain && !parent->needs_child_digest))) return;
  const Event head{.position = level.position,
                   .kind = level.is_mapping ? EventKind::MappingStart : EventKind::SequenceStart};
  judge_collection(frame, head, parent);
}

void Evaluator::judge_collection(Frame& frame, const Event& head, Frame* parent) {
  const Digest digest =
      frame.needs_digest ? frame.digest.closed(head.kind == EventKind::MappingStart) : Digest();
  judge_.conclude(*frame.plan, {head, frame.children, &frame.marks, digest}, outcomes_of(frame));
  if (parent == nullptr) return;
  if (!judge_.pass_up(*parent->step, *frame.plan, frame.outcomes, head, as_parent(*parent)))
    judge_.log().truncate(frame.log_size);
  if (parent->needs_child_digest)
    take_digest(*parent, head, digest, frame.list_keys.empty() ? digest : frame.list_key_digest);
}

/// `distinction` is what must not be repeated, if the child is an item.
void Evaluator::take_digest(Frame& frame, const Event& head, const Digest& digest,
                            const Digest& distinction) {
  if (frame.plan->type == JsonType::Object) {
    frame.digest.add_entry(frame.key_digest, digest);
    if (frame.is_at_list_key) frame.list_key_digest.add_entry(frame.key_digest, digest);
    return;
  }
  if (frame.needs_digest) frame.digest.add_item(digest);
  if (frame.plan->unique_slots.empty()) return;
  const auto earlier =
      frame.seen_items.add(distinction, {frame.children - 1, head.position}, compiler_.context().budget());
  if (!earlier) return;
  const std::uint64_t log_size = judge_.log().size();
  if (!judge_.refuse_repeat(head, earlier->index, earlier->position, as_parent(frame)))
    judge_.log().truncate(log_size);
}

// The flag is set last, since a spare thread that throws at the warning leaves it to the main thread.
[[gnu::always_inline]] inline void Evaluator::warn_of_cel_rules(const Plan& plan, const Position& position) {
  if (plan.with_cel_rules == nullptr || has_warned_of_cel_) return;
  judge_.reporter().findings().report(
      {codes::not_checked,
       position,
       "the CEL rules of x-kubernetes-validations are not evaluated, here or elsewhere, so the server may "
       "refuse more",
       path(),
       {{plan.with_cel_rules->cel_rules->position, "the first such rules are here"}},
       Severity::Warning});
  has_warned_of_cel_ = true;
}

void Evaluator::renew_planner() {
  auto renewed = std::make_unique<Planner>(compiler_, matcher_);
  for (const Walker::Level& level : walker_.levels()) {
    Frame& frame = *level.frame;
    frame.plan = &renewed->adopt(*frame.plan);
    frame.guess = &frame.plan->first_member;
    if (frame.step != nullptr) frame.step = &renewed->adopt(*frame.step);
  }
  planner_ = std::move(renewed);
}

Outcomes& Evaluator::outcomes_of(Frame& frame) {
  if (!frame.has_outcomes) frame.outcomes.reset(*frame.plan);
  frame.has_outcomes = true;
  return frame.outcomes;
}

Parent Evaluator::as_parent(Frame& frame) {
  const Walker::Level& level = walker_.top();
  return {*frame.plan, outcomes_of(frame), {level.key, level.is_mapping ? PathStep::no_index : level.count}};
}

}  // namespace yamlx::json_schema
