// A union without a discriminator is decided by keys alone: the member must know every key of the node, and
// the node must have all that the member needs. A node that is still arriving is decided as soon as one
// member is left. If none fits, the finding is about the member that the author most likely meant.

#include "instance/mapping_choice.hpp"

#include <fmt/core.h>

#include "dialect/loader.hpp"
#include "instance/keys.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

ChosenMapping fail(Code code, const Position& position, std::string message, std::string_view key = {}) {
  ChosenMapping result{.failure =
                           std::make_unique<Diagnostic>(Diagnostic{code, position, std::move(message)})};
  if (!key.empty()) append_path(result.failure->path, key);
  return result;
}

/// How a node's keys suit one member of a union. Its values do not matter, unless they are null.
class Fit {
 public:
  Fit(const NodeMapping& member, const NodeMapping& range, const Question& question)
      : member_(member), range_(range), question_(question) {
    if (question.entry_key != nullptr) key_mapped_ = question.property.nesting->key.find_in(member);
  }

  /// Whether it knows every key so far.
  [[nodiscard]] bool is_possible() const { return count(Stop::AtUnknown).unknown == 0; }

  [[nodiscard]] bool is_exact() const {
    const Counts counts = count(Stop::AtUnknown);
    return counts.unknown == 0 && counts.needed_and_present >= count_needed();
  }

  /// How many keys are unknown or missing, and how many are more than misspelt. Smaller is closer.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> distance() const {
    const Counts counts = count(Stop::AtEnd);
    const std::uint64_t missing = count_needed() - std::min(count_needed(), counts.needed_and_present);
    // A misspelt key is one mistake, although it makes a key unknown and another missing.
    return {counts.unknown + missing - std::min(missing, counts.misspelt), counts.unknown - counts.misspelt};
  }

  /// The first reason why it does not fit.
  [[nodiscard]] ChosenMapping complaint() const {
    const std::string lead = fmt::format("this fits no member of {}; the closest is {}, which",
                                         printable(range_.name), printable(member_.name));
    ChosenMapping result;
    question_.node.for_each_entry([&](const Event& key, const Event& /*value*/) {
      if (find(key, 0) != nullptr || is_ignored(key)) return true;
      result = fail(
          codes::no_member, key.position,
          fmt::format("{} has no key {}{}", lead, in_quotes(key.text), likely_property(key.text, member_)),
          key.text);
      return false;
    });
    std::string text;
    for (const PropertyMapping& property : member_.properties) {
      if (result.failure || !is_needed(property)) continue;
      if (const std::optional<Event> value = question_.node.find(property.name, text);
          !value || value->type == ScalarType::Null) {
        result = fail(codes::no_member, question_.node.position(),
                      fmt::format("{} needs the key {}", lead, in_quotes(property.name)));
      }
    }
    return result;
  }

 private:
  enum class Stop : std::uint8_t { AtUnknown, AtEnd };

  struct Counts {
    std::uint64_t unknown = 0;
    std::uint64_t misspelt = 0;  ///< among the first few of those
    std::uint64_t needed_and_present = 0;
  };

  [[nodiscard]] Counts count(Stop stop) const {
    Counts counts;
    std::uint32_t likely_slot = 0;
    question_.node.for_each_entry([&](const Event& key, const Event& value) {
      if (const PropertyMapping* const property = find(key, likely_slot)) {
        likely_slot = member_.slot_of(*property) + 1;
        if (is_needed(*property) && value.type != ScalarType::Null) ++counts.needed_and_present;
      } else if (!is_ignored(key)) {
        constexpr std::uint64_t max_guessed = 8;
        if (++counts.unknown <= max_guessed && stop == Stop::AtEnd &&
            !likely_property(key.text, member_).empty())
          ++counts.misspelt;
      }
      return counts.unknown == 0 || stop == Stop::AtEnd;
    });
    return counts;
  }

  [[nodiscard]] std::uint64_t count_needed() const {
    return static_cast<std::uint64_t>(std::ranges::count_if(
        member_.properties, [this](const PropertyMapping& property) { return is_needed(property); }));
  }

  [[nodiscard]] bool is_variable(const PropertyMapping& property) const {
    return property.identifies && member_.id_template;
  }

  [[nodiscard]] const PropertyMapping* find(const Event& key, std::uint32_t likely_slot) const {
    const PropertyMapping* const property =
        key.kind == EventKind::Scalar ? member_.find(key.text, likely_slot) : nullptr;
    return property != nullptr && (!question_.property.is_link || is_variable(*property)) ? property
                                                                                          : nullptr;
  }

  [[nodiscard]] bool is_needed(const PropertyMapping& property) const {
    return &property != key_mapped_ &&
           (question_.property.is_link ? is_variable(property) : property.mandatory);
  }

  [[nodiscard]] bool is_ignored(const Event& key) const {
    return member_.additional_properties || is_exempt(key.text) ||
           is_discriminator(key.text, &range_, member_);
  }

  const NodeMapping& member_;
  const NodeMapping& range_;
  const Question& question_;
  const PropertyMapping* key_mapped_ = nullptr;
};

std::string listed_values(const Discriminator& discriminator) {
  std::vector<std::string_view> values;
  for (const auto& [value, member] : discriminator.members) values.emplace_back(value);
  return "one of " + listed(values);
}

}  // namespace

ChosenMapping MappingChoice::choose(const NodeMapping& range, const Question& question) {
  if (!range.needs_choice) return {&range};
  descend(question);
  ChosenMapping result;
  if (range.is_any_node) {
    result = by_dialect_directive(question);
  } else if (!range.is_union()) {
    result = combination_.choose(range, question);
  } else {
    result = range.discriminator ? by_discriminator(range, question) : by_inference(range, question);
    result.union_mapping = &range;
  }
  ascend();
  return result;
}

ChosenMapping MappingChoice::by_dialect_directive(const Question& question) {
  std::string text;
  const std::optional<Event> link = question.node.find("$dialect", text);
  if (!link && !question.node.is_complete()) return {};
  if (!link && question.property.is_link)
    return {.mapping = question.property.node_range, .is_arbitrary = true};
  constexpr std::string_view expected =
      R"(a link to a node mapping, such as "dialect.yaml#/declarations/Name")";
  if (!link) {
    return fail(codes::missing_key, question.node.position(),
                fmt::format(R"(any node may stand here, so it needs the key "$dialect" with {})", expected));
  }
  const std::string_view fragment = IriParts(link->text).fragment;
  if (fragment.empty()) {
    return fail(codes::wrong_type, link->position,
                fmt::format("expected {}, found {}", expected, describe(*link)), "$dialect");
  }
  const Unit& unit = dialects_.loader().load_linked(link->text, question.document.iri, link->position);
  if (const NodeMapping* const mapping = unit.node_mapping_at(fragment)) return choose(*mapping, question);
  SpellingGuess guess(fragment);
  for (const auto& known : unit.node_mappings) guess.consider("#/declarations/" + known.first);
  return fail(codes::unknown_mapping, link->position,
              "that dialect has no node mapping at " + in_quotes(fragment) + guess.hint(), "$dialect");
}

ChosenMapping MappingChoice::by_discriminator(const NodeMapping& range, const Question& question) {
  const Discriminator& discriminator = *range.discriminator;
  std::string text;
  const std::optional<Event> value = question.node.find(discriminator.name, text);
  if (!value && !question.node.is_complete()) return {};
  if (!value && question.property.is_link && question.node.find("$id", text))
    return {.mapping = &range, .is_arbitrary = true};
  if (!value || value->type == ScalarType::Null) {
    return fail(codes::missing_key, question.node.position(),
                fmt::format("expected {} for the discriminator {}, found none", listed_values(discriminator),
                            in_quotes(discriminator.name)));
  }
  const auto member = discriminator.members.find(value->text);
  if (member != discriminator.members.end() && value->kind == EventKind::Scalar)
    return choose(*member->second, question);
  if (!findings_.shows_errors()) return fail(codes::no_member, value->position, "", discriminator.name);
  SpellingGuess guess(value->text);
  for (const auto& known : discriminator.members) guess.consider(known.first);
  return fail(
      codes::no_member, value->position,
      fmt::format("expected {}, found {}{}", listed_values(discriminator), describe(*value), guess.hint()),
      discriminator.name);
}

ChosenMapping MappingChoice::by_inference(const NodeMapping& range, const Question& question) {
  const bool is_complete = question.node.is_complete();
  if (std::string text; question.property.is_link && (!is_complete || question.node.find("$id", text))) {
    return {.mapping = is_complete ? &range : nullptr, .is_arbitrary = true};
  }
  const NodeMapping* fitting = nullptr;
  const NodeMapping* also_fitting = nullptr;
  const bool is_known =
      for_each_candidate(range, question, [&](const NodeMapping& /*member*/, const ChosenMapping& result) {
        if (result.mapping == nullptr || result.mapping == fitting) return;
        const Fit fit(*result.mapping, range, question);
        if (is_complete ? fit.is_exact() : fit.is_possible())
          (fitting == nullptr ? fitting : also_fitting) = result.mapping;
      });
  if (is_known && fitting != nullptr && also_fitting == nullptr) return {fitting};
  if (!is_complete) return {};
  if (fitting != nullptr) {
    return fail(codes::several_members, question.node.position(),
                fmt::format("this fits both {} and {}; it needs a key that only one of them has",
                            printable(fitting->name), printable(also_fitting->name)));
  }
  // Among plain members, the closest decides only the wording.
  if (!findings_.shows_errors() && std::ranges::none_of(range.members, &NodeMapping::needs_choice))
    return fail(codes::no_member, question.node.position(), "");
  return blame_closest(range, question);
}

// A member that makes a choice of its own may have failed at that, and is then as close as its closest leaf.
ChosenMapping MappingChoice::blame_closest(const NodeMapping& range, const Question& question) {
  std::optional<std::pair<std::uint64_t, std::uint64_t>> least;
  ChosenMapping blame;
  for_each_candidate(range, question, [&](const NodeMapping& member, const ChosenMapping& result) {
    std::string text;
    const bool is_named =
        result.failure && member.discriminator && question.node.find(member.discriminator->name, text);
    for (const NodeMapping* const leaf :
         result.failure ? member.leaves() : NodeMapping::List{result.mapping}) {
      const Fit fit(*leaf, range, question);
      const auto distance = is_named ? decltype(fit.distance())() : fit.distance();
      if (least && *least <= distance) continue;
      least = distance;
      blame = result.failure ? ChosenMapping{.failure = std::make_unique<Diagnostic>(*result.failure)}
                             : fit.complaint();
    }
  });
  return blame;
}

bool MappingChoice::for_each_candidate(const NodeMapping& range, const Question& question,
                                       VisitCandidate visit) {
  descend(question);
  const bool is_known = std::ranges::all_of(range.members, [&](const NodeMapping* member) {
    if (member->is_union() && !member->discriminator) return for_each_candidate(*member, question, visit);
    const ChosenMapping result = choose(*member, question);
    if (!result.is_open()) visit(*member, result);
    return !result.is_open();
  });
  ascend();
  return is_known;
}

}  // namespace yamlx::aml
