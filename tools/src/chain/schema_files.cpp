#include "chain/schema_files.hpp"

#include <array>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::tools {
namespace {

std::optional<SchemaFormat> format_of(Context& context, const DocumentAddress& address) {
  const std::string extension = extension_of(address.location);
  if (extension == ".shex") return SchemaFormat::Shexc;
  if (extension == ".ttl") return SchemaFormat::Shexr;
  if (extension == ".yammm") return SchemaFormat::Yammm;
  if (extension == ".adl") return SchemaFormat::Adl;
  if (extension != ".json") return std::nullopt;
  const Tree tree = read_tree(context, *context.links().open(address, {}));
  if (tree.root.find("type") != nullptr || tree.root.find("shapes") != nullptr) return SchemaFormat::Shexj;
  return tree.root.find("types") != nullptr ? std::optional(SchemaFormat::Yammm) : std::nullopt;
}

}  // namespace

shex::SchemaFile SchemaFile::as_shex() const {
  shex::SchemaFile file{address};
  if (format == SchemaFormat::Shexc) file.syntax = shex::Syntax::ShExC;
  if (format == SchemaFormat::Shexj) file.syntax = shex::Syntax::ShExJ;
  if (format == SchemaFormat::Shexr) file.syntax = shex::Syntax::ShExR;
  return file;
}

SchemaFile find_schema(Chain& chain, const std::string& name) {
  const std::optional<SchemaFormat> format = chain.options().schema_format;
  const DocumentAddress address = chain.address_of_schema(name);
  return {address, format ? format : format_of(chain.context(), address)};
}

std::unique_ptr<const yammm::Schema> load_yammm(Context& context, const SchemaFile& file,
                                                DiagnosticSink& problems) {
  auto schema = yammm::Schema::load(context, *context.links().open(file.address, {}), problems);
  require(schema != nullptr, "the schema has errors, so it cannot be used");
  return schema;
}

void SchemaChecks::check(const std::string& name) {
  const SchemaFile file = find_schema(chain_, name);
  if (!file.format) return chain_.check_schema(name, findings_);
  if (file.format == SchemaFormat::Yammm) {
    yammm::Schema::load(context_, *context_.links().open(file.address, {}), findings_);
  } else if (file.format != SchemaFormat::Adl) {
    const shex::Schema schema(context_, std::array{file.as_shex()});
  } else if (!std::exchange(is_model_broken_, true)) {  // else this file would lack what it builds on
    if (!model_) model_.emplace(context_);
    model_->read(*context_.links().open(file.address, {}));
    is_model_broken_ = false;
  }
}

void SchemaChecks::finish() {
  if (model_) model_->check_values(findings_);
}

void export_schema(Chain& chain, ExportFormat format, Output& output, DiagnosticSink& problems) {
  Context& context = chain.context();
  const ChainOptions& options = chain.options();
  if (options.schemas.empty()) {
    require(format == ExportFormat::Shacl || format == ExportFormat::Shexc,
            "a dialect is exported as shacl or shexc");
    return (format == ExportFormat::Shacl ? export_shacl : export_shexc)(chain.dialects(), output, problems);
  }
  const SchemaFile file = find_schema(chain, options.schemas.front());
  require(file.format != SchemaFormat::Adl, "an ADL model is written out by yamlx FILE");
  if (file.format == SchemaFormat::Yammm) {
    require(format == ExportFormat::Json || format == ExportFormat::Markdown,
            "a Yammm schema is exported as json or markdown");
    const auto schema = load_yammm(context, file, problems);
    return format == ExportFormat::Json ? schema->write_json(output) : schema->write_markdown(output);
  }
  require(format == ExportFormat::Shexc || format == ExportFormat::Shexj,
          "a ShEx schema is exported as shexc or shexj");
  (format == ExportFormat::Shexj ? shex::convert_to_shexj : shex::convert_to_shexc)(context, file.as_shex(),
                                                                                    output);
}

}  // namespace yamlx::tools
