#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "validators/graph/graph.hpp"

namespace yamlx::graph {

struct Dependent;

/// What is known of one node and one shape.
struct Verdict {
  enum class State : std::uint8_t { Assumed, Holds, Fails };

  /// A node's verdicts are a tree, in which the bits of a shape's number lead to its verdict.
  std::array<Handle<Verdict>, 2> children{};
  Handle<Node> node{};
  Handle<Dependent> dependents{};
  std::uint64_t failure = 0;  ///< how many had failed before it
  std::uint32_t shape = 0;
  std::uint32_t stratum = 0;
  State state = State::Assumed;
  bool is_queued = false;
  bool is_heavy = false;
  bool is_explained = false;
};

/// A node, and the place to report if looking at it goes over a limit.
struct Focus {
  Handle<Node> node;
  const Position& position;
};

/// Which nodes have which shapes, where shapes may be recursive. It is computed as far as it is asked for,
/// and kept in the graph's log.
class Verdicts {
 public:
  /// How deep an evaluation may go before the further ones wait in a work list.
  static constexpr std::size_t eager_depth = 200;

  /// A node with more arcs waits for all lighter ones, so that it is not evaluated again for each that fails.
  static constexpr std::uint64_t heavy_arc_count = 64;

  /// What a schema language means by a shape.
  class Rules : Pinned {
   public:
    struct Outcome {
      bool holds = false;
      std::uint64_t arc_count = 0;  ///< how many it has looked at
    };

    virtual ~Rules() = default;

    /// It may ask for other verdicts. It must not succeed because one of its own stratum fails.
    virtual Outcome evaluate(const Focus& focus, std::uint32_t shape) = 0;
  };

  struct Question {
    std::uint32_t shape = 0;
    std::uint32_t stratum = 0;  ///< shapes that lead to each other have the same
    std::size_t depth = 0;      ///< of the asker's recursion
  };

  Verdicts(Graph& graph, Rules& rules, MemoryBudget& budget)
      : graph_(graph), rules_(rules), light_(budget), heavy_(budget) {}

  /// All that the node leads to must be complete.
  bool holds(const Focus& focus, const Question& question);

  /// There is one only if it has been asked for, or been given to `remember`.
  [[nodiscard]] Handle<Verdict> find(Handle<Node> node, std::uint32_t shape) const {
    return search(node, shape).verdict;
  }

  /// For a verdict that has been reached in another way.
  void remember(Handle<Node> node, std::uint32_t shape, bool holds);

 private:
  struct Found {
    Handle<Verdict> verdict;
    Handle<Handle<Verdict>> link;  ///< where it is, or would be, in the node's tree
  };

  struct Evaluation {
    Handle<Verdict> verdict;
    std::uint32_t stratum = 0;
    bool has_assumed = false;
  };

  [[nodiscard]] Found search(Handle<Node> node, std::uint32_t shape) const;
  void evaluate(Handle<Verdict> handle, const Position& position);
  void add_dependent(Handle<Verdict> assumed, Handle<Verdict> dependent);
  void enqueue(Handle<Verdict> handle);
  void drain(std::uint64_t light_size, std::uint64_t heavy_size, const Position& position);

  Graph& graph_;
  Rules& rules_;
  SpillBuffer light_;  ///< the work list: two stacks of verdicts
  SpillBuffer heavy_;
  std::vector<Evaluation> open_;
  std::uint64_t failures_ = 0;
};

}  // namespace yamlx::graph
