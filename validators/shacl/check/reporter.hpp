#pragma once

#include <optional>

#include "validators/core/check.hpp"
#include "validators/shacl/check/wording.hpp"

namespace yamlx::shacl {

/// Turns the failure of a focus node into findings.
class Reporter {
 public:
  enum class Detail : std::uint8_t {
    Results,  ///< as SHACL defines them: of sh:node, just that the value does not conform
    Causes,   ///< what is wrong in that value, once for all that lead to it
  };

  struct Parts {
    const Shapes& shapes;
    Graph& graph;
    Evaluator& evaluator;
    const validators::GraphMapping* mapping;
    DiagnosticSink& findings;
    Detail detail;
    std::uint64_t max_search;
  };

  Reporter(const Parts& parts, MemoryBudget& budget) : parts_(parts), tasks_(budget), reported_(budget) {}

  void set_scope(graph::Scope data);

  /// `holder` is the subject of the arc that has made it a target, if one has. `position` is for a node that
  /// the data does not have.
  void report(const Reached& focus, Handle<Node> holder, const Position& position, const Shape& shape);

 private:
  /// Pushes the faults of `next.focus` under `next.shape`, so that the first is on top.
  void push_faults(Result next);
  void take(const Result& result);
  [[nodiscard]] std::vector<const Shape*> shapes_with_cause(const Fault& fault);
  [[nodiscard]] const Shape* meant_alternative(const Focus& value, const Constraint& alternatives);
  void add_finding(const Result& result);
  bool is_first_visit(const Result& visit);
  void append_identity(std::string& key, const Reached& reached);

  [[nodiscard]] Handle<Arc> site_of(const Result& result) const;
  [[nodiscard]] Position position_of(Handle<Arc> site) const;

  Parts parts_;
  graph::Scope scope_;
  std::optional<Wording> wording_;
  SpillBuffer tasks_;  ///< a stack of results
  KeyStore<bool> reported_;
  Position target_position_;
  std::uint64_t targets_ = 0;  ///< how many have been reported on
  std::string scratch_;
};

}  // namespace yamlx::shacl
