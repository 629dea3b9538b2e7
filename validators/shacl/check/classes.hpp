#pragma once

#include <string>

#include "validators/shacl/check/neighbours.hpp"

namespace yamlx::shacl {

/// Tells which of the classes that the shapes name a node is an instance of, by the data's rdfs:subClassOf.
class Classes {
 public:
  Classes(const Shapes& shapes, Graph& graph, Neighbours& neighbours, MemoryBudget& budget)
      : shapes_(shapes),
        graph_(graph),
        neighbours_(neighbours),
        budget_(budget),
        above_(budget),
        links_(budget) {}

  /// The graph must be complete, and have the incoming arcs of rdfs:subClassOf.
  void follow_subclasses();

  /// Visits those that the object of an rdf:type stands for.
  void for_each_of_type(Handle<Node> type, FunctionRef<void(Term)> visit);

  bool is_instance(Handle<Node> node, Term its_class);

 private:
  struct Link {
    Handle<Link> next;
    Term superclass = Term::Unlisted;
  };

  void add_subclasses(Term superclass, Handle<Node> top);
  std::string_view key_of(const RdfNode& term);

  const Shapes& shapes_;
  Graph& graph_;
  Neighbours& neighbours_;
  MemoryBudget& budget_;
  KeyStore<Handle<Link>> above_;  ///< by the term of a subclass
  Records links_;
  std::string scratch_;
  std::string key_;
};

}  // namespace yamlx::shacl
