#include "validators/json_schema/schemas.hpp"

#include "validators/json_schema/codes.hpp"
#include "validators/json_schema/discovery/document_router.hpp"
#include "validators/json_schema/review.hpp"

namespace yamlx::json_schema {
namespace {

using validators::Compilation;
using validators::Needs;
using validators::Outlets;
using validators::SchemaFile;

Registry registry_for(const Compilation& compilation) {
  return {compilation.context, compilation.options.json_schema.draft.value_or(Draft::V2020_12),
          compilation.problems};
}

Location load_named(SchemaFile& file, Registry& registry) {
  const Document& document = registry.add(file.address(), std::move(file.forest()), registry.default_rules());
  return find_fragment(*document.root().resource, file.fragment(), {});
}

/// Such as a file of definitions, or data that was named in the schema's place.
void warn_if_vacuous(const Location& schema, DiagnosticSink& problems) {
  bool is_vacuous = !schema.node->children.empty() && is_mapping(*schema.node);
  for_each_entry(*schema.node, [&](const TreeNode& key, const TreeNode& /*value*/) {
    is_vacuous &= keyword_named(key.text, schema.resource->rules).value_or(Keyword::Definitions) ==
                  Keyword::Definitions;
  });
  if (!is_vacuous) return;
  problems.report(
      warning(codes::not_checked, schema.node->position,
              "this schema has no keyword that checks anything, so it accepts every document; a part of "
              "it can be named as in --schema 'FILE#/definitions/NAME'"));
}

class NamedCheck final : public validators::Check {
 public:
  NamedCheck(const Registry& registry, const Location& root, const JsonSchemaOptions& options,
             Context& context, const Outlets& outlets)
      : engine_(registry, options.formats, context, outlets.problems),
        schema_(engine_.compiler().entry(root)),
        evaluator_(engine_.evaluator()),
        findings_(outlets.findings) {}

  validators::Inlet begin_file(const validators::FileStart& /*file*/) override {
    evaluator_.begin({&schema_}, findings_);
    return static_cast<EventSink*>(&evaluator_);
  }

  void end_file(validators::FileEnd /*end*/) override {}
  [[nodiscard]] std::uint64_t checked() const override { return evaluator_.documents(); }

 private:
  Engine engine_;
  const Subschema& schema_;
  Evaluator& evaluator_;
  DiagnosticSink& findings_;
};

class NamedSchema final : public validators::Schema {
 public:
  NamedSchema(SchemaFile& file, const Compilation& compilation)
      : options_(compilation.options.json_schema),
        registry_(registry_for(compilation)),
        root_(load_named(file, registry_)) {
    warn_if_vacuous(root_, compilation.problems);
    if (compilation.options.serves_many_runs) load_all_referenced(root_, registry_);
  }

  [[nodiscard]] Needs needs() const override { return {.is_light = true}; }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(Context& context,
                                                             const Outlets& outlets) const override {
    return std::make_unique<NamedCheck>(registry_, root_, options_, context, outlets);
  }

 private:
  JsonSchemaOptions options_;
  Registry registry_;
  Location root_;
};

/// What is read before any document is.
struct Sources {
  explicit Sources(const Compilation& compilation)
      : options(compilation.options.json_schema),
        registry(registry_for(compilation)),
        kubernetes(options.kubernetes, registry) {
    for (const std::string& name : options.catalogs) {
      compilation.context.allowed_folders().add_folder_of(name);
      catalogs.emplace_back(SchemaFile(compilation.context, name));
    }
  }

  JsonSchemaOptions options;
  Registry registry;
  KubernetesSources kubernetes;
  std::vector<Catalog> catalogs;
};

class FindingCheck final : public validators::Check, private validators::Claimant {
 public:
  FindingCheck(const Sources& sources, Context& context, const Outlets& outlets)
      : engine_(sources.registry, sources.options.formats, context, outlets.problems),
        definitions_(sources.kubernetes, engine_.registry(), outlets.problems),
        discovery_{engine_, sources.catalogs, sources.options.kubernetes.empty() ? nullptr : &definitions_,
                   sources.options.skip_unknown} {}

  validators::Inlet begin_file(const validators::FileStart& file) override {
    base_ = file.base;
    return static_cast<Claimant*>(this);
  }

  void end_file(validators::FileEnd /*end*/) override {}
  [[nodiscard]] std::uint64_t checked() const override { return discovery_.counts.checked; }
  [[nodiscard]] std::uint64_t skipped() const override { return discovery_.counts.skipped; }

  [[nodiscard]] std::string why_nothing_is_checked() const override {
    return skipped() > 0 && checked() == 0 ? "no document has a schema" : Check::why_nothing_is_checked();
  }

 private:
  std::unique_ptr<EventSink> make_stage(EventSink& unclaimed, DiagnosticSink& findings) override {
    return make_document_router(discovery_, std::move(base_), unclaimed, findings);
  }

  Engine engine_;
  Definitions definitions_;
  Discovery discovery_;
  std::string base_;
};

class SchemaFinder final : public validators::Schema {
 public:
  explicit SchemaFinder(const Compilation& compilation) : sources_(compilation) {}

  [[nodiscard]] Needs needs() const override {
    const JsonSchemaOptions& options = sources_.options;
    return {Needs::Input::ClaimedData, Needs::Reach::File,
            options.catalogs.empty() && options.kubernetes.empty() && !options.skip_unknown};
  }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(Context& context,
                                                             const Outlets& outlets) const override {
    return std::make_unique<FindingCheck>(sources_, context, outlets);
  }

 private:
  Sources sources_;
};

}  // namespace

std::unique_ptr<const validators::Schema> make_named_schema(SchemaFile& file,
                                                            const Compilation& compilation) {
  return std::make_unique<NamedSchema>(file, compilation);
}

std::unique_ptr<const validators::Schema> make_schema_finder(const Compilation& compilation) {
  return std::make_unique<SchemaFinder>(compilation);
}

// Here a schema that cannot be used is the input's fault.
void review_schema(SchemaFile& file, const Compilation& compilation) {
  for (Diagnostic& slip : std::exchange(file.forest().slips, {})) {
    slip.severity = Severity::Error;
    compilation.problems.report(slip);
  }
  try {
    Registry registry = registry_for(compilation);
    review(load_named(file, registry), registry, compilation.problems);
  } catch (const RunError& error) {
    if (error.diagnostic().position.line == 0 || error.diagnostic().code == codes::unsupported) throw;
    throw InputError(error.diagnostic());
  }
}

}  // namespace yamlx::json_schema
