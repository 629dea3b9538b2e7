#include "validators/json_schema/discovery/document_router.hpp"

#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/modeline.hpp"

namespace yamlx::json_schema {
namespace {

class DocumentRouter final : public EventSink, private Chooser {
 public:
  DocumentRouter(Discovery& discovery, std::string base, EventSink& unclaimed, DiagnosticSink& findings)
      : discovery_(discovery),
        engine_(discovery.engine),
        base_(std::move(base)),
        unclaimed_(unclaimed),
        findings_(findings),
        router_(*this, engine_.context().budget()) {
    if (discovery.kubernetes != nullptr)
      manifests_.emplace(engine_, *discovery.kubernetes, discovery.skips_unknown, discovery.counts, findings);
  }

  void write(std::span<const Event> events) override {
    while (!events.empty()) {
      const bool is_outside = router_.is_between_nodes() && is_framing(events.front().kind);
      if (is_outside) take_framing(events.front());
      events = events.subspan(is_outside ? 1 : router_.take(events));
    }
  }

  void flush() override { unclaimed_.flush(); }

 private:
  /// What may choose a document's schema. The first that applies wins.
  enum class Source : std::uint8_t { Kubernetes, Dialect, Modeline, SchemaKey, Catalog, None };

  struct CatalogMatch {
    const Catalog* catalog = nullptr;
    const Catalog::Entry* entry = nullptr;
  };

  void take_framing(const Event& event) {
    if (event.kind == EventKind::Header) {
      if (const std::optional<std::string_view> name = schema_in_modeline(event.text)) {
        modeline_.emplace(Event{*name, event.position});
        is_modeline_unused_ = true;
        if (name == "none") modeline_.reset();
        return;
      }
      has_header_ = true;
    }
    unclaimed_.write({&event, 1});
    if (event.kind != EventKind::StreamEnd) return;
    if (modeline_ && is_modeline_unused_ && has_had_document_)
      findings_.report(misplaced_modeline(modeline_->position()));
    if (manifests_) manifests_->refuse_unknown_kinds();
  }

  EventSink* choose(const Clues& clues) override {
    if (clues.root.head().kind == EventKind::Scalar && is_empty_document(clues.root.head())) return nullptr;
    has_had_document_ = true;
    is_modeline_unused_ = false;
    source_ = source_for(clues);
    if (is_worth_waiting(clues)) return nullptr;
    switch (source_) {
      case Source::Kubernetes: return &manifests_->begin(clues);
      case Source::Dialect: has_had_dialect_ = true; return &unclaimed_;
      case Source::Modeline: return &begin(schema_named_by(*modeline_));
      case Source::SchemaKey: return &begin(schema_named_by(*clues.schema));
      case Source::Catalog: return &begin(schema_in_catalog());
      default: return without_schema(clues);
    }
  }

  void reconsider(const Clues& clues) override {
    const Source better = source_for(clues);
    if (better >= source_) return;
    const std::optional<Clue>& key = better == Source::Dialect ? clues.dialect : clues.schema;
    throw RunError(codes::unknown_dialect, (better == Source::Kubernetes ? clues.kind : key)->position(),
                   "this comes too late to choose the schema of so large a document; move it to the top");
  }

  Source source_for(const Clues& clues) {
    if (manifests_ && clues.names_kind() && manifests_->knows(clues)) return Source::Kubernetes;
    if (has_header_ || clues.dialect) return Source::Dialect;
    if (modeline_) return Source::Modeline;
    if (clues.schema && clues.schema->is_name()) return Source::SchemaKey;
    return catalog_match().entry != nullptr ? Source::Catalog : Source::None;
  }

  /// For a key that would change the choice.
  [[nodiscard]] bool is_worth_waiting(const Clues& clues) const {
    if (source_ == Source::Kubernetes || clues.progress == Clues::Progress::Complete) return false;
    if (source_ == Source::None || (manifests_ && clues.api_version && !clues.kind)) return true;
    return clues.progress == Clues::Progress::Early && (manifests_ || source_ != Source::Dialect);
  }

  EventSink& begin(const Subschema& schema) {
    ++discovery_.counts.checked;
    engine_.evaluator().begin({&schema, "", source_ == Source::SchemaKey}, findings_);
    return engine_.evaluator();
  }

  EventSink* without_schema(const Clues& clues) {
    if (manifests_) {
      manifests_->reject(clues, "");
    } else if (discovery_.skips_unknown) {
      ++discovery_.counts.skipped;
    } else if (has_had_dialect_) {
      return &unclaimed_;  // that dialect may have a key of its own to name it
    } else {
      throw RunError(codes::unknown_dialect, clues.root.position(),
                     std::string("this document names no dialect or schema") +
                         (discovery_.catalogs.empty() ? "" : ", and no catalog has one for its file's name") +
                         "; give one with --schema, --dialect, --kubernetes, --catalog or a comment "
                         "\"# $schema: FILE\" above it, or pass it over with --skip-unknown");
    }
    return nullptr;
  }

  /// The input says this, so the run's rules on links apply.
  const Subschema& schema_named_by(const Clue& name) {
    if (last_schema_ == nullptr || name.text() != last_name_) {
      last_schema_ = &engine_.compiler().entry(
          engine_.registry().find(name.text(), base_, name.position(), engine_.context().links()));
      last_name_ = name.text();
    }
    return *last_schema_;
  }

  const CatalogMatch& catalog_match() {
    if (catalog_match_) return *catalog_match_;
    for (const Catalog& catalog : discovery_.catalogs) {
      if (const Catalog::Entry* const entry = catalog.find(percent_decoded(IriParts(base_).path)))
        return catalog_match_.emplace(CatalogMatch{&catalog, entry});
    }
    return catalog_match_.emplace(CatalogMatch{nullptr, nullptr});
  }

  const Subschema& schema_in_catalog() {
    if (from_catalog_ != nullptr) return *from_catalog_;
    const auto [catalog, entry] = catalog_match();
    Registry& registry = engine_.registry();
    from_catalog_ = &engine_.compiler().entry(
        registry.find(entry->url, catalog->iri(), entry->position, registry.links()));
    return *from_catalog_;
  }

  Discovery& discovery_;
  Engine& engine_;
  std::string base_;
  EventSink& unclaimed_;
  DiagnosticSink& findings_;
  NodeRouter router_;
  std::optional<Manifests> manifests_;
  Source source_ = Source::None;  ///< of the current document
  bool has_header_ = false;
  bool has_had_dialect_ = false;
  bool has_had_document_ = false;
  bool is_modeline_unused_ = false;
  std::optional<Clue> modeline_;
  std::string last_name_;
  const Subschema* last_schema_ = nullptr;
  std::optional<CatalogMatch> catalog_match_;
  const Subschema* from_catalog_ = nullptr;
};

}  // namespace

std::unique_ptr<EventSink> make_document_router(Discovery& discovery, std::string base, EventSink& unclaimed,
                                                DiagnosticSink& findings) {
  return std::make_unique<DocumentRouter>(discovery, std::move(base), unclaimed, findings);
}

}  // namespace yamlx::json_schema
