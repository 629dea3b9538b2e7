#pragma once

#include <map>
#include <span>
#include <vector>

#include "validators/shex/check/typing.hpp"
#include "validators/shex/match/matcher.hpp"

namespace yamlx::shex {

/// Looks closer at what has failed.
class Diagnosis {
 public:
  /// Of a node and a shape. An arc with a bad value still counts, so that one mistake is one problem.
  struct Survey {
    std::vector<Mismatch> mismatches;
    std::uint64_t good_arcs = 0;
    std::uint64_t bad_arcs = 0;
  };

  Diagnosis(Graph& graph, Typing& typing, const Actions& actions, std::uint64_t max_search)
      : graph_(graph), typing_(typing), actions_(actions), max_search_(max_search) {}

  Survey survey(const Focus& focus, const Expression& shape);

  /// What has failed after this verdict may have done so because of it, and so is not preferred as its cause.
  void set_effect(const Verdict& verdict) { effect_ = verdict.failure; }

  /// Of alternatives that the node fails, the one that it comes closest to. Null if several are as far off as
  /// a node constraint is, which leaves nothing to prefer.
  const Expression* closest(const Focus& focus, std::span<const Expression* const> alternatives);

 private:
  using Distances = std::map<const Expression*, std::int64_t>;

  std::int64_t distance(const Focus& focus, const Expression& expression, Distances& known);

  Graph& graph_;
  Typing& typing_;
  const Actions& actions_;
  std::uint64_t max_search_;
  std::uint64_t effect_ = 0;
};

}  // namespace yamlx::shex
