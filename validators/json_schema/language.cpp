#include "validators/json_schema/language.hpp"

#include "validators/json_schema/codes.hpp"
#include "validators/json_schema/schema/keywords.hpp"
#include "validators/json_schema/schemas.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::json_schema {
namespace {

using validators::LanguageOption;

/// ShExJ has "type" too, and a dialect that lacks its header may have "properties".
bool is_of_another_language(const TreeNode& root) {
  const TreeNode* const type = find_string(root, "type");
  const auto has_key = [&root](std::string_view key) { return root.find(key) != nullptr; };
  return (type != nullptr && type->text == "Schema") ||
         std::ranges::any_of(
             std::initializer_list<std::string_view>{"@context", "shapes", "types", "nodeMappings"}, has_key);
}

bool looks_like_json_schema(const TreeNode& root) {
  if (root.type == ScalarType::Boolean || find_string(root, "$schema") != nullptr) return true;
  bool has_keyword = false;
  bool has_other_key = false;
  for_each_entry(root, [&](const TreeNode& key, const TreeNode& /*value*/) {
    has_keyword |= is_keyword(key.text);
    has_other_key |= !is_annotation(key.text);
  });
  return is_mapping(root) && (has_keyword || !has_other_key) && !is_of_another_language(root);
}

class JsonSchemaLanguage final : public validators::Language {
 public:
  JsonSchemaLanguage()
      : Language({.name = "JSON Schema",
                  .a_schema = "a JSON Schema",
                  .extensions_in_help = ".json, .yaml",
                  .syntaxes = {{"jsonschema", SchemaFormat::JsonSchema}},
                  .has_fragments = true}) {}

  [[nodiscard]] std::vector<LanguageOption> declare_options(validators::LanguageOptions& all) const override {
    JsonSchemaOptions& options = all.json_schema;
    return {
        {"--draft", "", "The draft of a schema without $schema (2020-12)",
         LanguageOption::Choice(options.draft, {"4", "6", "7", "2019-09", "2020-12"})},
        {"--formats", "", "Whether \"format\" is checked (default: up to draft 7)",
         LanguageOption::Choice(options.formats, {"assert", "ignore"})},
        {"--catalog", "FILE", "Find schemas by file name in a catalog such as SchemaStore's",
         &options.catalogs},
        {"--kubernetes", "PATH", "Check manifests by CRDs, OpenAPI documents or a folder of schemas",
         &options.kubernetes},
        {"--skip-unknown", "", "Skip and count the documents that have no schema", &options.skip_unknown,
         LanguageOption::Purpose::Tuning},
    };
  }

  // A file that is not named as YAML or JSON, such as a pipe, may be in a language that is neither.
  bool recognises(validators::SchemaFile& file) const override {
    const std::string extension = extension_of(file.address().location);
    file.head();  // so that a pipe can be read again
    try {
      const std::vector<TreeNode>& roots = file.forest().roots;
      return !roots.empty() && (looks_like_json_schema(roots.front()) || file.fragment().starts_with("#/"));
    } catch (const InputError&) {
      if (extension == ".yaml" || extension == ".yml") throw;
      return false;
    }
  }

  [[nodiscard]] validators::SchemaList compile(std::span<validators::SchemaFile> files,
                                               const validators::Compilation& compilation) const override {
    const JsonSchemaOptions& options = compilation.options.json_schema;
    if (!files.empty() && !(options.catalogs.empty() && options.kubernetes.empty())) {
      compilation.problems.report(warning(
          codes::usage, {}, "--schema holds for every document, so --catalog and --kubernetes are not used"));
    }
    validators::SchemaList schemas;
    for (validators::SchemaFile& file : files) schemas.push_back(make_named_schema(file, compilation));
    if (files.empty()) schemas.push_back(make_schema_finder(compilation));
    return schemas;
  }

  void check_schema(validators::SchemaFile& file, const validators::Compilation& compilation) const override {
    review_schema(file, compilation);
  }
};

}  // namespace

const validators::Language& language() {
  static const JsonSchemaLanguage instance;
  return instance;
}

}  // namespace yamlx::json_schema
