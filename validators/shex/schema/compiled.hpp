#pragma once

// A schema as tables for matching: labels are resolved, and inclusions and plain ancestors are spelt out.

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "validators/shex/codes.hpp"
#include "validators/shex/match/node_check.hpp"
#include "validators/shex/schema/loader.hpp"
#include "validators/shex/syntax/shape_map.hpp"
#include "validators/shex/syntax/shexc_writer.hpp"

namespace yamlx::shex {

struct Expression;

/// A triple constraint.
struct Constraint {
  const TripleExpr* source = nullptr;
  Term predicate{};
  const Expression* value = nullptr;  ///< null for any
};

/// One use of a constraint in a shape, as an index into `Shape::constraints`.
using Slot = std::uint32_t;

/// A triple expression, in which each slot occurs once.
struct Part {
  TripleExpr::Kind kind = TripleExpr::Kind::EachOf;
  Interval cardinality{};
  const TripleExpr* source = nullptr;
  const Constraint* constraint = nullptr;
  std::vector<Part> operands{};
  std::uint32_t number = 0;  ///< within its component
  Slot first_slot = 0;
  Slot end_slot = 0;
};

/// Conjuncts of a shape that share no predicate with the others, and so are matched on their own.
struct Component {
  Part conjuncts;
  std::uint32_t part_count = 0;
  bool has_group_actions = false;

  [[nodiscard]] bool is_one_constraint() const { return part_count == 2; }
};

/// What a shape has to say about the arcs of one predicate.
struct PredicateUse {
  Term predicate{};
  std::vector<Slot> forward{};
  std::vector<Slot> inverse{};
  bool is_extra = false;
};

struct Shape {
  /// The slots of the components, and then those that only `extensions` use.
  std::vector<const Constraint*> constraints;
  std::vector<Component> components;
  std::vector<PredicateUse> uses;  ///< sorted by predicate
  std::vector<const SemAct*> actions;

  /// What it extends, if that is more than plain shapes. Each then judges its own share of the arcs.
  std::vector<const Expression*> extensions;
  /// For each slot, an index into `sharers`. It is 0 for those of the components.
  std::vector<std::uint32_t> sharers_of_slot;
  /// The sets of extensions that have a constraint in common, through an ancestor.
  std::vector<std::vector<std::uint32_t>> sharers;

  /// A shape depends on the failure of another only if that has a lower stratum.
  std::uint32_t stratum = 0;

  [[nodiscard]] const PredicateUse* use_of(Term predicate) const {
    const auto found = std::ranges::lower_bound(uses, predicate, {}, &PredicateUse::predicate);
    return found != uses.end() && found->predicate == predicate ? &*found : nullptr;
  }
};

/// A shape expression. All references to one label are the same `Expression`.
struct Expression {
  using Kind = ShapeExpr::Kind;

  Kind kind = Kind::Shape;
  std::uint32_t number = 0;
  Position position{};
  std::string_view label{};           ///< of the declaration that it is in; empty for the start
  const ShapeExpr* source = nullptr;  ///< null for a reference
  /// Of a shape, what it extends. Of a reference, its alternatives: the definition unless that is abstract,
  /// and the references to the shapes that directly extend it.
  std::vector<const Expression*> operands{};
  const Expression* definition = nullptr;  ///< of a reference
  std::unique_ptr<NodeCheck> check{};
  std::unique_ptr<Shape> shape{};
  bool reads_arcs = false;
};

/// What the whole schema has to say about the arcs of one predicate.
struct PredicateFacts {
  std::vector<const Expression*> values{};  ///< of its forward constraints
  bool is_forward = false;
  bool is_inverse = false;
  bool is_followed = false;  ///< the arcs of its objects matter
};

struct CompiledSchema {
  Limits limits;
  std::deque<LoadedDocument> documents;
  Scope scope;
  ShexcWriter::Labels written_labels;
  ShexcWriter writer{graph::TermWriter({})};
  Terms terms;
  std::deque<Expression> expressions;
  std::deque<Constraint> constraints;
  std::map<std::string_view, Expression*> references;  ///< by label
  std::vector<const Expression*> starts;
  std::vector<const SemAct*> start_actions;
  std::vector<PredicateFacts> predicates;  ///< by term
  std::vector<std::string_view> extensions_used;
  bool has_closed_shape = false;
  bool has_inverse = false;
};

/// One schema of all the documents. A node must satisfy the start shape of each given file that has one.
/// Of the requirements that are not met, the last is an `InputError`, and the others go to `problems`.
std::unique_ptr<const CompiledSchema> compile_schema(std::deque<LoadedDocument> documents,
                                                     const Limits& limits, DiagnosticSink& problems);

/// Throws `InputError` for a label that nothing declares.
const Expression& reference_to(const CompiledSchema& schema, std::string_view label,
                               const Position& position);

}  // namespace yamlx::shex
