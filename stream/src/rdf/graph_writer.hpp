#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/statement_stack.hpp"
#include "yamlx/stream/graph_writers.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {

/// What the RDF writers share: it turns nested nodes into one description for each node.
///
/// A node's IRI is known only at its end, so its own statements wait on a stack until then, and it is written
/// after the nodes in it. A description that has a `Forward` waits further, until the document ends.
/// The statements of an RDF file are written as they come, and those in a row with one subject are one
/// description.
class GraphWriter : public RdfWriter {
 public:
  GraphWriter(Output& output, const Terms& terms, MemoryBudget& budget);

  void write(std::span<const Triple> triples) final;

  void add_prefix(std::string_view name, std::string_view iri) final;
  void add(const RdfStatement& statement) final;
  void end_file() final { end_rdf_subject(); }

 protected:
  virtual void start_document(std::string_view /*iri*/) {}

  virtual void declare_prefix(std::string_view /*name*/, std::string_view /*iri*/) {}

  /// At least one statement follows. The subject is valid until `end_description`. Like the object of a
  /// `Link`, it is an IRI or a `blank_node_id`.
  virtual void start_description(std::string_view subject) = 0;

  /// The statement is a `Literal`, a `Constant` or a `Link`.
  virtual void put(const Statement& statement) = 0;

  /// Comes after the last item of each list.
  virtual void end_list() = 0;
  virtual void end_description() = 0;

  [[nodiscard]] const Terms& terms() const { return terms_; }

  [[nodiscard]] std::string_view predicate_of(const Statement& statement) const {
    return statement.head.predicate == Term::Unlisted ? statement.unlisted_predicate
                                                      : terms_.iri(statement.head.predicate);
  }

  /// The datatype of a `Literal`, or the IRI of a `Constant`.
  [[nodiscard]] std::string_view object_term_of(const Statement& statement) const {
    return statement.head.object == Term::Unlisted ? unlisted_object_ : terms_.iri(statement.head.object);
  }

  /// Of the literal that is being put.
  [[nodiscard]] std::string_view language() const { return language_; }

  static bool is_blank(std::string_view node) { return node.starts_with('_'); }

 private:
  struct OpenNode {
    std::uint64_t start = 0;                ///< of its statements on the stack
    std::optional<Statement::Head> edge{};  ///< from the node around it
    std::string unlisted_predicate{};       ///< of that edge
    std::optional<std::uint64_t> run{};     ///< where its last statement is, if that is a run of links
    bool has_forward = false;
  };

  struct Resolved {
    std::uint64_t offset;
    std::uint64_t size;
  };

  void end_rdf_subject();
  void hold(const Triple& triple);
  void open(const Triple& start);
  void close(std::string_view iri);
  void hold_edge(Statement edge);
  bool extend_run(std::uint64_t offset, const Statement& next);
  void defer(std::string_view subject, std::uint64_t start);
  void write_deferred();
  void describe(std::string_view subject, StatementStack& stack, std::uint64_t offset, std::uint64_t end);
  void put_run(Statement run);
  void put_forward(Statement forward);
  void put_in_order(const Statement& statement);

  const Terms& terms_;
  std::vector<OpenNode> open_;
  std::string unlisted_predicate_;
  StatementStack held_;
  StatementStack deferred_;
  std::uint64_t forwards_ = 0;
  SpillBuffer resolved_;  ///< a `Resolved` for each forward, which points into `resolved_iris_`
  SpillBuffer resolved_iris_;
  std::optional<std::string_view> unwritten_subject_;
  bool is_in_list_ = false;
  std::string object_;

  // For the statements of an RDF file.
  std::string rdf_subject_;  ///< empty unless its description is open
  std::string_view unlisted_object_;
  std::string_view language_;
};

}  // namespace yamlx
