// A failure is followed along the arcs whose values fail, depth first, to the nodes that are wrong in
// themselves. Of alternatives, only the closest is followed. A shape that has failed for a node is explained
// once, so cycles end.

#include "validators/shex/check/explainer.hpp"

#include <fmt/format.h>

#include "validators/graph/witnesses.hpp"
#include "validators/shex/codes.hpp"
#include "validators/shex/match/counting.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {

void Explainer::explain(const Focus& focus, const Expression& expression, std::vector<Note> notes) {
  next_notes_ = std::move(notes);
  focus_position_ = focus.position;
  has_reported_ = false;
  parts_.diagnosis.set_effect({});
  std::set<const Expression*> seen;
  explain_value({focus.node}, expression, seen);
  while (tasks_.size() > 0) {
    const auto task = tasks_.load<Task>(tasks_.size() - sizeof(Task));
    tasks_.truncate(tasks_.size() - sizeof(Task));
    const Expression& shape = parts_.schema.expressions[task.shape];
    exists(task.next_arc) ? explain_next_arc(task, shape) : explain_shape(task, shape);
  }
  if (has_reported_) return;
  report(codes::nonconformant, site_of({focus.node}),
         fmt::format("{} does not conform to {}, for a cause that has been reported", name_of(focus.node),
                     wording_.owner(expression)),
         {});
}

void Explainer::explain_value(const Subject& subject, const Expression& expression,
                              std::set<const Expression*>& seen) {
  if (!seen.insert(&expression).second) return;
  const Position position = position_of(exists(subject.arc) ? subject.arc : site_of(subject));
  const Focus focus{subject.node, position};
  const Note rule = rule_in(expression, expression.position);
  std::string scratch;
  const RdfNode term = parts_.graph.term_of(subject.node, scratch);
  if (expression.check) {
    if (!parts_.findings.shows_errors())
      return report_value(subject, "", rule);  // a set of values takes long to spell out
    return report_value(
        subject,
        wording_.expectation(*expression.source->constraint,
                             *expression.check->check(term, position, parts_.typing.patterns())),
        rule);
  }
  if (expression.kind == Expression::Kind::Shape) {
    if (term.kind == NodeKind::Literal && !parts_.schema.has_inverse)
      return report_value(subject, "a node of " + wording_.owner(expression), rule);
    return tasks_.append(bytes_of(Task{subject, expression.number}));
  }
  if (expression.kind == Expression::Kind::And) {
    for (const Expression* const operand : expression.operands) {
      if (!parts_.typing.satisfies(focus, *operand)) explain_value(subject, *operand, seen);
    }
    return;
  }
  const Expression* const closest = expression.kind == Expression::Kind::Not
                                        ? nullptr
                                        : parts_.diagnosis.closest(focus, expression.operands);
  closest != nullptr ? explain_value(subject, *closest, seen)
                     : report_value(subject, wording_.expression(expression), rule);
}

void Explainer::explain_shape(const Task& task, const Expression& shape) {
  const Handle<Verdict> handle = parts_.typing.verdict_of(task.subject.node, shape);
  Verdict verdict = parts_.graph.get(handle);
  if (std::exchange(verdict.is_explained, true)) return;
  parts_.graph.set(handle, verdict);
  const Position position = position_of(site_of(task.subject));
  const Diagnosis::Survey survey = parts_.diagnosis.survey({task.subject.node, position}, shape);
  for (const Mismatch& mismatch : survey.mismatches) {
    if (mismatch.divided != nullptr) {
      next_notes_.push_back(
          {mismatch.divided->position,
           printable(fmt::format("the triples cannot be divided so that {} and all that it extends hold; "
                                 "this is the closest way",
                                 wording_.owner(*mismatch.divided)))});
    }
    report_mismatch(task.subject, mismatch);
  }
  if (survey.bad_arcs > 0)
    explain_next_arc({task.subject, task.shape, parts_.graph.distinct_arcs(task.subject.node)}, shape);
}

void Explainer::explain_next_arc(const Task& task, const Expression& shape) {
  std::vector<Slot> slots;
  parts_.diagnosis.set_effect(parts_.graph.get(parts_.typing.verdict_of(task.subject.node, shape)));
  parts_.graph.for_each_arc(task.next_arc, [&](Handle<Arc> handle, const Arc& arc) {
    const Fate fate = parts_.typing.classify(shape, task.subject.node, arc, slots);
    if (fate == Fate::Unexpected) {
      const std::string predicate = wording_.predicate(parts_.graph.predicate_of(handle));
      SpellingGuess guess(predicate);
      if (parts_.findings.shows_errors()) {
        for (const Constraint* const known : shape.shape->constraints)
          guess.consider(wording_.predicate(known->source->predicate));
      }
      report(codes::closed_shape, handle,
             fmt::format("expected no {} on {}, since {} is closed{}", predicate, name_of(task.subject.node),
                         wording_.owner(shape), guess.hint()),
             rule_in(shape, shape.position));
    }
    if (fate != Fate::BadValue) return true;
    if (exists(arc.next)) tasks_.append(bytes_of(Task{task.subject, task.shape, arc.next}));
    explain_bad_value({arc.other, task.subject.node, handle}, shape);
    return false;
  });
}

void Explainer::explain_bad_value(const Subject& value, const Expression& shape) {
  const Arc arc = parts_.graph.get(value.arc);
  const Focus focus{value.node, arc.position};
  std::vector<const Expression*> alternatives;
  for (const Slot slot : shape.shape->use_of(arc.predicate)->forward) {
    const Constraint& constraint = *shape.shape->constraints[slot];
    if (constraint.value == nullptr || parts_.typing.satisfies(focus, *constraint.value)) {
      return report(codes::semantic_action, value.arc,
                    fmt::format("a semantic action refuses {} for {} of {}", name_of(value.node),
                                wording_.predicate(constraint.source->predicate), name_of(value.holder)),
                    rule_in(shape, constraint.source->actions.front().position));
    }
    if (std::ranges::count(alternatives, constraint.value) == 0) alternatives.push_back(constraint.value);
  }
  std::set<const Expression*> seen;
  if (const Expression* const closest = parts_.diagnosis.closest(focus, alternatives))
    return explain_value(value, *closest, seen);
  std::vector<std::string> texts;
  texts.reserve(alternatives.size());
  for (const Expression* const alternative : alternatives) texts.push_back(wording_.expression(*alternative));
  report_value(value, "one of " + listed(std::vector<std::string_view>(texts.begin(), texts.end())),
               rule_in(shape, shape.position));
}

void Explainer::report_mismatch(const Subject& subject, const Mismatch& mismatch) {
  const Expression& expression = *mismatch.expression;
  const std::string name = name_of(subject.node);
  switch (mismatch.kind) {
    case Mismatch::Kind::Counts: return report_counts(subject, mismatch);
    case Mismatch::Kind::Expression:
      return report_value(subject, wording_.expression(expression), rule_in(expression, expression.position));
    case Mismatch::Kind::Action:
      return report(codes::semantic_action, site_of(subject), "a semantic action refuses " + name,
                    rule_in(expression, mismatch.action->position));
  }
}

void Explainer::report_counts(const Subject& subject, const Mismatch& mismatch) {
  const Component& component = *mismatch.component;
  const Shape& shape = *mismatch.expression->shape;
  const std::string name = name_of(subject.node);
  const std::vector<Interval> counts = possible_counts(component, mismatch.bag);
  bool has_culprit = false;
  for (const Part& part : component.conjuncts.operands) {
    const Interval found = counts[part.first_slot - component.conjuncts.first_slot];
    const bool has_too_many = found.min > part.cardinality.max;
    if (part.constraint == nullptr || (!has_too_many && found.max >= part.cardinality.min)) continue;
    const PredicateUse& use = *shape.use_of(part.constraint->predicate);
    const bool is_repeated = use.forward.size() > 1 || use.is_extra || part.source->is_inverse;
    const Handle<Arc> surplus =
        has_too_many && !is_repeated ? surplus_arc(subject.node, part) : Handle<Arc>{};
    report(codes::cardinality, exists(surplus) ? surplus : site_of(subject),
           fmt::format("expected {} on {}, found {}", wording_.count_of(part, is_repeated), name,
                       has_too_many ? found.min : found.max),
           rule_in(*mismatch.expression, part.source->position));
    has_culprit = true;
  }
  if (has_culprit) return;
  report(codes::cardinality, site_of(subject),
         fmt::format("expected {} on {}, found {}", wording_.conjuncts(component), name,
                     wording_.contents(shape, component, mismatch.bag)),
         rule_in(*mismatch.expression, component.conjuncts.operands.front().source->position));
}

void Explainer::report_value(const Subject& subject, const std::string& expected, const Note& rule) {
  const bool is_focus = !exists(subject.arc);
  const std::string role =
      is_focus ? "as the focus node"
               : fmt::format("for {} of {}", wording_.predicate(parts_.graph.predicate_of(subject.arc)),
                             name_of(subject.holder));
  report(codes::node_constraint, is_focus ? site_of(subject) : subject.arc,
         fmt::format("expected {} {}, found {}", expected, role, name_of(subject.node)), rule);
}

void Explainer::report(Code code, Handle<Arc> site, std::string message, const Note& rule) {
  Diagnostic finding{code, position_of(site), std::move(message), parts_.graph.path_of(site, parts_.mapping)};
  if (!rule.message.empty()) finding.notes.push_back(rule);
  if (exists(site)) graph::add_note_on_witness(finding, parts_.graph.get(site).count);
  std::ranges::move(std::exchange(next_notes_, {}), std::back_inserter(finding.notes));
  has_reported_ = true;
  parts_.findings.report(finding);
}

Note Explainer::rule_in(const Expression& expression, const Position& position) const {
  return {position, "required here, in " + printable(wording_.owner(expression))};
}

/// The first arc that is one too many for a constraint whose predicate the shape has once.
Handle<Arc> Explainer::surplus_arc(Handle<Node> node, const Part& constraint) {
  Handle<Arc> surplus;
  std::uint64_t count = 0;
  parts_.graph.for_each_arc(parts_.graph.distinct_arcs(node), [&](Handle<Arc> handle, const Arc& arc) {
    if (arc.predicate == constraint.constraint->predicate && arc.direction != Direction::In)
      count += arc.count;
    if (count > constraint.cardinality.max) surplus = handle;
    return !exists(surplus);
  });
  return surplus;
}

Handle<Arc> Explainer::site_of(const Subject& subject) const {
  const Handle<Arc> site = parts_.graph.get(subject.node).site;
  return exists(site) ? site : subject.arc;
}

Position Explainer::position_of(Handle<Arc> site) const {
  return exists(site) ? parts_.graph.get(site).position : focus_position_;
}

std::string Explainer::name_of(Handle<Node> node) const {
  std::string scratch;
  return wording_.node(parts_.graph.term_of(node, scratch));
}

}  // namespace yamlx::shex
