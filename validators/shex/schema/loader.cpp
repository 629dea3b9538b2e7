#include "validators/shex/schema/loader.hpp"

#include <set>

#include "validators/shex/syntax/shexc_writer.hpp"
#include "validators/shex/syntax/syntaxes.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::shex {
namespace {

using Role = LoadedDocument::Role;

Syntax syntax_of(const SchemaFile& file) {
  if (file.syntax) return *file.syntax;
  const std::string extension = extension_of(file.address.location);
  if (extension == ".json") return Syntax::ShExJ;
  return extension == ".ttl" ? Syntax::ShExR : Syntax::ShExC;
}

Document read_document(Context& context, const SchemaFile& file, ByteSource& source) {
  const std::string& base = file.address.iri;
  const Syntax syntax = syntax_of(file);
  if (syntax == Syntax::ShExC) return read_shexc(context, source, base);
  if (syntax == Syntax::ShExJ) return read_shexj(read_tree(context, source).root, base);
  std::vector<Prefix> prefixes;
  Document document = read_shexj(shexr_tree(context, source, base, prefixes), base);
  document.prefixes = std::move(prefixes);
  return document;
}

Document read_document(Context& context, const SchemaFile& file) {
  return read_document(context, file, *context.links().open(file.address, {}));
}

class Loader {
 public:
  explicit Loader(Context& context) : context_(context) {}

  void add(const SchemaFile& file, Role role) {
    if (identities_.insert(file.address.identity).second) keep(read_document(context_, file), file, role);
  }

  std::deque<LoadedDocument> finish() {
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (std::size_t index = 0; index < documents_.size(); ++index) {
      for (const Import& import : documents_[index].document.imports) follow(import, bases_[index]);
    }
    return std::move(documents_);
  }

 private:
  void keep(Document document, const SchemaFile& file, Role role) {
    if (role == Role::Imported && !document.start_actions.empty()) {
      throw InputError(codes::bad_import, document.start_actions.front().position,
                       "an imported schema cannot have start actions");
    }
    documents_.push_back({std::move(document), role});
    bases_.push_back(file.address.iri);
  }

  void follow(const Import& import, const std::string& base) {
    const bool has_extension = !extension_of(import.reference).empty();
    std::optional<Diagnostic> failure;
    for (const char* const extension :
         has_extension ? std::array{"", ".shex", ".json"} : std::array{".shex", ".json", ""}) {
      SchemaFile file;
      std::unique_ptr<ByteSource> source;
      try {
        file.address = context_.links().find(import.reference + extension, base, import.position);
        if (identities_.contains(file.address.identity)) return;
        source = context_.links().open(file.address, import.position);
      } catch (const Error& error) {
        if (!failure) failure = error.diagnostic();
        continue;
      }
      identities_.insert(file.address.identity);
      return keep(read_document(context_, file, *source), file, Role::Imported);
    }
    throw InputError(codes::bad_import, import.position, failure->message);
  }

  Context& context_;
  std::deque<LoadedDocument> documents_;
  std::deque<std::string> bases_;
  std::set<std::string> identities_;
};

}  // namespace

std::deque<LoadedDocument> load_documents(Context& context, std::span<const SchemaFile> files,
                                          std::span<const SchemaFile> externals) {
  Loader loader(context);
  for (const SchemaFile& file : files) loader.add(file, Role::Given);
  for (const SchemaFile& file : externals) loader.add(file, Role::Externals);
  return loader.finish();
}

void convert_to_shexc(Context& context, const SchemaFile& file, Output& output) {
  const Document document = read_document(context, file);
  ShexcWriter(document.prefixes).write(document, output);
}

void convert_to_shexj(Context& context, const SchemaFile& file, Output& output) {
  write_shexj(read_document(context, file), output);
}

}  // namespace yamlx::shex
