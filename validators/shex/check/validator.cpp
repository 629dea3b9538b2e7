#include "validators/shex/check/instance_reader.hpp"
#include "validators/shex/graph/rdf_loader.hpp"

namespace yamlx::shex {

Validator::Validator(Context& context, const Schema& schema, const ValidatorOptions& options,
                     DiagnosticSink& findings)
    : context_(context), schema_(schema.compiled()), options_(options), findings_(findings) {
  if (!options.shape_map && schema_.starts.empty()) {
    throw RunError(codes::usage, {},
                   R"(the schema has no start shape; add "start = @<Shape>" to it, or give a --shape-map)");
  }
  if (!options.shape_map) return;
  with_run_errors([&] {
    for (const Association& association : read_shape_map(context, *options.shape_map, nullptr, schema_.scope))
      shape_of(schema_, association);
  });
}

void Validator::check_rdf(ByteSource& source, RdfSyntax syntax, const std::string& base) const {
  Judge judge(context_, schema_, options_, findings_, {});
  Graph& graph = judge.graph();
  RdfLoader loader(schema_, graph);
  read_rdf(context_, source, syntax, base, loader);
  judge.set_scope({base, loader.finish()});
  judge.add_incoming_arcs();
  if (options_.shape_map) return judge.check_shape_map();
  graph.for_each_subject([&](Handle<Node> subject) {
    if (!graph.get(subject).is_object) judge.check_start(subject);
  });
}

std::unique_ptr<InstanceValidator> Validator::for_instances(const Terms& terms, KeyOf key_of) const {
  return std::make_unique<InstanceReader>(context_, schema_, options_, findings_, terms, std::move(key_of));
}

}  // namespace yamlx::shex
