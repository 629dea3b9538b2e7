#include "chain/shex_check.hpp"

#include <fmt/core.h>

#include "yamlx/stream/quoting.hpp"

namespace yamlx::tools {
namespace {

shex::Schema load(Chain& chain, std::span<const shex::SchemaFile> files) {
  std::vector<shex::SchemaFile> externals;
  for (const std::string& name : chain.options().shex.externals)
    externals.push_back({chain.address_of_schema(name)});
  return with_run_errors([&] { return shex::Schema(chain.context(), files, externals); });
}

shex::ShapeMapText shape_map_from(const std::string& file, const Limits& limits) {
  const std::unique_ptr<ByteSource> source = open_input(file);
  return {read_up_to(*source, limits.max_schema_size()), source->name()};
}

}  // namespace

ShexCheck::ShexCheck(Chain& chain, std::span<const shex::SchemaFile> files, const Outlets& outlets)
    : chain_(chain),
      printed_(outlets.printed),
      results_(chain.options().writes_result_map ? &outlets.results : nullptr),
      schema_(load(chain, files)),
      options_(validator_options(chain.options())),
      validator_(chain.context(), schema_, options_, outlets.findings) {}

shex::ValidatorOptions ShexCheck::validator_options(const ChainOptions& options) {
  shex::ValidatorOptions result;
  if (options.shex.shape_map) result.shape_map = {*options.shex.shape_map, "--shape-map"};
  if (!options.shex.shape_map_file.empty())
    result.shape_map = shape_map_from(options.shex.shape_map_file, options.limits);
  result.extensions = options.shex.extensions;
  result.extensions.emplace(
      shex::test_extension_iri,
      shex::make_test_extension([this](std::string_view text) { printed_.write(printable(text) + '\n'); }));
  result.take_result = [this](const shex::Result& verdict) { take_result(verdict); };
  result.max_search = options.shex.max_search;
  // The values of a repeated key have the same automatic IDs.
  result.keeps_whole_graph = options.shex.whole_graph || options.resolve.allow_duplicate_keys;
  return result;
}

void ShexCheck::check_rdf(const std::string& file, ByteSource& source, RdfSyntax syntax) {
  validator_.check_rdf(source, syntax, chain_.base_of(file));
}

std::unique_ptr<shex::InstanceValidator> ShexCheck::for_instances() {
  return validator_.for_instances(chain_.terms(), [this](std::uint32_t source, std::string_view predicate) {
    return chain_.key_of(source, predicate);
  });
}

void ShexCheck::take_result(const shex::Result& result) {
  if (results_ != nullptr)
    results_->put(fmt::format("{}{}@{}{}", checked_nodes_ > 0 ? ",\n" : "", result.node,
                              result.conforms ? "" : "!", result.shape));
  ++checked_nodes_;
}

void ShexCheck::end_results() {
  if (results_ != nullptr && checked_nodes_ > 0) results_->put('\n');
}

}  // namespace yamlx::tools
