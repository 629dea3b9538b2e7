#pragma once

#include <string>
#include <vector>

#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/records.hpp"

namespace yamlx::graph {

class Graph;
struct Node;

/// Nodes of a graph, told apart by their terms, since equal literals may be several nodes. A number that
/// comes with each makes it several sets in one. The first few are compared one by one, which is quicker.
class TermSet {
 public:
  TermSet(const Graph& graph, MemoryBudget& budget) : graph_(graph), others_(budget) {}

  /// False if it was there.
  bool insert(Handle<Node> node, std::size_t set = 0);
  bool contains(Handle<Node> node, std::size_t set = 0);
  void clear();

 private:
  struct Member {
    std::size_t hash = 0;
    std::size_t set = 0;
    Handle<Node> node{};
  };

  static constexpr std::size_t max_first = 16;

  /// If it is not, `hash` and `key_` are set for adding it.
  bool is_among_first(Handle<Node> node, std::size_t set, std::size_t& hash);

  const Graph& graph_;
  std::vector<Member> first_;
  KeyStore<bool> others_;
  std::string key_;
  std::string scratch_;
};

}  // namespace yamlx::graph
