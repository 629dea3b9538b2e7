#include "shex_check.hpp"

#include <fmt/core.h>

#include <array>

#include "yamlx/stream/text.hpp"

namespace yamlx::tools {
namespace {

class Tee final : public TripleSink {
 public:
  Tee(TripleSink& first, TripleSink& second) : first_(first), second_(second) {}

  void write(std::span<const Triple> triples) override {
    first_.write(triples);
    second_.write(triples);
  }

  void flush() override {
    first_.flush();
    second_.flush();
  }

 private:
  TripleSink& first_;
  TripleSink& second_;
};

shex::Schema load(Context& context, Chain& chain, const ValidateOptions& options) {
  std::vector<shex::SchemaFile> files;
  std::vector<shex::SchemaFile> externals;
  for (const std::string& name : options.chain.schemas)
    files.push_back(shex_file(chain, name, options.schema_format));
  for (const std::string& name : options.shex.externals)
    externals.push_back(shex_file(chain, name, std::nullopt));
  return with_run_errors([&] { return shex::Schema(context, files, externals); });
}

shex::ShapeMapText shape_map_from(const std::string& file, const Limits& limits) {
  const std::unique_ptr<ByteSource> source = open_input(file);
  return {read_up_to(*source, limits.max_schema_size()), source->name()};
}

}  // namespace

shex::SchemaFile shex_file(Chain& chain, const std::string& name, std::optional<SchemaFormat> format) {
  shex::SchemaFile file{chain.address_of_schema(name)};
  if (format == SchemaFormat::Shexc) file.syntax = shex::Syntax::ShExC;
  if (format == SchemaFormat::Shexj) file.syntax = shex::Syntax::ShExJ;
  if (format == SchemaFormat::Shexr) file.syntax = shex::Syntax::ShExR;
  return file;
}

ShexCheck::ShexCheck(Context& context, Chain& chain, const ValidateOptions& options, DiagnosticSink& findings,
                     Output& results)
    : chain_(chain),
      findings_(findings),
      results_(options.report == ReportFormat::ShapeMap && !options.quiet ? &results : nullptr),
      schema_(load(context, chain, options)),
      options_(validator_options(options)),
      validator_(context, schema_, options_, findings) {}

shex::ValidatorOptions ShexCheck::validator_options(const ValidateOptions& options) {
  shex::ValidatorOptions result;
  if (options.shex.shape_map) result.shape_map = {*options.shex.shape_map, "--shape-map"};
  if (!options.shex.shape_map_file.empty())
    result.shape_map = shape_map_from(options.shex.shape_map_file, options.chain.limits);
  result.extensions.emplace(shex::test_extension_iri,
                            shex::make_test_extension([this](std::string_view text) {
                              standard_error_->write(printable(text) + '\n');
                            }));
  result.take_result = [this](const shex::Result& verdict) { take_result(verdict); };
  result.max_search = options.shex.max_search;
  // The values of a repeated key have the same automatic IDs.
  result.keeps_whole_graph = options.shex.whole_graph || options.chain.resolve.allow_duplicate_keys;
  return result;
}

void ShexCheck::check_rdf(const std::string& file, RdfSyntax syntax) {
  validator_.check_rdf(*open_input(file), syntax, chain_.base_of(file));
}

void ShexCheck::check_instances(const std::string& file, TripleSink* beside) {
  const auto validator = validator_.for_instances(
      chain_.terms(),
      [this](std::uint32_t source, std::string_view predicate) { return chain_.key_of(source, predicate); });
  std::optional<Tee> both;
  if (beside != nullptr) both.emplace(*beside, *validator);
  chain_.run(file, GraphTarget{both ? static_cast<TripleSink*>(&*both) : validator.get()}, findings_);
  validator->finish();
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
