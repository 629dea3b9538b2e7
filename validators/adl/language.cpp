#include "validators/adl/language.hpp"

#include "validators/adl/data/instance_check.hpp"
#include "validators/adl/model_files.hpp"

namespace yamlx::adl {
namespace {

using validators::Compilation;
using validators::LanguageOption;
using validators::SchemaFile;

constexpr std::string_view type_and_schema =
    "an ADL --schema and --type NAME, the object that each document is a subtype of, need each other";

class AdlSchema final : public validators::Schema {
 public:
  AdlSchema(std::span<SchemaFile> files, const Compilation& compilation)
      : files_(compilation.context, compilation.options.aspect) {
    for (SchemaFile& file : files) files_.read([&file]() -> ByteSource& { return file.open(); });
    require_usage(!compilation.options.type.empty(), type_and_schema);
    StopAtError problems;
    files_.check(problems);
    scope_ = files_.scope_of_aspect();
    type_ = &files_.find(scope_, "--type", compilation.options.type);
  }

  [[nodiscard]] validators::Needs needs() const override { return {}; }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(
      Context& context, const validators::Outlets& outlets) const override {
    return make_instance_check(files_.model(), scope_, *type_, context.limits(), outlets.findings);
  }

 private:
  ModelFiles files_;
  Scope scope_;
  Object* type_ = nullptr;
};

class AdlLanguage final : public validators::Language {
 public:
  AdlLanguage()
      : Language({.name = "ADL",
                  .a_schema = "an ADL model",
                  .extensions_in_help = ".adl",
                  .syntaxes = {{"adl", SchemaFormat::Adl, ".adl"}},
                  .extensions_in_folders = {".adl"},
                  .input = {{"adl", InputFormat::Adl, ".adl"}}}) {}

  [[nodiscard]] std::vector<LanguageOption> declare_options(
      validators::LanguageOptions& options) const override {
    return {{"--type", "NAME", "The ADL object that each document must be a subtype of", &options.type},
            {"--aspect", "NAME", "The context to see an ADL model from", &options.aspect,
             LanguageOption::Purpose::Reading}};
  }

  [[nodiscard]] validators::SchemaList compile(std::span<SchemaFile> files,
                                               const Compilation& compilation) const override {
    require_usage(!files.empty() || compilation.options.type.empty(), type_and_schema);
    validators::SchemaList schemas;
    if (!files.empty()) schemas.push_back(std::make_unique<AdlSchema>(files, compilation));
    return schemas;
  }

  [[nodiscard]] std::unique_ptr<validators::ModelReader> make_model_reader(
      Context& context, const validators::LanguageOptions& options) const override {
    return std::make_unique<ModelFiles>(context, options.aspect);
  }
};

}  // namespace

const validators::Language& language() {
  static const AdlLanguage instance;
  return instance;
}

}  // namespace yamlx::adl
