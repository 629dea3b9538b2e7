// Finds repeated keys for the outputs that resolve nothing. Keys are compared as the resolve stage compares
// them, so that a document's verdict does not depend on the format that it is written in.

#include "yamlx/stream/open_collections.hpp"
#include "yamlx/stream/records.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {
namespace {

/// What the anchored scalars of one document would be as keys, since an alias may be a key too.
class AnchoredKeys {
 public:
  explicit AnchoredKeys(MemoryBudget& budget) : by_anchor_(budget), names_(budget) {}

  /// Without a name, the anchor is now a collection's.
  void set(std::string_view anchor, std::optional<std::string_view> key_name) {
    if (!key_name && is_empty_) return;
    is_empty_ = false;
    by_anchor_.set(anchor, key_name ? std::optional(names_.keep(*key_name)) : std::nullopt);
  }

  std::optional<std::string_view> find(std::string_view anchor, std::string& scratch) const {
    const std::optional<Records::Text> name = by_anchor_.find(anchor).value_or(std::nullopt);
    return name ? std::optional(names_.view(*name, scratch)) : std::nullopt;
  }

  void clear() {
    if (std::exchange(is_empty_, true)) return;
    by_anchor_.clear();
    names_.clear();
  }

 private:
  KeyStore<std::optional<Records::Text>> by_anchor_;
  Records names_;
  bool is_empty_ = true;
};

class RepeatedKeyCheck final : public EventSink {
 public:
  RepeatedKeyCheck(Context& context, EventSink& next, DiagnosticSink& diagnostics,
                   std::optional<YamlVersion> version)
      : next_(next),
        diagnostics_(diagnostics),
        typer_(version),
        open_(context.budget()),
        anchored_(context.budget()) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::Scalar) {
        if (open_.is_at_key()) add_key(typer_.key_name(event, buffer_), event.position);
        if (has_properties_) end_properties(event);
        open_.end_node();
      } else if (starts_collection(event.kind)) {
        if (has_properties_) end_properties(event);
        open_.start(event.kind);
      } else if (ends_collection(event.kind)) {
        open_.end();
      } else if (!is_presentation(event.kind)) {
        take_other(event);
      }
    }
    next_.write(events);
  }

  void flush() override { next_.flush(); }

 private:
  [[gnu::noinline]] void take_other(const Event& event) {
    has_properties_ |= is_property(event.kind);
    if (event.kind == EventKind::Tag) typer_.take_tag(event.text);
    if (event.kind == EventKind::Anchor) anchor_ = event.text;
    if (event.kind == EventKind::DocumentEnd) anchored_.clear();
    if (is_framing(event.kind)) typer_.observe_framing(event);
    if (event.kind != EventKind::Alias) return;
    if (open_.is_at_key()) {
      if (const auto name = anchored_.find(event.text, buffer_)) add_key(*name, event.position);
    }
    open_.end_node();
  }

  [[gnu::noinline]] void end_properties(const Event& node) {
    if (!anchor_.empty()) {
      anchored_.set(anchor_, node.kind == EventKind::Scalar ? std::optional(typer_.key_name(node, buffer_))
                                                            : std::nullopt);
    }
    anchor_.clear();
    typer_.drop_tag();
    has_properties_ = false;
  }

  [[gnu::always_inline]] void add_key(std::string_view name, const Position& position) {
    if (const Position* const first = open_.add_key(name, position)) report(name, position, *first);
  }

  [[gnu::noinline]] void report(std::string_view name, const Position& position, const Position& first) {
    diagnostics_.report(open_.repeated_key(name, position, first));
  }

  EventSink& next_;
  DiagnosticSink& diagnostics_;
  ScalarTyper typer_;
  OpenCollections open_;
  AnchoredKeys anchored_;
  bool has_properties_ = false;  ///< the next node has an anchor or a tag
  std::string anchor_;
  std::string buffer_;
};

}  // namespace

std::unique_ptr<EventSink> make_repeated_key_check(Context& context, EventSink& next,
                                                   DiagnosticSink& diagnostics,
                                                   std::optional<YamlVersion> version) {
  return std::make_unique<RepeatedKeyCheck>(context, next, diagnostics, version);
}

}  // namespace yamlx
