// The stages in the mapper of dialect instances:
//
//   DialectFinder ─ DocumentSplitter ─┬─ TreeReader of the encoded node ─┬─ triples
//                                     └─ TreeReader of the declarations ─┘
//
// What a reference cannot find at once waits for the `ReferenceResolver`, at the end of its document.

#include "yamlx/aml/mapper.hpp"

#include "dialect/loader.hpp"
#include "instance/dialect_finder.hpp"
#include "instance/reference_resolver.hpp"

namespace yamlx::aml {
namespace {

/// Maps the parts of the documents that it is sent.
class DocumentMapper final : public EventSink, private DocumentParts {
 public:
  DocumentMapper(Dialects& dialects, MapperOptions options, DialectChoice& choice, TripleSink& next,
                 DiagnosticSink& diagnostics)
      : document_{std::move(options.base), options.earlier_documents},
        out_(next),
        references_(dialects.context().budget()),
        shared_{dialects, out_, diagnostics, &references_, options.with_iris, options.all_types},
        encoded_(shared_),
        declarations_(shared_),
        resolver_(shared_, std::move(options.read_linked), declarations_),
        splitter_(choice, *this) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] { splitter_.write(events); });
  }

  void flush() override { out_.flush(); }
  [[nodiscard]] std::uint64_t last_number() const { return document_.number; }

 private:
  EventSink& begin_document(const DocumentType& type, const Position& position) override {
    ++document_.number;
    Records& records = references_.records();
    references_.enter(records.add(
        DocumentRecord{type.kind, false, records.keep(document_.iri), document_.number, type.mapping}));
    out_.add({.text = document_.iri, .position = position, .kind = TripleKind::DocumentStart});
    if (type.mapping->encodes != nullptr)
      encoded_.begin(*type.mapping->encodes, {document_, type.root_kind(), "", true});
    return encoded_;
  }

  EventSink& begin_declaration(const NodeMapping& range, const std::string& path) override {
    declarations_.begin(range, {document_, TreeRoot::Kind::Declaration, path});
    return declarations_;
  }

  void end_declaration(const NodeMapping& range, const std::string& path, std::string_view name) override {
    references_.set_outcome(references_.define({.declared = &range}, path, name), declarations_.outcome());
  }

  void use_library(std::string_view alias, const Reference& link) override {
    references_.postpone(references_.define_library(alias, link));
  }

  void end_document(const DocumentType& type) override {
    if (type.mapping->encodes != nullptr && references_.has_postponed()) {
      references_.set_outcome(references_.define({.declared = type.mapping->encodes}, "", std::nullopt),
                              encoded_.outcome());
    }
    resolver_.resolve_all();
    out_.add({.kind = TripleKind::DocumentEnd});
  }

  void skip_document() override { ++document_.number; }
  void report(const Diagnostic& diagnostic) override { out_.report(shared_.diagnostics, diagnostic); }

  DocumentIri document_;
  Batch<Triple> out_;
  References references_;
  ReaderContext shared_;
  TreeReader encoded_;
  TreeReader declarations_;
  ReferenceResolver resolver_;
  DocumentSplitter splitter_;
};

class InstanceMapper final : public Mapper {
 public:
  InstanceMapper(Dialects& dialects, const MapperOptions& options, TripleSink& next,
                 DiagnosticSink& diagnostics)
      : loader_(dialects.loader()),
        earlier_documents_(options.earlier_documents),
        choice_(dialects, options.base),
        documents_(dialects, options, choice_, next, diagnostics),
        finder_(choice_, DialectFinder::Reach::FirstKeys, dialects.context().budget(), documents_) {
    loader_.begin_file();
    loader_.flush_before_loading(&next);
  }

  ~InstanceMapper() override { loader_.flush_before_loading(nullptr); }

  void write(std::span<const Event> events) override { finder_.write(events); }
  void flush() override { finder_.flush(); }
  [[nodiscard]] std::uint64_t documents() const override {
    return documents_.last_number() - earlier_documents_;
  }

 private:
  Loader& loader_;
  std::uint64_t earlier_documents_;
  DialectChoice choice_;
  DocumentMapper documents_;
  DialectFinder finder_;
};

}  // namespace

std::unique_ptr<Mapper> make_mapper(Dialects& dialects, const MapperOptions& options, TripleSink& next,
                                    DiagnosticSink& diagnostics) {
  return std::make_unique<InstanceMapper>(dialects, options, next, diagnostics);
}

}  // namespace yamlx::aml
