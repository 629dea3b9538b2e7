#include "definitions.hpp"

#include "expander.hpp"
#include "variables.hpp"

namespace yamlx::annotations {

void Definitions::define_variables(const TapeNode& mapping, const Position& annotation) {
  if (!first_variables_) first_variables_ = annotation;
  ++variable_documents_;
  Variables(expander_, Scope::Stream).define_all(mapping);
}

void Definitions::define_external(std::optional<std::string_view> name, const TapeNode& source) {
  expander_.begin_source(source);
  expander_.emitter().set_literal(false);
  if (name) {
    expander_.evaluator().evaluate(source,
                                   [&](const Value& value) { define(Scope::External, *name, value); });
  } else if (source.kind() != EventKind::Scalar || source.head().text_size > 0) {
    Variables(expander_, Scope::External).define_all(source);
  }
  expander_.emitter().set_literal(true);
  expander_.end_document();
}

void Definitions::define(Scope scope, std::string_view name, const Value& value) {
  const NodeId node = expander_.kept().begin_node(expander_.emitter().free_level());
  AnchorRecorder& recorder = expander_.kept().recorder(expander_.emitter().free_level());
  const Tape::Offset end = value.node().end();
  VersionNeutral neutral(expander_.typer().declared_version());
  for (TapeReader reader(value.node().tape(), value.node().begin()); reader.offset() != end;) {
    const Event event = reader.next();
    expander_.meter().count(event.text, value.position(), ExpansionMeter::slow);
    recorder.record(neutral.respell(event));
  }
  expander_.scopes().define(scope, name, node);
  expander_.kept().keep_all();
}

void Definitions::require_other_document(std::uint64_t documents) const {
  if (!first_variables_ || documents != variable_documents_) return;
  throw InputError(codes::bad_annotation, *first_variables_,
                   "@@vars defines values for other documents, but there is none; start one with \"---\"");
}

}  // namespace yamlx::annotations
