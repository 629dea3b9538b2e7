#pragma once

#include <optional>
#include <set>
#include <string>

#include "validators/shex/check/diagnosis.hpp"
#include "validators/shex/check/wording.hpp"

namespace yamlx::shex {

/// Reports the causes of failures, each once.
class Explainer {
 public:
  struct Parts {
    const CompiledSchema& schema;
    Graph& graph;
    Typing& typing;
    Diagnosis diagnosis;
    const validators::GraphMapping* mapping;
    DiagnosticSink& findings;
  };

  Explainer(const Parts& parts, const Scope& data, MemoryBudget& budget)
      : parts_(parts), wording_(parts.schema, data), tasks_(budget) {}

  /// For a node that does not satisfy the expression. The first finding gets the notes.
  void explain(const Focus& focus, const Expression& expression, std::vector<Note> notes);

  [[nodiscard]] const Wording& wording() const { return wording_; }
  [[nodiscard]] std::string name_of(Handle<Node> node) const;

 private:
  /// A value, and how it was reached.
  struct Subject {
    Handle<Node> node{};
    Handle<Node> holder{};  ///< none for the focus
    Handle<Arc> arc{};
  };

  /// Explains a shape, or with `next_arc` goes on doing so.
  struct Task {
    Subject subject{};
    std::uint32_t shape = 0;
    Handle<Arc> next_arc{};
  };

  void explain_value(const Subject& subject, const Expression& expression, std::set<const Expression*>& seen);
  void explain_shape(const Task& task, const Expression& shape);
  void explain_next_arc(const Task& task, const Expression& shape);
  void explain_bad_value(const Subject& value, const Expression& shape);
  void report_mismatch(const Subject& subject, const Mismatch& mismatch);
  void report_counts(const Subject& subject, const Mismatch& mismatch);
  void report_value(const Subject& subject, const std::string& expected, const Note& rule);
  void report(Code code, Handle<Arc> site, std::string message, const Note& rule);

  [[nodiscard]] Note rule_in(const Expression& expression, const Position& position) const;
  [[nodiscard]] Handle<Arc> surplus_arc(Handle<Node> node, const Part& constraint);
  [[nodiscard]] Handle<Arc> site_of(const Subject& subject) const;
  [[nodiscard]] Position position_of(Handle<Arc> site) const;

  Parts parts_;
  Wording wording_;
  SpillBuffer tasks_;
  Position focus_position_;
  std::vector<Note> next_notes_;
  bool has_reported_ = false;
};

}  // namespace yamlx::shex
