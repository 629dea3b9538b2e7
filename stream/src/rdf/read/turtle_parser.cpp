#include "rdf/read/turtle_parser.hpp"

#include "yamlx/stream/rdf_terminals.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::rdf {

TurtleParser::TurtleParser(Cursor& cursor, const Limits& limits, const RdfReading& reading, RdfSink& sink)
    : in_(cursor),
      limits_(limits),
      terms_(cursor, limits, reading),
      sink_(sink),
      has_graphs_(reading.syntax == RdfSyntax::TriG),
      frames_(1) {}

void TurtleParser::parse() {
  for (State state = State::Statement;;) {
    in_.skip_gap();
    switch (state) {
      case State::Statement: state = statement(); break;
      case State::Verb: state = verb(); break;
      case State::VerbOrEnd: {
        const char next = in_.peek();
        state = next == '.' || next == ';' || next == ']' || next == '}' ? after_object() : verb();
        break;
      }
      case State::Object: state = object(); break;
      case State::AfterObject: state = after_object(); break;
      case State::Done: return;
    }
  }
}

TurtleParser::State TurtleParser::statement() {
  if (in_.is_at_end() && is_in_graph_) in_.refuse_expecting(R"("}" to end the graph)");
  if (in_.is_at_end()) return State::Done;
  const bool may_be_keyword = in_.peek() != '<';
  if (may_be_keyword && ((!is_in_graph_ && try_directive()) || (has_graphs_ && try_graph_boundary())))
    return State::Statement;
  return subject();
}

// The forms with "@" end with a full stop. SPARQL's forms have none, and may be in any case.
bool TurtleParser::try_directive() {
  const bool has_at = in_.peek() == '@';
  const std::string keyword =
      has_at ? std::string(in_.rest().substr(1, terminals::size_of_language_tag(in_.rest().substr(1))))
             : lower_case(terms_.peek_word());
  if (keyword == "version") in_.refuse_rdf_1_2("the declaration of a version");
  if (keyword != "prefix" && keyword != "base") return false;
  in_.advance(keyword.size() + (has_at ? 1 : 0));
  keyword == "prefix" ? prefix_declaration() : terms_.set_base(std::string(declared_iri()));
  if (!has_at) return true;
  in_.skip_gap();
  if (!in_.accept('.')) in_.refuse_expecting(R"("." to end the declaration)");
  return true;
}

void TurtleParser::prefix_declaration() {
  in_.skip_gap();
  const std::size_t size = terminals::size_of_prefix(in_.rest());
  if (in_.peek(size) != ':') in_.refuse_expecting(R"(a prefix such as "ex:")");
  const std::string name(in_.advance(size + 1).substr(0, size));
  const std::string_view iri = declared_iri();
  terms_.set_prefix(name, iri);
  sink_.add_prefix(name, iri);
}

std::string_view TurtleParser::declared_iri() {
  in_.skip_gap();
  if (in_.peek() != '<') in_.refuse_expecting("an IRI in angle brackets");
  return terms_.bracketed_iri();
}

// A graph's name without the keyword is read as a subject, until "{" shows what it is.
bool TurtleParser::try_graph_boundary() {
  if (in_.accept(is_in_graph_ ? '}' : '{')) {
    is_in_graph_ = !is_in_graph_;
    return true;
  }
  if (is_in_graph_ || lower_case(terms_.peek_word()) != "graph") return false;
  in_.advance(std::string_view("graph").size());
  in_.skip_gap();
  RdfNode name;
  if (!(in_.peek() == '[' ? try_bracket(name) == Bracket::None : terms_.try_resource(name)))
    in_.refuse_expecting("the name of a graph");
  in_.skip_gap();
  if (!in_.accept('{')) in_.refuse_expecting(R"("{" to start the graph)");
  is_in_graph_ = true;
  return true;
}

TurtleParser::State TurtleParser::subject() {
  Frame& frame = frames_.front();
  frame.position = in_.position();
  frame.predicate.clear();
  const bool is_collection = in_.peek() == '(';
  RdfNode node;
  const std::optional<Bracket> bracket = try_bracket(node);
  if (!bracket && !terms_.try_resource(node))
    in_.refuse_expecting("a subject",
                         in_.peek() == '{' && !has_graphs_ ? "; --from trig reads graphs in braces" : "");
  limits_.check_name_size(node.text.size(), frame.position);
  frame.kind = node.kind;
  frame.subject = node.text;
  if (bracket.value_or(Bracket::None) != Bracket::None) return open(*bracket, frame.position);
  in_.skip_gap();
  if (!has_graphs_ || is_in_graph_ || is_collection || !in_.accept('{')) return State::Verb;
  is_in_graph_ = true;
  return State::Statement;
}

TurtleParser::State TurtleParser::verb() {
  std::string_view iri = rdf_type;
  if (!terms_.try_iri(iri)) {
    if (terms_.peek_word() != "a")
      in_.refuse_expecting("a predicate",
                           in_.peek() == '{' && !has_graphs_ ? "; --from trig reads graphs in braces" : "");
    in_.advance();
  }
  if (iri.size() > limits_.max_name_size()) limits_.check_name_size(iri.size(), in_.position());
  frames_.back().predicate = iri;
  return State::Object;
}

TurtleParser::State TurtleParser::object() {
  const Position position = in_.position();
  RdfNode node;
  const std::optional<Bracket> bracket = try_bracket(node);
  if (!bracket && !terms_.try_literal(node, position) && !terms_.try_resource(node))
    in_.refuse_expecting(frames_.back().bracket == Bracket::Collection ? R"x(an object or ")")x"
                                                                       : "an object");
  if (node.text.size() > limits_.max_scalar_size()) limits_.refuse_scalar_size(position);
  emit(frames_.back().predicate, node, position);
  return bracket.value_or(Bracket::None) == Bracket::None ? State::AfterObject : open(*bracket, position);
}

TurtleParser::State TurtleParser::after_object() {
  const Frame& frame = frames_.back();
  if (frame.bracket == Bracket::Collection) return next_item();
  if (in_.accept(',')) return State::Object;
  if (!frame.predicate.empty() && in_.accept(';')) return State::VerbOrEnd;
  return end_property_list();
}

TurtleParser::State TurtleParser::end_property_list() {
  const bool is_in_brackets = frames_.size() > 1;
  if (is_in_brackets && in_.accept(']')) return close();
  if (!is_in_brackets && (in_.accept('.') || (is_in_graph_ && in_.peek() == '}'))) return State::Statement;
  if (in_.rest().starts_with("{|") || in_.peek() == '~') in_.refuse_rdf_1_2("the annotation of a triple");
  in_.refuse_expecting(is_in_brackets ? R"(",", ";" or "]")" : R"(",", ";" or ".")");
}

TurtleParser::State TurtleParser::next_item() {
  const Position position = in_.position();
  if (in_.accept(')')) {
    emit(rdf_rest, {NodeKind::Iri, rdf_nil}, position);
    return close();
  }
  label_ = terms_.new_label();
  emit(rdf_rest, {NodeKind::Blank, label_}, position);
  frames_.back().subject = label_;
  frames_.back().position = position;
  return State::Object;
}

std::optional<TurtleParser::Bracket> TurtleParser::try_bracket(RdfNode& node) {
  const bool is_collection = in_.peek() == '(';
  if (!is_collection && in_.peek() != '[') return std::nullopt;
  in_.advance();
  in_.skip_gap();
  const bool is_empty = in_.accept(is_collection ? ')' : ']');
  node = is_collection && is_empty ? RdfNode{NodeKind::Iri, rdf_nil}
                                   : RdfNode{NodeKind::Blank, label_ = terms_.new_label()};
  if (is_empty) return Bracket::None;
  return is_collection ? Bracket::Collection : Bracket::PropertyList;
}

TurtleParser::State TurtleParser::open(Bracket bracket, const Position& position) {
  limits_.check_recursion(frames_.size(), position, "brackets");
  limits_.check_name_size(held_size_ += frames_.back().predicate.size(), position);
  const bool is_collection = bracket == Bracket::Collection;
  frames_.push_back(
      {bracket, NodeKind::Blank, label_, position, std::string(is_collection ? rdf_first : "")});
  return is_collection ? State::Object : State::Verb;
}

TurtleParser::State TurtleParser::close() {
  const Bracket bracket = frames_.back().bracket;
  frames_.pop_back();
  held_size_ -= frames_.back().predicate.size();
  if (!frames_.back().predicate.empty()) return State::AfterObject;
  return bracket == Bracket::Collection ? State::Verb : State::VerbOrEnd;  // it was the subject
}

void TurtleParser::emit(std::string_view predicate, const RdfNode& object, const Position& position) {
  const Frame& frame = frames_.back();
  sink_.add({{frame.kind, frame.subject}, predicate, object, frame.position, position});
}

}  // namespace yamlx::rdf
