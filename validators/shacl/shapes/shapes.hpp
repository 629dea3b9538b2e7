#pragma once

// The shapes of a shapes graph, as tables for validation. Their texts point into that graph.

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "validators/graph/interest.hpp"
#include "validators/shacl/components.hpp"
#include "validators/shacl/shapes/shapes_graph.hpp"
#include "validators/values/comparable.hpp"
#include "validators/values/enumeration.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::shacl {

struct Shape;

/// One triple, from its subject to its object or the other way.
struct Step {
  Term predicate{};
  bool is_inverse = false;
};

/// A property path, as an automaton that starts in state 0 and gives the nodes that reach state 1.
struct Path {
  struct Transition {
    std::optional<Step> step;  ///< without one, the node stays
    std::uint32_t target = 0;
  };

  static constexpr std::uint32_t final_state = 1;

  std::vector<std::vector<Transition>> states{};
  std::optional<Step> only_step{};  ///< set for a predicate and for its inverse
  std::string turtle{};             ///< for sh:resultPath
  std::string sparql{};             ///< for messages

  [[nodiscard]] bool is_predicate() const { return only_step && !only_step->is_inverse; }
};

/// Only the fields that its component needs are set.
struct Constraint {
  Component component{};
  Position position{};
  RdfNode parameter{};
  std::int64_t count = 0;
  Term term = Term::Unlisted;        ///< a class, a datatype, or the other property of a pair
  std::array<bool, 3> node_kinds{};  ///< by `NodeKind`
  values::Comparable bound{};
  std::optional<Pattern> pattern{};
  std::vector<RdfNode> members{};  ///< of sh:in and sh:languageIn
  values::Enumeration texts_of_members{};
  std::vector<Term> allowed{};  ///< the predicates of a closed shape, sorted
  std::vector<const Shape*> shapes{};
  std::vector<const Shape*> siblings{};  ///< that a qualified value must not conform to

  [[nodiscard]] Concern concern() const { return facts_of(component).concern; }
};

/// How the verdict on a node is reached.
enum class Method : std::uint8_t {
  Direct,      ///< anew each time
  Remembered,  ///< once, and where the shape is recursive as the greatest typing has it
  OnTrail,     ///< with the list of the verdicts that wait for it, since the shape's recursion has a negation
};

struct Shape {
  /// A property shape whose constraints can be checked as its predicate's triples go by.
  struct PlainProperty {
    Term predicate{};
    const Shape* shape = nullptr;
  };

  std::uint32_t number = 0;
  RdfNode id{};
  const Shape* owner = nullptr;  ///< the nearest one around it that has an IRI, or else the outermost
  std::optional<Path> path{};
  std::vector<Constraint> constraints{};  ///< in the order of their components; none if it is deactivated
  std::string_view severity{};
  std::vector<RdfNode> messages{};
  bool is_violation = true;
  bool is_target_of_objects = false;

  // What planning adds.
  Method method = Method::Direct;
  std::uint32_t stratum = 0;
  bool is_recursive = false;
  bool is_plain = false;
  std::vector<PlainProperty> plain_properties{};  ///< of a node shape, sorted by predicate
};

using ShapeList = std::vector<const Shape*>;

/// What the shapes have to say about one IRI.
struct TermFacts {
  ShapeList of_instances{};  ///< that have it as their sh:targetClass
  ShapeList of_subjects{};
  ShapeList of_objects{};
  std::vector<std::size_t> node_targets{};  ///< indices into `Shapes::node_targets`
  ShapeList with_path{};                    ///< whose path is just this predicate
  values::Datatype datatype{};
  bool is_class = false;
  bool is_inverse = false;
  bool needs_each_object = false;  ///< so a witness cannot stand for others
};

struct NodeTarget {
  const Shape* shape = nullptr;
  RdfNode node;
  Position position;
};

/// A class that the shapes graph puts below a target class. That counts only if the data says it too.
struct Subclass {
  RdfNode node;
  Term target = Term::Unlisted;
  Position position;
};

struct Shapes {
  ShapesGraph source;
  Terms terms{};
  Term sub_class_of = terms.intern(rdfs_sub_class_of);
  std::deque<Shape> all{};
  std::vector<NodeTarget> node_targets{};
  std::vector<Subclass> subclasses{};
  std::vector<TermFacts> facts{};  ///< by term
  graph::Interest interest{};
  bool has_targets = false;

  Term intern(std::string_view iri) {
    const Term term = terms.intern(iri);
    facts.resize(terms.size());
    return term;
  }
  TermFacts& about(Term term) { return facts[static_cast<std::size_t>(term)]; }
  [[nodiscard]] const TermFacts& about(Term term) const { return facts[static_cast<std::size_t>(term)]; }
};

/// All the files are one shapes graph. Of its errors, the last is an `InputError`, and the others go to
/// `problems`, as the warnings do.
std::unique_ptr<const Shapes> compile_shapes(ShapesGraph source, const Limits& limits,
                                             DiagnosticSink& problems);

}  // namespace yamlx::shacl
