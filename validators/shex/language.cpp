#include "validators/shex/language.hpp"

#include <fmt/core.h>

#include "validators/shex/check/graph_check.hpp"
#include "validators/shex/check/judge.hpp"
#include "validators/shex/syntax/syntaxes.hpp"
#include "validators/text/characters.hpp"
#include "validators/text/cursor.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/schema_source.hpp"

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

std::optional<ShapeMapText> shape_map_of(const ShexOptions& options, Context& context) {
  if (options.shape_map_file.empty())
    return options.shape_map ? std::optional(ShapeMapText{*options.shape_map, "--shape-map"}) : std::nullopt;
  const std::unique_ptr<ByteSource> source = open_input(options.shape_map_file);
  return ShapeMapText{SchemaSource(context, *source, context.limits().max_schema_size()).decoded(),
                      source->name()};
}

/// A --vocab that differs from the schema's prefix, if only by its last character, gives predicates that no
/// shape looks at.
void check_vocabulary(const CompiledSchema& schema, const std::string& vocab, DiagnosticSink& problems) {
  constexpr std::string_view separators = "#/:";
  std::string_view example;
  for (std::size_t term = 0; term < schema.predicates.size(); ++term) {
    const std::string_view iri = schema.terms.iri(static_cast<Term>(term));
    if (!schema.predicates[term].is_forward || iri.starts_with(rdf_namespace)) continue;
    if (iri.starts_with(vocab) && iri.find_first_of(separators, vocab.size()) == std::string_view::npos)
      return;
    if (example.empty() || iri.starts_with(vocab)) example = iri;
  }
  if (example.empty()) return;
  problems.report(warning(
      codes::usage, {},
      fmt::format("under --vocab {}, no key gives a predicate of the schema; for <{}> it would be --vocab {}",
                  vocab, example, example.substr(0, example.find_last_of(separators) + 1))));
}

class ShexSchema final : public validators::Schema {
 public:
  ShexSchema(std::span<SchemaFile> files, const Compilation& compilation) {
    Context& context = compilation.context;
    const ShexOptions& options = compilation.options.shex;
    std::vector<SchemaFile> externals;
    externals.reserve(options.externals.size());
    for (const std::string& name : options.externals) externals.emplace_back(context, name);
    assignment_.schema = compile_schema(load_documents(context, files, externals), context.limits());
    const CompiledSchema& schema = *assignment_.schema;
    if (!compilation.options.vocab.empty())
      check_vocabulary(schema, compilation.options.vocab, compilation.problems);
    assignment_.interest = interest_of(schema);
    assignment_.options = options;
    // The values of a repeated key have the same automatic IDs.
    assignment_.options.whole_graph |= compilation.options.allows_duplicate_keys;
    assignment_.shape_map = shape_map_of(options, context);
    if (!assignment_.shape_map) {
      require_usage(!schema.starts.empty(),
                    R"(the schema has no start shape; add "start = @<Shape>" to it, or give a --shape-map)");
      return;
    }
    for (const Association& association :
         read_shape_map(context, *assignment_.shape_map, nullptr, schema.scope))
      shape_of(schema, association);
  }

  [[nodiscard]] Needs needs() const override { return {Needs::Input::Graph, Needs::Reach::File}; }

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
                               {"shexj", SchemaFormat::Shexj},
                               {"shexr", SchemaFormat::Shexr, ".ttl"}},
                  .extensions_in_folders = {".shex"},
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
        {"--whole-graph", "", "Keep all nodes of an instance until its end", &shex.whole_graph, tuning},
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
    compile_schema(load_documents(compilation.context, {&file, 1}, {}), compilation.context.limits());
  }

  // Neither imports nor references are followed, so a part of a schema can be converted too.
  void export_schema(std::span<SchemaFile> files, std::string_view format, const Compilation& compilation,
                     Output& output) const override {
    const Document document = read_document(compilation.context, files.front());
    format == "shexj" ? write_shexj(document, output)
                      : ShexcWriter(document.prefixes).write(document, output);
  }
};

}  // namespace

const validators::Language& language() {
  static const ShexLanguage instance;
  return instance;
}

}  // namespace yamlx::shex
