#include "yamlx/stream/rdf_reader.hpp"

#include "rdf/read/turtle_parser.hpp"

namespace yamlx {
namespace rdf {
namespace {

/// The grammar of N-Triples and N-Quads.
class LineParser : Pinned {
 public:
  LineParser(Cursor& cursor, const Limits& limits, const RdfReading& reading, RdfSink& sink)
      : in_(cursor),
        limits_(limits),
        terms_(cursor, limits, reading),
        sink_(sink),
        has_graphs_(reading.syntax == RdfSyntax::NQuads) {}

  void parse() {
    for (in_.skip_gap(); !in_.is_at_end(); in_.skip_gap()) {
      triple();
      end_statement();
    }
  }

 private:
  void triple() {
    statement_.subject_position = in_.position();
    if (!terms_.try_resource(statement_.subject)) refuse_expecting("a subject");
    keep(statement_.subject.text, subject_);
    if (!terms_.try_iri(statement_.predicate)) refuse_expecting("a predicate");
    keep(statement_.predicate, predicate_);
    statement_.position = in_.position();
    RdfNode& object = statement_.object;
    if (!terms_.try_literal(object, statement_.position) && !terms_.try_resource(object))
      refuse_expecting("an object");
    if (object.text.size() > limits_.max_scalar_size()) limits_.refuse_scalar_size(statement_.position);
    sink_.add(statement_);
  }

  /// Copies a term, which would not outlast the gap after it, and skips that.
  void keep(std::string_view& term, std::string& copy) {
    if (term.size() > limits_.max_name_size())
      limits_.check_name_size(term.size(), statement_.subject_position);
    term = copy = term;
    in_.skip_gap(Cursor::Lines::One);
  }

  void end_statement() {
    in_.skip_gap(Cursor::Lines::One);
    if (RdfNode graph; has_graphs_ && terms_.try_resource(graph)) in_.skip_gap(Cursor::Lines::One);
    if (in_.accept('.')) return;
    if (in_.peek() == '<' && !has_graphs_)
      in_.refuse_expecting(R"(".")", "; --from nquads reads a fourth term");
    refuse_expecting(R"(".")");
  }

  [[noreturn]] void refuse_expecting(std::string_view expected) {
    if (terms_.peek_word() == "VERSION") in_.refuse_rdf_1_2("the declaration of a version");
    in_.refuse_expecting(expected, in_.is_at_gap() ? "" : "; if this is Turtle, --from turtle reads it");
  }

  Cursor& in_;
  const Limits& limits_;
  TermReader terms_;
  RdfSink& sink_;
  bool has_graphs_;
  RdfStatement statement_;
  std::string subject_;
  std::string predicate_;
};

}  // namespace
}  // namespace rdf

void read_rdf(Context& context, ByteSource& source, const RdfReading& reading, RdfSink& sink) {
  rdf::Cursor cursor(context, source, reading, sink);
  if (reading.syntax == RdfSyntax::NTriples || reading.syntax == RdfSyntax::NQuads) {
    rdf::LineParser(cursor, context.limits(), reading, sink).parse();
  } else {
    rdf::TurtleParser(cursor, context.limits(), reading, sink).parse();
  }
  sink.end_file();
}

}  // namespace yamlx
