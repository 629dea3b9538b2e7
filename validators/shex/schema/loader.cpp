#include "validators/shex/schema/loader.hpp"

#include <set>

#include "validators/core/schema_errors.hpp"
#include "validators/shex/codes.hpp"
#include "validators/shex/syntax/syntaxes.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::shex {
namespace {

using validators::SchemaFile;
using Role = LoadedDocument::Role;

SchemaFormat format_by_extension(const DocumentAddress& address) {
  const std::string extension = extension_of(address.location);
  if (extension == ".json" || extension == ".shexj") return SchemaFormat::Shexj;
  return extension == ".ttl" ? SchemaFormat::Shexr : SchemaFormat::Shexc;
}

Document read_as(SchemaFormat format, Context& context, ByteSource& source, const std::string& base) {
  if (format == SchemaFormat::Shexc) return read_shexc(context, source, base);
  if (format == SchemaFormat::Shexj) return read_shexj(read_tree(context, source).root, base);
  std::vector<Prefix> prefixes;
  Document document = read_shexj(shexr_tree(context, source, base, prefixes), base);
  document.prefixes = std::move(prefixes);
  return document;
}

class Loader {
 public:
  explicit Loader(Context& context) : context_(context) {}

  void add(SchemaFile& file, Role role) {
    if (identities_.insert(file.address().identity).second)
      keep(read_document(context_, file), file.address(), role);
  }

  std::deque<LoadedDocument> finish(DiagnosticSink& problems) {
    validators::SchemaErrors errors(problems);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (std::size_t index = 0; index < documents_.size(); ++index) {
      for (const Import& import : documents_[index].document.imports)
        errors.attempt([&] { follow(import, bases_[index]); });
    }
    errors.refuse_if_any();
    return std::move(documents_);
  }

 private:
  void keep(Document document, const DocumentAddress& address, Role role) {
    if (role == Role::Imported && !document.start_actions.empty()) {
      throw InputError(codes::bad_import, document.start_actions.front().position,
                       "an imported schema cannot have start actions");
    }
    documents_.push_back({std::move(document), role});
    bases_.push_back(address.iri);
  }

  void follow(const Import& import, const std::string& base) {
    const bool has_extension = !extension_of(import.reference).empty();
    std::optional<Diagnostic> failure;
    for (const char* const extension :
         has_extension ? std::array{"", ".shex", ".json"} : std::array{".shex", ".json", ""}) {
      DocumentAddress address;
      std::unique_ptr<ByteSource> source;
      try {
        address = context_.links().find(import.reference + extension, base, import.position);
        if (identities_.contains(address.identity)) return;
        source = context_.links().open(address, import.position);
      } catch (const Error& error) {
        if (!failure) failure = error.diagnostic();
        continue;
      }
      identities_.insert(address.identity);
      return keep(read_as(format_by_extension(address), context_, *source, address.iri), address,
                  Role::Imported);
    }
    throw InputError(codes::bad_import, import.position, failure->message);
  }

  Context& context_;
  std::deque<LoadedDocument> documents_;
  std::deque<std::string> bases_;
  std::set<std::string> identities_;
};

}  // namespace

Document read_document(Context& context, SchemaFile& file) {
  return read_as(file.format.value_or(format_by_extension(file.address())), context, file.open(),
                 file.address().iri);
}

std::deque<LoadedDocument> load_documents(Context& context, std::span<SchemaFile> files,
                                          std::span<SchemaFile> externals, DiagnosticSink& problems) {
  Loader loader(context);
  for (SchemaFile& file : files) loader.add(file, Role::Given);
  for (SchemaFile& file : externals) loader.add(file, Role::Externals);
  return loader.finish(problems);
}

}  // namespace yamlx::shex
