#include "validators/shex/language.hpp"

#include <fmt/core.h>

#include "validators/shex/check/graph_check.hpp"
#include "validators/shex/check/selection.hpp"
#include "validators/shex/syntax/syntaxes.hpp"
#include "validators/text/characters.hpp"
#include "validators/text/cursor.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::shex {
namespace {

using validators::Compilation;
using validators::LanguageOption;
using validators::Needs;
using validators::SchemaFile;

/// Before any prefix is declared, ShExC can only start with a keyword, an IRI, a blank node or a start
/// action.
bool starts_like_shexc(std::string_view head) {
  text::Cursor in(head, {});
  in.skip_line_comments("#");
  const std::string start = lower_case(in.rest().substr(0, std::string_view("abstract ").size()));
  for (const std::string_view keyword : {"base", "prefix", "import", "start", "abstract"}) {
    if (start.starts_with(keyword) && text::is_one_of(in.at(keyword.size()), " \t\r\n<=")) return true;
  }
  return (start.starts_with('<') && !start.starts_with("<<")) || start.starts_with("_:") ||
         start.starts_with("%<") || start.starts_with("/*");
}

graph::Interest interest_of(const CompiledSchema& schema) {
  graph::Interest interest{&schema.terms, {}, schema.has_closed_shape, schema.has_inverse};
  for (const PredicateFacts& facts : schema.predicates)
    interest.predicates.push_back({facts.is_forward, facts.is_followed});
  return interest;
}

std::unique_ptr<const KeptText> shape_map_of(const ShexOptions& options, Context& context) {
  if (!options.shape_map_file.empty())
    return std::make_unique<KeptText>(context, *open_input(options.shape_map_file));
  if (!options.shape_map) return nullptr;
  TextSource text(std::string_view(*options.shape_map), "--shape-map");
  return std::make_unique<KeptText>(context, text);
}

Assignment assignment_of(std::span<SchemaFile> files, const Compilation& compilation) {
  Context& context = compilation.context;
  const ShexOptions& options = compilation.options.shex;
  std::vector<SchemaFile> externals;
  externals.reserve(options.externals.size());
  for (const std::string& name : options.externals) externals.emplace_back(context, name);
  std::unique_ptr<const CompiledSchema> schema =
      compile_schema(load_documents(context, files, externals, compilation.problems), context.limits(),
                     compilation.problems);
  graph::Loading loading(interest_of(*schema), compilation.options);
  std::unique_ptr<const KeptText> shape_map = shape_map_of(options, context);
  return {std::move(schema), std::move(loading), options, std::move(shape_map)};
}

class ShexSchema final : public validators::Schema {
 public:
  ShexSchema(std::span<SchemaFile> files, const Compilation& compilation)
      : assignment_(assignment_of(files, compilation)) {
    const CompiledSchema& schema = *assignment_.schema;
    graph::check_vocabulary(assignment_.loading.interest, compilation.options.vocab, compilation.problems);
    require_usage(assignment_.shape_map || !schema.starts.empty(),
                  R"(the schema has no start shape; add "start = @<Shape>" to it, or give a --shape-map)");
    if (!assignment_.shape_map) return;
    read_shape_map(compilation.context, *assignment_.shape_map, nullptr, schema.scope,
                   [&schema](const Association& association) { shape_of(schema, association); });
  }

  [[nodiscard]] Needs needs() const override { return assignment_.loading.needs(); }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(
      Context& context, const validators::Outlets& outlets) const override {
    return make_graph_check(assignment_, context, outlets);
  }

 private:
  Assignment assignment_;
};

class ShexLanguage final : public validators::Language {
 public:
  ShexLanguage()
      : Language({.name = "ShEx",
                  .a_schema = "a ShEx schema",
                  .extensions_in_help = ".shex, .json, .ttl",
                  .syntaxes = {{"shexc", SchemaFormat::Shexc, ".shex"},
                               {"shexj", SchemaFormat::Shexj, ".shexj"},
                               {"shexr", SchemaFormat::Shexr, ".ttl"}},
                  .extensions_in_folders = {".shex", ".shexc", ".shexj"},
                  .export_formats = {"shexc", "shexj"},
                  .default_for = {validators::NamedAs::Schema},
                  .reads_rdf = true}) {}

  [[nodiscard]] std::vector<LanguageOption> declare_options(
      validators::LanguageOptions& options) const override {
    ShexOptions& shex = options.shex;
    constexpr LanguageOption::Purpose tuning = LanguageOption::Purpose::Tuning;
    return {
        {"--shape-map", "TEXT", "Which nodes must have which shapes (each root at START)", &shex.shape_map},
        {"--shape-map-file", "FILE", "The same from a file", &shex.shape_map_file},
        {"--externals", "FILE", "A schema that defines the EXTERNAL shapes", &shex.externals},
        {"--whole-graph", "", "Keep all nodes of an instance until its end; also for SHACL",
         &shex.whole_graph, tuning},
        {"--max-search", "N",
         fmt::format("How many steps matching one node may take ({})", default_max_search), &shex.max_search,
         tuning}};
  }

  bool recognises(SchemaFile& file) const override {
    if (starts_like_shexc(file.head())) {
      file.format = SchemaFormat::Shexc;
    } else if (const TreeNode* const json = file.json();
               json != nullptr && (json->find("type") != nullptr || json->find("shapes") != nullptr)) {
      file.format = SchemaFormat::Shexj;
    }
    return file.format.has_value();
  }

  [[nodiscard]] validators::SchemaList compile(std::span<SchemaFile> files,
                                               const Compilation& compilation) const override {
    require_usage(!files.empty() || !compilation.options.wants_node_results,
                  "--report shapemap is for ShEx; name such a schema with --schema FILE");
    validators::SchemaList schemas;
    if (!files.empty()) schemas.push_back(std::make_unique<ShexSchema>(files, compilation));
    return schemas;
  }

  // A schema without a start shape is sound, although it cannot be used without a shape map.
  void check_schema(SchemaFile& file, const Compilation& compilation) const override {
    compile_schema(load_documents(compilation.context, {&file, 1}, {}, compilation.problems),
                   compilation.context.limits(), compilation.problems);
  }

  // Neither imports nor references are followed, so a part of a schema can be converted too.
  void export_schema(std::span<SchemaFile> files, std::string_view format, const Compilation& compilation,
                     Output& output) const override {
    const Document document = read_document(compilation.context, files.front());
    format == "shexj" ? write_shexj(document, output)
                      : ShexcWriter(graph::TermWriter(document.prefixes)).write(document, output);
  }
};

}  // namespace

const validators::Language& language() {
  static const ShexLanguage instance;
  return instance;
}

}  // namespace yamlx::shex
