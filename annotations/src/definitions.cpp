#include "definitions.hpp"

#include "expander.hpp"
#include "layers.hpp"
#include "variables.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

void Definitions::define_variables(const TapeNode& mapping, const Position& annotation) {
  if (!first_variables_) first_variables_ = annotation;
  ++variable_documents_;
  Variables(expander_, Scope::Stream, Mode::Replace).define_all(mapping);
}

void Definitions::define_external(std::string_view name, WriteNode write_value) {
  with_external(name, write_value, [&](const Value& value) { define(Scope::External, name, value); });
}

void Definitions::define_externals(WriteNode write_mapping, Mode mode) {
  with_source(write_mapping, [&](const TapeNode& source) {
    if (source.kind() != EventKind::Scalar || source.head().text_size > 0)
      Variables(expander_, Scope::External, mode).define_all(source);
  });
}

void Definitions::with_external(std::string_view name, WriteNode write_value, VisitValue visit) {
  if (!is_anchor_name(name)) {
    const bool has_index = name.find('[') != std::string_view::npos;
    throw InputError(codes::usage, {},
                     "an alias cannot have the name " + in_quotes(name) +
                         (has_index ? "; an index is written as in ports.0" : ""));
  }
  with_source(write_value, [&](const TapeNode& source) { expander_.evaluator().evaluate(source, visit); });
}

void Definitions::with_source(WriteNode write, FunctionRef<void(const TapeNode&)> visit) {
  SourceTape source(expander_.context().budget());
  const TapeNode root(source.tape(), source.append_documents(write, version_));
  expander_.begin_source(root);
  refuse_second_document(root, expander_.origin());
  expander_.emitter().set_literal(false);
  visit(root);
  expander_.emitter().set_literal(true);
  expander_.stencils().clear();
  expander_.end_document();
}

std::optional<Value> Definitions::external(std::string_view name) {
  const std::optional<NodeId> node = expander_.scopes().find_external(name);
  if (!node) return std::nullopt;
  return Value(expander_.kept().node({*node, false, name}, {}), expander_.kept());
}

void Definitions::patch_external(std::string_view name, const Value& patch) {
  if (is_null(patch, expander_.typer())) return expander_.scopes().remove_external(name);
  if (patch.kind() != EventKind::MappingStart) return define(Scope::External, name, patch);
  const auto give = [&](Call& call) {
    Layers layers(call, {.is_deep = true, .keeps_tag = true});
    if (const std::optional<Value> base = external(name)) layers.add(*base, Layers::Nulls::Stay);
    layers.add(patch, Layers::Nulls::Remove);
    layers.write();
  };
  expander_.evaluator().make("patch", patch.position(), give,
                             [&](const Value& result) { define(Scope::External, name, result); });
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
