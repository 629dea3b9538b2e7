#pragma once

#include <optional>
#include <vector>

#include "validators/graph/verdicts.hpp"
#include "validators/shacl/shapes/shapes.hpp"

namespace yamlx::shacl {

using graph::Focus;

/// Throws an `InputError` for work on one node that has taken more than --max-search steps.
[[noreturn]] void refuse_long_search(const Position& position, std::string_view work);

/// Gives the verdicts on the shapes that may be asked for again. SHACL leaves recursion open; here a node
/// that is met again under the same shape conforms.
class Recursion final : graph::Verdicts::Rules {
 public:
  class Rules : yamlx::Pinned {
   public:
    virtual ~Rules() = default;

    /// Evaluates the shape's constraints.
    virtual bool holds(const Focus& focus, const Shape& shape) = 0;
  };

  Recursion(const Shapes& shapes, graph::Graph& graph, Rules& rules, Context& context,
            std::uint64_t max_search)
      : shapes_(shapes),
        graph_(graph),
        rules_(rules),
        limits_(context.limits()),
        max_search_(max_search),
        verdicts_(graph, *this, context.budget()) {}

  bool conforms(const Focus& focus, const Shape& shape);

  /// Does work, such as finding the results of a focus node, during which that node is not met for the first
  /// time. It must have failed the shape.
  void below(Handle<graph::Node> node, const Shape& shape, FunctionRef<void()> work);

 private:
  struct Waiting {
    Handle<graph::Node> node;
    const Shape* shape = nullptr;

    friend bool operator==(const Waiting&, const Waiting&) = default;
  };

  /// The failure whose results are being sought.
  struct Cause {
    std::uint32_t stratum = 0;
    std::uint64_t failure = 0;
    std::size_t steps_left = 0;
  };

  Outcome evaluate(const Focus& focus, std::uint32_t shape) override;
  bool is_in_typing(const Focus& focus, const Shape& shape);
  bool conforms_without_cause(const Focus& focus, const Shape& shape);
  bool takes_step_from_cause();
  bool conforms_on_trail(const Focus& focus, const Shape& shape);
  bool holds_while_waiting(const Focus& focus, const Shape& shape);

  const Shapes& shapes_;
  graph::Graph& graph_;
  Rules& rules_;
  const Limits& limits_;
  std::uint64_t max_search_;
  graph::Verdicts verdicts_;
  std::size_t depth_ = 0;
  std::vector<Waiting> trail_;
  std::uint64_t cycles_met_ = 0;
  std::uint64_t repeatable_steps_ = 0;  ///< since the trail was last empty
  std::optional<Cause> cause_;
};

}  // namespace yamlx::shacl
