#include "dialect/vocabulary.hpp"

#include <fmt/core.h>

#include "literal_range.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code unnamed_vocabulary{"unnamed-vocabulary"};
constexpr Code class_and_property{"class-and-property"};
constexpr Code undefined_term{"undefined-term"};

using TermKind = Unit::TermKind;

void check_references(const Unit& vocabulary, const TreeNode* names, TermKind kind, const Syntax& syntax) {
  if (names == nullptr || names->type == ScalarType::Null) return;
  const auto& own = kind == TermKind::Class ? vocabulary.class_terms : vocabulary.property_terms;
  for (const TreeNode* const name : syntax.scalars(names)) {
    if (own.contains(name->text) || vocabulary.find_term(name->text, kind).complaint.empty()) continue;
    SpellingGuess guess(name->text);
    for (const std::string& known : own) guess.consider(known);
    syntax.problems().warn(
        undefined_term, name->position,
        fmt::format("no {} term is named {}{}", kind == TermKind::Class ? "class" : "property",
                    in_quotes(name->text), guess.hint()));
  }
}

/// Whether the term has a definition to go on with.
bool check_definition(const Unit& vocabulary, const TreeNode& term, TermKind kind, const Syntax& syntax) {
  if (term.type == ScalarType::Null ||
      !syntax.is_mapping_with(&term, {"displayName", "description", "extends",
                                      kind == TermKind::Class ? "properties" : "range"})) {
    return false;
  }
  syntax.scalar(term.find("displayName"));
  syntax.scalar(term.find("description"));
  check_references(vocabulary, term.find("extends"), kind, syntax);
  return true;
}

}  // namespace

void declare_terms(Unit& vocabulary, const Syntax& syntax) {
  const TreeNode& root = vocabulary.tree;
  syntax.is_mapping_with(&root,
                         {"base", "vocabulary", "usage", "uses", "external", "classTerms", "propertyTerms"},
                         {"$type", "$id"});
  const TreeNode* const base = syntax.scalar(syntax.required(root, "base"));
  vocabulary.base = "unreadable:";
  if (base != nullptr && syntax.expect(is_absolute_iri(base->text), *base, "an absolute IRI"))
    vocabulary.base = base->text;
  syntax.scalar(root.find("vocabulary"));
  if (root.find("vocabulary") == nullptr) {
    syntax.problems().warn(unnamed_vocabulary, root.position,
                           R"(missing key "vocabulary", which gives it a name)");
  }
  for (const TreeEntry& term : syntax.entries(root.find("classTerms")))
    vocabulary.class_terms.insert(term.key.text);
  for (const TreeEntry& term : syntax.entries(root.find("propertyTerms"))) {
    vocabulary.property_terms.insert(term.key.text);
    if (!vocabulary.class_terms.contains(term.key.text)) continue;
    syntax.problems().report_violation(
        class_and_property, term.key.position,
        in_quotes(term.key.text) + " is both a class term and a property term");
  }
}

void check_terms(const Unit& vocabulary, const Syntax& syntax) {
  for (const TreeEntry& term : syntax.entries(vocabulary.tree.find("classTerms"))) {
    if (!check_definition(vocabulary, term.value, TermKind::Class, syntax)) continue;
    check_references(vocabulary, term.value.find("properties"), TermKind::Property, syntax);
  }
  for (const TreeEntry& term : syntax.entries(vocabulary.tree.find("propertyTerms"))) {
    if (!check_definition(vocabulary, term.value, TermKind::Property, syntax)) continue;
    const TreeNode* const range = syntax.scalar(term.value.find("range"));
    if (range != nullptr && !find_literal_range(range->text))
      check_references(vocabulary, range, TermKind::Class, syntax);
  }
}

}  // namespace yamlx::aml
