#pragma once

#include <string>
#include <vector>

#include "rdf/read/term_reader.hpp"

namespace yamlx::rdf {

/// The grammar of Turtle and TriG, as a machine whose stack has a frame for each open bracket.
class TurtleParser : Pinned {
 public:
  TurtleParser(Cursor& cursor, const Limits& limits, const RdfReading& reading, RdfSink& sink);

  void parse();

 private:
  /// What comes next.
  enum class State : std::uint8_t { Statement, Verb, VerbOrEnd, Object, AfterObject, Done };

  enum class Bracket : std::uint8_t { None, PropertyList, Collection };

  struct Frame {
    Bracket bracket = Bracket::None;
    NodeKind kind = NodeKind::Blank;
    std::string subject{};  ///< in a collection, the current cell
    Position position{};
    std::string predicate{};  ///< empty until the subject has had a verb
  };

  State statement();
  bool try_directive();
  void prefix_declaration();
  std::string_view declared_iri();
  bool try_graph_boundary();
  State subject();
  State verb();
  State object();
  State after_object();
  State next_item();
  State end_property_list();

  /// Takes an opening bracket, or an empty pair, and sets `node` to what that stands for.
  std::optional<Bracket> try_bracket(RdfNode& node);
  State open(Bracket bracket, const Position& position);
  State close();
  void emit(std::string_view predicate, const RdfNode& object, const Position& position);

  Cursor& in_;
  const Limits& limits_;
  TermReader terms_;
  RdfSink& sink_;
  bool has_graphs_;
  bool is_in_graph_ = false;
  std::vector<Frame> frames_;  ///< the first is the statement's
  std::size_t held_size_ = 0;  ///< of the predicates of all frames but the last
  std::string label_;
};

}  // namespace yamlx::rdf
