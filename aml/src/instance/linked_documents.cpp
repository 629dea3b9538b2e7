#include "instance/linked_documents.hpp"

#include "instance/dialect_finder.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"

namespace yamlx::aml {

LinkedDocuments::LinkedDocuments(Dialects& dialects, Read read, References& references,
                                 DiagnosticSink& diagnostics)
    : dialects_(dialects),
      read_(std::move(read)),
      references_(references),
      diagnostics_(diagnostics),
      roots_(dialects.context().budget()),
      declarations_(dialects.context().budget()) {}

std::optional<Handle<DocumentRecord>> LinkedDocuments::find(std::string_view link,
                                                            const ReferenceRecord& reference) {
  Records& records = references_.records();
  link = link.substr(0, link.find('#'));
  std::optional<Handle<DocumentRecord>> document =
      references_.find<DocumentRecord>(reference.document, References::Key::Link, link);
  if (!document) {
    try {
      const DocumentAddress address = dialects_.context().links().find(
          link, records.copy(records.get(reference.document).iri), reference.position);
      document = references_.find<DocumentRecord>({}, References::Key::Identity, address.identity);
      if (!document) document = load(address, reference.position);
    } catch (const InputError& error) {
      Diagnostic diagnostic = error.diagnostic();
      if (diagnostic.position == reference.position) {
        diagnostic.path = records.copy(reference.path);
        if (reference.style == Reference::Style::Ref && has_scheme(link)) {
          diagnostic.message.insert(
              0, R"(no declaration and no "$id" of this document has that IRI, and yamlx )");
        }
      }
      diagnostics_.report(diagnostic);
      document = records.add(DocumentRecord{.is_broken = true});
    }
    references_.bind(reference.document, References::Key::Link, link, *document);
  }
  return records.get(*document).is_broken ? std::nullopt : document;
}

Handle<DocumentRecord> LinkedDocuments::load(const DocumentAddress& address, const Position& site) {
  Context& context = dialects_.context();
  Records& records = references_.records();
  DocumentRecord record{.is_broken = true, .iri = records.keep(address.iri)};
  const Handle<DocumentRecord> document = records.add(record);
  references_.bind({}, References::Key::Identity, address.identity, document);
  references_.enter(document);
  has_loaded_ = true;
  kind_.reset();
  has_reported_ = false;

  DialectChoice choice(dialects_, address.iri);
  DocumentSplitter splitter(choice, *this);
  DialectFinder finder(choice, DialectFinder::Reach::AllKeys, context.budget(), splitter);
  const std::unique_ptr<ByteSource> source = context.links().open(address, site);
  read_ ? read_(*source, finder)
        : parse_yaml(context, *source, *make_resolver(context, {}, finder, diagnostics_));
  if (!kind_ && !has_reported_) throw InputError(codes::bad_include, site, "this file has no document");
  record.kind = kind_.value_or(DocumentKind::Root);
  record.is_broken = !kind_;
  records.set(document, record);
  return document;
}

EventSink& LinkedDocuments::begin_document(const DocumentType& type, const Position& position) {
  if (std::exchange(kind_, type.kind)) {
    throw InputError(codes::bad_include, position, "expected one document in a linked file, found a second");
  }
  roots_.begin = roots_.tape.end();
  return roots_;
}

EventSink& LinkedDocuments::begin_declaration(const NodeMapping& /*range*/, const std::string& /*path*/) {
  declarations_.begin = declarations_.tape.end();
  return declarations_;
}

void LinkedDocuments::end_declaration(const NodeMapping& range, const std::string& path,
                                      std::string_view name) {
  store(declarations_, {.declared = &range, .root_kind = TreeRoot::Kind::Declaration}, path, name);
}

void LinkedDocuments::use_library(std::string_view alias, const Reference& link) {
  references_.postpone(references_.define_library(alias, link));
}

void LinkedDocuments::end_document(const DocumentType& type) {
  if (type.mapping->encodes == nullptr) return;
  store(roots_, {.declared = type.mapping->encodes, .root_kind = type.root_kind()}, "", std::nullopt);
}

void LinkedDocuments::report(const Diagnostic& diagnostic) {
  has_reported_ = true;
  diagnostics_.report(diagnostic);
}

void LinkedDocuments::store(Recorder& recorder, Target target, const std::string& path,
                            std::optional<std::string_view> name) {
  target.path = references_.records().keep(path);
  target.begin = recorder.begin;
  target.end = recorder.tape.end();
  references_.define(target, path, name);
}

}  // namespace yamlx::aml
