#pragma once

// The one interface of all schema languages. A `Language` recognises and compiles its files, which gives a
// `Schema`. That never changes, and makes a `Check` for each run. docs/architecture.md tells how to add a
// language.

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "validators/core/language_options.hpp"
#include "validators/core/schema.hpp"
#include "validators/core/schema_file.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::validators {

/// One way to write a language: its name on the command line, and the extension that tells it.
template <typename Format>
struct NamedSyntax {
  std::string_view name;
  Format format;
  std::string_view extension{};
};

/// How the user has named a schema, which decides its language if neither its name nor its content does.
enum class NamedAs : std::uint8_t {
  Schema,   ///< by --schema
  Dialect,  ///< by --dialect, which is not second-guessed
  File,     ///< as an input of --check-schema
};

/// What the tools say about a language, and what they need to find it.
struct LanguageFacts {
  std::string_view name;
  std::string_view a_schema;                              ///< what messages call one, as in "a ShEx schema"
  std::string_view extensions_in_help{};                  ///< empty if the help for --schema leaves it out
  std::vector<NamedSyntax<SchemaFormat>> syntaxes{};      ///< for --schema-format
  std::vector<std::string_view> extensions_in_folders{};  ///< that --check-schema looks for
  std::vector<std::string_view> export_formats{};
  std::vector<NamedAs> default_for{};
  std::optional<NamedSyntax<InputFormat>>
      input{};  ///< if its files are data too, which a `ModelReader` reads
  bool reads_rdf = false;
  bool has_fragments = false;  ///< as in --schema FILE#/part
  bool maps_to_graph = false;  ///< its checks have a `GraphMapping`, which conversions need too
};

/// What a language is given to work with.
struct Compilation {
  Context& context;
  const LanguageOptions& options;
  DiagnosticSink& problems;
};

/// For a language in which all the files of a run form one model, each building on those before it.
class ModelReader : Pinned {
 public:
  virtual ~ModelReader() = default;

  /// Throws `InputError` at a mistake. After an error it leaves later files unopened and returns false, since
  /// they would lack what they build on.
  virtual bool read(FunctionRef<ByteSource&()> open) = 0;

  /// After the last file. Reports what only the whole model shows.
  virtual void check(DiagnosticSink& findings) const = 0;

  /// Writes the model as a stream of events.
  virtual void write(EventSink& sink) const = 0;
};

using SchemaList = std::vector<std::unique_ptr<const Schema>>;

class Language : Pinned {
 public:
  explicit Language(LanguageFacts facts) : facts_(std::move(facts)) {}
  virtual ~Language() = default;

  [[nodiscard]] const LanguageFacts& facts() const { return facts_; }

  /// Its own options, bound to the fields of `options`. The tools refuse them if no file is in this language.
  [[nodiscard]] virtual std::vector<LanguageOption> declare_options(LanguageOptions& /*options*/) const {
    return {};
  }

  /// Whether a file is in this language, when its extension does not tell. It may set the file's format.
  virtual bool recognises(SchemaFile& /*file*/) const { return false; }

  /// Gets all the run's files in this language, even if there are none. Throws an `Error` if they cannot be
  /// used.
  [[nodiscard]] virtual SchemaList compile(std::span<SchemaFile> files,
                                           const Compilation& compilation) const = 0;

  /// For --check-schema. Reports or throws what is wrong with the file, and by default just compiles it.
  virtual void check_schema(SchemaFile& file, const Compilation& compilation) const;

  /// For --export. `format` is one of its `export_formats`. Without any, the default refuses.
  virtual void export_schema(std::span<SchemaFile> files, std::string_view format,
                             const Compilation& compilation, Output& output) const;

  /// Null unless its files form one model. That then serves --check-schema too.
  [[nodiscard]] virtual std::unique_ptr<ModelReader> make_model_reader(
      Context& /*context*/, const LanguageOptions& /*options*/) const {
    return nullptr;
  }

 private:
  LanguageFacts facts_;
};

}  // namespace yamlx::validators
