#include "dialect/unit.hpp"

#include <fmt/core.h>

#include "literal_range.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

/// The entry whose key, and a dot, start the name. A key may have dots itself, so the longest wins.
template <typename Value>
const std::pair<const std::string, Value>* find_alias(const Unit::ByName<Value>& aliases,
                                                      std::string_view name) {
  for (std::size_t dot = name.rfind('.'); dot != std::string_view::npos && dot > 0;
       dot = name.rfind('.', dot - 1)) {
    if (const auto found = aliases.find(name.substr(0, dot)); found != aliases.end()) return &*found;
  }
  return nullptr;
}

}  // namespace

Unit::FoundTerm Unit::find_term(std::string_view name, TermKind term_kind) const {
  if (const auto* const external = find_alias(externals, name)) {
    return {std::string(external->second).append(name.substr(external->first.size() + 1)), ""};
  }
  if (const auto* const used = find_alias(uses, name)) {
    const Unit& vocabulary = *used->second;
    const std::string_view local_name = name.substr(used->first.size() + 1);
    const auto& defined = term_kind == TermKind::Class ? vocabulary.class_terms : vocabulary.property_terms;
    if (defined.contains(local_name)) return {std::string(vocabulary.base).append(local_name), ""};
    if (vocabulary.kind == Kind::Unreadable) return {"unreadable:" + std::string(name), ""};
    SpellingGuess guess(local_name);
    for (const std::string& known : defined) guess.consider(known);
    return {"", fmt::format("{} defines no {} term {}{}", in_quotes(used->first),
                            term_kind == TermKind::Class ? "class" : "property", in_quotes(local_name),
                            guess.hint())};
  }
  if (name.find("://") != std::string_view::npos) return {std::string(name), ""};
  SpellingGuess guess(name.substr(0, name.find('.')));
  for (const auto& known : externals) guess.consider(known.first);
  for (const auto& known : uses) guess.consider(known.first);
  return {"", fmt::format(
                  R"(expected a term like "alias.name" with an alias from "external" or "uses", found {}{})",
                  in_quotes(name), guess.hint())};
}

const NodeMapping* Unit::find_node_mapping(const TreeNode& name, Problems& problems,
                                           const std::optional<SpellingGuess>& also_literal_ranges) const {
  if (const auto found = node_mappings.find(name.text); found != node_mappings.end()) return found->second;
  SpellingGuess guess = also_literal_ranges.value_or(SpellingGuess(name.text));
  for (const auto& known : node_mappings) guess.consider(known.first);
  if (const auto* const used = find_alias(uses, name.text)) {
    const Unit& library = *used->second;
    if (library.kind == Kind::Unreadable) return nullptr;
    const auto found = library.node_mappings.find(name.text.substr(used->first.size() + 1));
    if (found != library.node_mappings.end()) return found->second;
    for (const auto& known : library.node_mappings) guess.consider(used->first + "." + known.first);
  }
  problems.report_fatal(codes::unknown_mapping, name.position,
                        fmt::format("no {}node mapping is named {}{}",
                                    also_literal_ranges ? "literal range or " : "", in_quotes(name.text),
                                    guess.hint().empty() && also_literal_ranges
                                        ? "; the literal ranges are " + literal_range_names()
                                        : guess.hint()));
  return nullptr;
}

const NodeMapping* Unit::node_mapping_at(std::string_view fragment) const {
  constexpr std::string_view declarations = "#/declarations/";
  if (kind == Kind::Fragment) return node_mappings.begin()->second;
  if (!fragment.starts_with(declarations)) return nullptr;
  const auto found = node_mappings.find(percent_decoded(fragment.substr(declarations.size())));
  return found == node_mappings.end() ? nullptr : found->second;
}

const Dialect& dialect_of(const Unit& unit, const Position& site) {
  if (unit.dialect) return *unit.dialect;
  throw RunError(codes::bad_dialect, site,
                 fmt::format(R"(expected a dialect, with the header "#%Dialect 1.0", found a {})",
                             unit.kind == Unit::Kind::Vocabulary ? "vocabulary" : "part of one"));
}

}  // namespace yamlx::aml
