// Resolves the labels of the documents, and turns their trees into one graph of expressions.

#include <fmt/core.h>

#include <set>

#include "validators/shex/schema/passes.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::shex {
namespace {

using Kind = Expression::Kind;
using Role = LoadedDocument::Role;

template <typename Labels>
[[noreturn]] void refuse_unknown(const CompiledSchema& schema, std::string_view label,
                                 const Position& position, std::string_view what, const Labels& known) {
  const std::string written = schema.writer.label(label);
  SpellingGuess guess(written);
  for (const auto& entry : known) guess.consider(schema.writer.label(entry.first));
  throw InputError(codes::unknown_label, position,
                   fmt::format("no {} has the label {}{}", what, written, guess.hint()));
}

class Compiler {
 public:
  Compiler(CompiledSchema& schema, DiagnosticSink& problems) : schema_(schema), errors_(problems) {}

  void compile() {
    gather_names();
    for (const LoadedDocument& loaded : schema_.documents) {
      for (const ShapeDecl& declaration : loaded.document.shapes)
        errors_.attempt([&] { declare(declaration, loaded.role); });
    }
    for (const ShapeDecl* const declaration : declarations_) define(*declaration);
    for (const LoadedDocument& loaded : schema_.documents) {
      if (loaded.role == Role::Given) add_start(loaded.document);
    }
    for (const ShapeDecl* const declaration : declarations_)
      add_to_parents(declaration->expression, *schema_.references.at(declaration->label));
    const std::size_t harmless_errors = errors_.count();
    for (const TripleExpr* const inclusion : inclusions_)
      errors_.attempt([&] { check_inclusion(*inclusion); });
    check_references(schema_, errors_);
    // The further steps follow the references, which must lead somewhere and end.
    if (errors_.count() == harmless_errors &&
        errors_.attempt([&] { lay_out_shapes(schema_, triple_expressions_); })) {
      errors_.attempt([&] { stratify(schema_); });
      for (const ShapeExpr* const reference : value_references_) check_concrete(*reference);
    }
    errors_.refuse_if_any();
    gather_predicate_facts();
  }

 private:
  void gather_names() {
    schema_.scope.base = schema_.documents.front().document.base;
    std::vector<Prefix> prefixes;
    for (const LoadedDocument& loaded : schema_.documents) {
      const std::vector<Prefix>& own = loaded.document.prefixes;
      prefixes.insert(prefixes.end(), own.begin(), own.end());
      schema_.written_labels.insert(loaded.document.written_labels.begin(),
                                    loaded.document.written_labels.end());
      schema_.scope.prefixes.insert(schema_.scope.prefixes.begin(), own.begin(), own.end());
    }
    schema_.writer = ShexcWriter(graph::TermWriter(prefixes), &schema_.written_labels);
  }

  Expression& add(Kind kind, const Position& position) {
    return schema_.expressions.emplace_back(
        Expression{kind, static_cast<std::uint32_t>(schema_.expressions.size()), position, label_});
  }

  void declare(const ShapeDecl& declaration, Role role) {
    label_ = declaration.label;
    const auto [entry, is_new] = schema_.references.try_emplace(declaration.label);
    if (is_new) {
      entry->second = &add(Kind::Reference, declaration.position);
      return declarations_.push_back(&declaration);
    }
    const ShapeDecl*& earlier = declarations_.at(entry->second->number);
    if (role != Role::Externals || earlier->expression.kind != Kind::External) {
      refuse_repeated(declaration.label, declaration.position, earlier->position);
    }
    externals_.insert(declaration.label);
    earlier = &declaration;
  }

  void define(const ShapeDecl& declaration) {
    label_ = declaration.label;
    Expression& reference = *schema_.references.at(declaration.label);
    reference.definition = &expression(declaration.expression);
    if (!declaration.is_abstract) reference.operands.push_back(reference.definition);
  }

  void add_start(const Document& document) {
    label_ = {};
    if (document.start) schema_.starts.push_back(&value(*document.start));
    for (const SemAct& action : document.start_actions) schema_.start_actions.push_back(&action);
    note_actions(document.start_actions);
  }

  /// An expression that a whole node must satisfy.
  const Expression& value(const ShapeExpr& source) {
    note_references(source);
    return expression(source);
  }

  void note_references(const ShapeExpr& source) {
    if (source.kind == Kind::Reference) value_references_.push_back(&source);
    if (source.kind == Kind::Shape) return;
    for (const ShapeExpr& operand : source.operands) note_references(operand);
  }

  const Expression& expression(const ShapeExpr& source) {
    if (source.kind == Kind::Reference) return resolved(source);
    Expression& result = add(source.kind, source.position);
    result.source = &source;
    if (source.constraint)
      errors_.attempt(
          [&] { result.check = std::make_unique<NodeCheck>(*source.constraint, source.position); });
    for (const ShapeExpr& operand : source.operands) {
      if (source.kind == Kind::Shape && externals_.contains(operand.label))
        errors_.add({codes::external_shape, operand.position, "an EXTERNAL shape cannot be extended"});
      result.operands.push_back(&expression(operand));
    }
    if (source.expression) triple_expression(*source.expression);
    note_actions(source.actions);
    schema_.has_closed_shape |= source.is_closed;
    return result;
  }

  /// An unknown label stands for a constraint that asks nothing, so that the search for errors can go on.
  const Expression& resolved(const ShapeExpr& reference) {
    const Expression* found = nullptr;
    errors_.attempt([&] { found = &reference_to(schema_, reference.label, reference.position); });
    return found != nullptr ? *found : add(Kind::NodeConstraint, reference.position);
  }

  void triple_expression(const TripleExpr& source) {
    if (source.kind == TripleExpr::Kind::Reference) return inclusions_.push_back(&source);
    if (!source.label.empty()) errors_.attempt([&] { declare(source); });
    note_actions(source.actions);
    for (const TripleExpr& operand : source.operands) triple_expression(operand);
    if (source.kind != TripleExpr::Kind::Constraint) return;
    const Constraint constraint{&source, schema_.terms.intern(source.predicate),
                                source.value.empty() ? nullptr : &value(source.value.front())};
    triple_expressions_.constraints[&source] = &schema_.constraints.emplace_back(constraint);
  }

  void declare(const TripleExpr& source) {
    if (const auto shape = schema_.references.find(source.label); shape != schema_.references.end()) {
      refuse_repeated(source.label, source.position, shape->second->position);
    }
    const auto [entry, is_new] = triple_expressions_.by_label.emplace(source.label, &source);
    if (!is_new) refuse_repeated(source.label, source.position, entry->second->position);
  }

  void note_actions(const std::vector<SemAct>& actions) {
    for (const SemAct& action : actions) schema_.extensions_used.emplace_back(action.name);
  }

  void add_to_parents(const ShapeExpr& definition, const Expression& child) {
    for (const ShapeExpr& operand : definition.operands) {
      if (definition.kind == Kind::And) add_to_parents(operand, child);
      if (definition.kind == Kind::Shape && operand.kind == Kind::Reference &&
          schema_.references.contains(operand.label))
        schema_.references.at(operand.label)->operands.push_back(&child);
    }
  }

  void check_inclusion(const TripleExpr& inclusion) const {
    if (triple_expressions_.by_label.contains(inclusion.label)) return;
    refuse_unknown(schema_, inclusion.label, inclusion.position, "triple expression",
                   triple_expressions_.by_label);
  }

  void check_concrete(const ShapeExpr& source) {
    if (!schema_.references.contains(source.label) || is_concrete(*schema_.references.at(source.label)))
      return;
    errors_.add({codes::only_abstract, source.position,
                 schema_.writer.label(source.label) + " is abstract, and so is every shape that extends it"});
  }

  bool is_concrete(const Expression& reference) {
    if (const auto known = is_concrete_.find(&reference); known != is_concrete_.end()) return known->second;
    return is_concrete_[&reference] =
               std::ranges::any_of(reference.operands, [&](const Expression* alternative) {
                 return alternative == reference.definition || is_concrete(*alternative);
               });
  }

  void gather_predicate_facts() {
    for (const std::string_view iri : {rdf_first, rdf_rest}) schema_.terms.intern(iri);
    schema_.predicates.resize(schema_.terms.size());
    std::set<std::pair<Term, const Expression*>> values;
    for (const Constraint& constraint : schema_.constraints) {
      PredicateFacts& facts = schema_.predicates[static_cast<std::size_t>(constraint.predicate)];
      schema_.has_inverse |= constraint.source->is_inverse;
      (constraint.source->is_inverse ? facts.is_inverse : facts.is_forward) = true;
      if (constraint.source->is_inverse || !values.emplace(constraint.predicate, constraint.value).second)
        continue;
      facts.values.push_back(constraint.value);
      facts.is_followed |= constraint.value != nullptr && constraint.value->reads_arcs;
    }
  }

  [[noreturn]] void refuse_repeated(std::string_view label, const Position& position,
                                    const Position& other) const {
    throw InputError({codes::repeated_label,
                      position,
                      fmt::format("the label {} is given twice", schema_.writer.label(label)),
                      "",
                      {{other, "it is also given here"}}});
  }

  CompiledSchema& schema_;
  validators::SchemaErrors errors_;
  std::vector<const ShapeDecl*> declarations_;  ///< by the numbers of their references, which come first
  std::set<std::string_view> externals_;        ///< that have been defined
  TripleExpressions triple_expressions_;
  std::vector<const TripleExpr*> inclusions_;
  std::vector<const ShapeExpr*> value_references_;
  std::map<const Expression*, bool> is_concrete_;
  std::string_view label_;
};

}  // namespace

std::unique_ptr<const CompiledSchema> compile_schema(std::deque<LoadedDocument> documents,
                                                     const Limits& limits, DiagnosticSink& problems) {
  auto schema = std::make_unique<CompiledSchema>();
  schema->documents = std::move(documents);
  schema->limits = limits;
  Compiler(*schema, problems).compile();
  return schema;
}

const Expression& reference_to(const CompiledSchema& schema, std::string_view label,
                               const Position& position) {
  const auto found = schema.references.find(label);
  if (found == schema.references.end())
    refuse_unknown(schema, label, position, "shape expression", schema.references);
  return *found->second;
}

}  // namespace yamlx::shex
