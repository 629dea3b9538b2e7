#include "validators/dialect/language.hpp"

#include <algorithm>

#include "validators/dialect/dialect_validator.hpp"
#include "validators/dialect/exports.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::dialect {
namespace {

using validators::Compilation;
using validators::GraphMapping;
using validators::Needs;
using validators::SchemaFile;

/// The dialects that the user has named.
struct GivenDialects {
  GivenDialects(std::span<SchemaFile> files, const Compilation& compilation)
      : dialects(compilation.context, constraints, compilation.problems) {
    for (SchemaFile& file : files) dialects.load(file.address(), file.open());
  }

  Constraints constraints;
  aml::Dialects dialects;
};

/// Maps instances by their dialects, and checks the triples. What the instances link is this run's own.
class DialectCheck final : public validators::Check, private GraphMapping {
 public:
  DialectCheck(const GivenDialects& given, bool all_types, Context& context,
               const validators::Outlets& outlets)
      : all_types_(all_types),
        constraints_(&given.constraints),
        dialects_(given.dialects, context, constraints_, outlets.problems),
        validator_(make_dialect_validator(dialects_, constraints_, outlets.findings)) {}

  validators::Inlet begin_file(const validators::FileStart& file) override {
    validator_->begin_file(file.next);
    return validator_.get();
  }

  void end_file(validators::FileEnd /*end*/) override {}
  [[nodiscard]] std::uint64_t checked() const override { return documents(); }
  [[nodiscard]] GraphMapping* mapping() override { return this; }

 private:
  std::unique_ptr<aml::Mapper> make_mapper(aml::MapperOptions options, TripleSink& next,
                                           DiagnosticSink& diagnostics) override {
    options.all_types = all_types_;
    return aml::make_mapper(dialects_, options, next, diagnostics);
  }

  [[nodiscard]] const Terms& terms() const override { return dialects_.terms(); }

  [[nodiscard]] std::string key_of(std::uint32_t source, std::string_view /*predicate*/) const override {
    return dialects_.property_mapping(source).name;
  }

  bool all_types_;
  Constraints constraints_;
  aml::Dialects dialects_;
  std::unique_ptr<DialectValidator> validator_;
};

/// Maps any YAML, with each key as a predicate under one IRI. That leaves nothing to check.
class VocabCheck final : public validators::Check, private GraphMapping {
 public:
  VocabCheck(const std::string& vocab, const Limits& limits) : vocab_(vocab), limits_(limits) {
    terms_.add_prefix("", vocab);
  }

  validators::Inlet begin_file(const validators::FileStart& file) override { return file.next; }
  void end_file(validators::FileEnd /*end*/) override {}
  [[nodiscard]] std::uint64_t checked() const override { return documents(); }
  [[nodiscard]] GraphMapping* mapping() override { return this; }

 private:
  std::unique_ptr<aml::Mapper> make_mapper(aml::MapperOptions options, TripleSink& next,
                                           DiagnosticSink& /*diagnostics*/) override {
    return aml::make_vocab_mapper(vocab_, limits_, options, next);
  }

  [[nodiscard]] const Terms& terms() const override { return terms_; }

  [[nodiscard]] std::string key_of(std::uint32_t /*source*/, std::string_view predicate) const override {
    return percent_decoded(predicate.substr(vocab_.size()));
  }

  const std::string& vocab_;
  const Limits& limits_;
  Terms terms_;
};

class DialectSchema final : public validators::Schema {
 public:
  DialectSchema(std::span<SchemaFile> files, const Compilation& compilation)
      : given_(files, compilation),
        vocab_(compilation.options.vocab),
        all_types_(compilation.options.all_types) {}

  // Without a given dialect, an instance may still link its own.
  [[nodiscard]] Needs needs() const override {
    return {Needs::Input::Triples, Needs::Reach::File, given_.dialects.given().empty()};
  }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(
      Context& context, const validators::Outlets& outlets) const override {
    if (!vocab_.empty()) return std::make_unique<VocabCheck>(vocab_, context.limits());
    return std::make_unique<DialectCheck>(given_, all_types_, context, outlets);
  }

 private:
  GivenDialects given_;
  std::string vocab_;
  bool all_types_;
};

class DialectLanguage final : public validators::Language {
 public:
  DialectLanguage()
      : Language({.name = "AML",
                  .a_schema = "a dialect",
                  .extensions_in_folders = {".yaml", ".yml", ".json"},
                  .export_formats = {"shacl", "shexc"},
                  .default_for = {validators::NamedAs::Dialect, validators::NamedAs::File},
                  .maps_to_graph = true}) {}

  bool recognises(SchemaFile& file) const override {
    for (std::string_view rest = file.head(); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
      if (aml::is_definition_header(line)) return true;
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
    const TreeNode* const json = file.json();
    return json != nullptr && json->find("$type") != nullptr;
  }

  [[nodiscard]] validators::SchemaList compile(std::span<SchemaFile> files,
                                               const Compilation& compilation) const override {
    validators::SchemaList schemas;
    schemas.push_back(std::make_unique<DialectSchema>(files, compilation));
    return schemas;
  }

  void check_schema(SchemaFile& file, const Compilation& compilation) const override {
    GivenDialects({}, compilation).dialects.check(file.address(), file.open(), compilation.problems);
  }

  void export_schema(std::span<SchemaFile> files, std::string_view format, const Compilation& compilation,
                     Output& output) const override {
    const GivenDialects given(files, compilation);
    (format == "shacl" ? export_shacl : export_shexc)(given.dialects, output, compilation.problems);
  }
};

}  // namespace

const validators::Language& language() {
  static const DialectLanguage instance;
  return instance;
}

}  // namespace yamlx::dialect
