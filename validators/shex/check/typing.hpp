#pragma once

#include <string>
#include <vector>

#include "validators/graph/verdicts.hpp"
#include "validators/shex/match/actions.hpp"
#include "validators/shex/match/bag.hpp"

namespace yamlx::shex {

using graph::Arc;
using graph::Direction;
using graph::exists;
using graph::Focus;
using graph::Graph;
using graph::Node;
using graph::Verdict;

/// What a shape makes of an arc.
enum class Fate : std::uint8_t {
  Required,  ///< one of the constraints that it matches must take it
  Optional,  ///< one of them may
  Ignored,
  BadValue,    ///< it matches no constraint of its predicate
  Unexpected,  ///< the shape is closed to its predicate
};

/// Whether the arc is among those that the shape's constraints divide.
constexpr bool is_counted(Fate fate) {
  return fate == Fate::Required || fate == Fate::Optional;
}

/// The complete typing of a graph, computed as far as it is asked for.
class Typing final : graph::Verdicts::Rules {
 public:
  Typing(const CompiledSchema& schema, Graph& graph, const Actions& actions, std::uint64_t max_search,
         Context& context);

  /// All that the node leads to must be complete.
  bool satisfies(const Focus& focus, const Expression& expression);

  /// Sets `slots` to those that the arc matches.
  Fate classify(const Expression& shape, Handle<Node> focus, const Arc& arc, std::vector<Slot>& slots);

  /// There is one only if `satisfies` has been asked about that shape.
  [[nodiscard]] Handle<Verdict> verdict_of(Handle<Node> node, const Expression& shape) const {
    return verdicts_.find(node, shape.number);
  }

  [[nodiscard]] PatternMatcher& patterns() { return patterns_; }

 private:
  /// The evaluation of one shape for one node.
  struct Frame {
    Bag bag{};
    std::vector<Slot> slots{};
    std::string scratch{};
  };

  struct Memo {
    std::uint64_t question = 0;
    bool holds = false;
  };

  bool holds(const Focus& focus, const Expression& expression, std::uint64_t question);
  bool holds_by_kind(const Focus& focus, const Expression& expression, std::uint64_t question);
  Outcome evaluate(const Focus& focus, std::uint32_t number) override;
  bool takes(const Constraint& constraint, Handle<Node> focus, const Arc& arc);

  const CompiledSchema& schema_;
  Graph& graph_;
  const Actions& actions_;
  std::uint64_t max_search_;
  PatternMatcher patterns_;
  graph::Verdicts verdicts_;
  std::vector<std::unique_ptr<Frame>> frames_;
  std::size_t open_frames_ = 0;
  std::size_t depth_ = 0;
  std::vector<Memo> memos_;  ///< by reference
  std::uint64_t questions_ = 0;
  std::string scratch_;
};

}  // namespace yamlx::shex
