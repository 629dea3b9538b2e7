#include "validators/shacl/language.hpp"

#include "validators/graph/graph_check.hpp"
#include "validators/shacl/check/judge.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::shacl {
namespace {

using validators::Compilation;
using validators::SchemaFile;

/// Tells the vocabulary of a file in Turtle, which may be ShExR's too.
class VocabularyWatch final : public RdfSink {
 public:
  void add_prefix(std::string_view /*name*/, std::string_view iri) override {
    has_prefix |= iri == sh_namespace;
  }

  void add(const RdfStatement& statement) override {
    const std::string_view term =
        statement.predicate == rdf_type ? statement.object.text : statement.predicate;
    has_shacl |= term.starts_with(sh_namespace);
    has_shex |= term == "http://www.w3.org/ns/shex#Schema";
  }

  bool has_prefix = false;
  bool has_shacl = false;
  bool has_shex = false;
};

class ShaclCheck final : public graph::GraphCheck {
 public:
  ShaclCheck(const Assignment& assignment, Context& context, const validators::Outlets& outlets)
      : GraphCheck(assignment.loading, context, outlets), assignment_(assignment) {}

  [[nodiscard]] std::uint64_t checked() const override { return checked_graphs_; }

 private:
  std::unique_ptr<graph::GraphJudge> make_judge(const validators::FileStart& start) override {
    return shacl::make_judge(assignment_, context(),
                             {outlets(), start.mapping, start.position, checked_graphs_});
  }

  const Assignment& assignment_;
  std::uint64_t checked_graphs_ = 0;
};

std::unique_ptr<const Shapes> shapes_of(std::span<SchemaFile> files, const Compilation& compilation) {
  return compile_shapes({compilation.context, files}, compilation.context.limits(), compilation.problems);
}

class ShaclSchema final : public validators::Schema {
 public:
  ShaclSchema(std::span<SchemaFile> files, const Compilation& compilation)
      : shapes_(shapes_of(files, compilation)),
        assignment_{*shapes_, {shapes_->interest, compilation.options}, compilation.options} {
    // A report has a result for each value, so no witness may stand for others.
    assignment_.loading.keeps_whole_graph |= compilation.options.wants_shacl_results;
    graph::check_vocabulary(shapes_->interest, compilation.options.vocab, compilation.problems);
  }

  [[nodiscard]] validators::Needs needs() const override { return assignment_.loading.needs(); }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(
      Context& context, const validators::Outlets& outlets) const override {
    return std::make_unique<ShaclCheck>(assignment_, context, outlets);
  }

 private:
  std::unique_ptr<const Shapes> shapes_;
  Assignment assignment_;
};

class ShaclLanguage final : public validators::Language {
 public:
  ShaclLanguage()
      : Language({.name = "SHACL",
                  .a_schema = "a SHACL shapes graph",
                  .extensions_in_help = ".ttl",
                  .syntaxes = {{"shacl", SchemaFormat::Shacl, ".ttl"}},
                  .reads_rdf = true}) {}

  bool recognises(SchemaFile& file) const override {
    const std::string extension = extension_of(file.address().location);
    const bool is_named_as_rdf = rdf_syntax_of(extension).has_value();
    if (file.head().find("/ns/shacl#") == std::string::npos && !is_named_as_rdf) return false;
    VocabularyWatch watch;
    try {
      read_statements(file.context(), file, 0, watch);
    } catch (const InputError&) {
      // Compiling reports it. The text before it tells the language.
    }
    return !watch.has_shex && (watch.has_shacl || (is_named_as_rdf && watch.has_prefix));
  }

  [[nodiscard]] validators::SchemaList compile(std::span<SchemaFile> files,
                                               const Compilation& compilation) const override {
    validators::SchemaList schemas;
    if (!files.empty()) schemas.push_back(std::make_unique<ShaclSchema>(files, compilation));
    return schemas;
  }

  void check_schema(SchemaFile& file, const Compilation& compilation) const override {
    shapes_of({&file, 1}, compilation);
  }
};

}  // namespace

const validators::Language& language() {
  static const ShaclLanguage instance;
  return instance;
}

}  // namespace yamlx::shacl
