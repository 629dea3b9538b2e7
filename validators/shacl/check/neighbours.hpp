#pragma once

#include "validators/graph/graph.hpp"
#include "validators/shacl/shapes/shapes.hpp"

namespace yamlx::shacl {

using graph::Arc;
using graph::Direction;
using graph::exists;
using graph::Graph;
using graph::Node;

/// A node, and how it has been reached.
struct Reached {
  Handle<Node> node{};
  Handle<Arc> arc{};        ///< the last one, if there is any
  std::uint64_t count = 1;  ///< with the forgotten nodes that it is the witness of
};

/// Finds the nodes that one step leads to. That goes through all the arcs of a node, so one that has many and
/// is asked often, such as a scheme that all concepts name, gets an index by predicate.
class Neighbours {
 public:
  Neighbours(Graph& graph, MemoryBudget& budget)
      : graph_(graph), long_scans_(budget), lists_(budget), links_(budget) {}

  /// Until then, nodes may get more arcs, and be taken off the log.
  void note_complete_graph() { is_complete_ = true; }

  /// Each node comes once. Stops when `visit` returns false, and then returns that.
  template <typename Visit>
  bool for_each(Handle<Node> node, Step step, const Visit& visit) {
    if (graph_.get(node).has_arc_index) return for_each_indexed(node, step, visit);
    const Direction other_way = step.is_inverse ? Direction::Out : Direction::In;
    bool goes_on = true;
    std::uint64_t length = 0;
    graph_.for_each_arc(graph_.distinct_arcs(node), [&](Handle<Arc> handle, const Arc& arc) {
      ++length;
      if (arc.predicate == step.predicate && arc.direction != other_way)
        goes_on = visit(Reached{arc.other, handle, arc.count});
      return goes_on;
    });
    if (length > long_scan) note_long_scan(node);
    return goes_on;
  }

 private:
  static constexpr std::uint64_t long_scan = 100;

  struct Link {
    Handle<Link> next;
    Handle<Arc> arc;
  };

  struct List {
    Handle<Link> first;
    Handle<Link> last;
  };

  bool for_each_indexed(Handle<Node> node, Step step, FunctionRef<bool(const Reached&)> visit);
  void note_long_scan(Handle<Node> node);
  void add_to_index(Handle<Node> node, Step step, Handle<Arc> arc);
  static std::string key_of(Handle<Node> node, Step step);

  Graph& graph_;
  bool is_complete_ = false;
  KeyStore<std::uint32_t> long_scans_;  ///< by node
  KeyStore<List> lists_;                ///< by node and step
  Records links_;
};

}  // namespace yamlx::shacl
