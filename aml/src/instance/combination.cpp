#include "instance/combination.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "dialect/registry.hpp"
#include "instance/mapping_choice.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::aml {

ChosenMapping Combination::choose(const NodeMapping& range, const Question& question) {
  if (question.property.is_link) return {&range};
  if (!question.node.is_complete()) return {};
  Components components;
  collect(range, question, true, components);
  const NodeMapping* combined = nullptr;
  if (!components.failure) {
    combined =
        components.mappings.empty() ? &range : &dialects_.registry().combination(range, components.mappings);
    check_overridden(*combined, question, components);
  }
  if (components.failure) return {.failure = std::make_unique<Diagnostic>(*components.failure)};
  return {combined};
}

// A key that several components have is read by one of them, but must satisfy all.
void Combination::check_overridden(const NodeMapping& combined, const Question& question,
                                   Components& components) {
  const auto is_overridden = [&combined](const PropertyMapping& property) {
    const PropertyMapping* const read = combined.find(property.name);
    return read != nullptr && read->position != property.position;
  };
  for (const NodeMapping* const component : components.mappings) {
    if (std::ranges::none_of(component->properties, is_overridden)) continue;
    if (trials_.run(*component, question, Trials::Detail::Counts).violations == 0) continue;
    components.failure = {codes::no_member, question.node.position()};
    if (!trials_.wants_messages()) return;
    trials_.run(*component, question, Trials::Detail::FirstViolation);
    components.failure = trials_.first_violation();
    return;
  }
}

// `has_all_keys`: nothing beside this mapping gives the node keys.
void Combination::collect(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                          Components& components) {
  if (mapping.is_union() || !mapping.combines()) {
    const ChosenMapping result = choice_.choose(mapping, question);
    if (result.failure && !components.failure) components.failure = *result.failure;
    if (result.mapping != nullptr) components.mappings.push_back(result.mapping);
    return;
  }
  choice_.descend(question);
  const std::size_t sources = mapping.all_of.size() + (mapping.one_of.empty() ? 0 : 1) +
                              (mapping.conditional ? 1 : 0) + (mapping.properties.empty() ? 0 : 1);
  has_all_keys = has_all_keys && sources == 1;
  if (!mapping.properties.empty()) components.mappings.push_back(&mapping);
  for (const NodeMapping* const part : mapping.all_of) collect(*part, question, has_all_keys, components);
  if (!mapping.one_of.empty()) collect_one_of(mapping, question, has_all_keys, components);
  if (mapping.conditional) {
    Components of_condition;
    const bool is_met = judge(*mapping.conditional->condition, question, false, of_condition).violations == 0;
    const NodeMapping* const branch = is_met ? mapping.conditional->then : mapping.conditional->otherwise;
    if (branch != nullptr) collect(*branch, question, has_all_keys, components);
  }
  choice_.ascend();
}

// The first member that is satisfied wins, unless it would leave keys unknown and a later one would not.
void Combination::collect_one_of(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                                 Components& components) {
  const auto rank = [has_all_keys](const Verdict& verdict) {
    const std::uint64_t unknown_keys = has_all_keys ? verdict.unknown_keys : 0;
    return std::pair(verdict.violations + unknown_keys, unknown_keys);
  };
  const NodeMapping* best = nullptr;
  Verdict best_verdict;
  Components of_best;
  for (const NodeMapping* const member : mapping.one_of) {
    Components of_member;
    const Verdict verdict = judge(*member, question, has_all_keys, of_member);
    if (best != nullptr && rank(best_verdict) <= rank(verdict)) continue;
    best = member;
    best_verdict = verdict;
    of_best = std::move(of_member);
    if (rank(verdict).first == 0) break;
  }
  components.mappings.insert(components.mappings.end(), of_best.mappings.begin(), of_best.mappings.end());
  if (best == nullptr || best_verdict.violations == 0 || components.failure) return;

  components.failure = {codes::no_member, question.node.position()};
  if (!trials_.wants_messages()) return;
  Components explained;
  judge(*best, question, has_all_keys, explained, Trials::Detail::FirstViolation);
  if (explained.failure) components.failure = explained.failure;
  if (explained.failure && explained.failure->code == codes::no_member) return;  // a nested node has said why
  components.failure->code = codes::no_member;
  components.failure->message =
      fmt::format("this satisfies no member of {}; for the closest, {}: {}", printable(mapping.name),
                  printable(best->name), components.failure->message);
}

Verdict Combination::judge(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                           Components& components, Trials::Detail detail) {
  collect(mapping, question, has_all_keys, components);
  if (components.failure) return {.violations = 1};
  if (components.mappings.empty()) return {};
  const NodeMapping& combined = dialects_.registry().combination(mapping, components.mappings);
  check_overridden(combined, question, components);
  if (components.failure) return {.violations = 1};
  const Verdict verdict = trials_.run(combined, question, detail);
  if (detail == Trials::Detail::FirstViolation) components.failure = trials_.first_violation();
  return verdict;
}

}  // namespace yamlx::aml
