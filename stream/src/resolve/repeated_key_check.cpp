// Finds repeated keys for the outputs that resolve nothing. Keys are compared as the resolve stage compares
// them, so that a document's verdict does not depend on the format that it is written in.

#include <limits>

#include "yamlx/stream/open_collections.hpp"
#include "yamlx/stream/records.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {
namespace {

/// What the anchored scalars of one document would be as keys, since an alias may be a key too. That is rare,
/// so anchors are only logged, and the log is indexed when such a key comes.
class AnchoredKeys {
 public:
  explicit AnchoredKeys(MemoryBudget& budget) : log_(budget), by_anchor_(budget) {}

  /// Without a name, the anchor is now a collection's.
  void set(std::string_view anchor, std::optional<std::string_view> key_name) {
    if (!key_name && log_.size() == 0) return;
    log_.add(Sizes{anchor.size(), key_name ? key_name->size() : no_name});
    log_.keep(anchor);
    log_.keep(key_name.value_or(""));
  }

  std::optional<std::string_view> find(std::string_view anchor, std::string& scratch) {
    while (indexed_.offset < log_.size()) {
      const Sizes sizes = log_.get(indexed_);
      const Records::Text logged{indexed_.offset + sizeof sizes, sizes.anchor};
      const Records::Text name{logged.offset + logged.size, sizes.name};
      by_anchor_.set(log_.view(logged, scratch), name);
      indexed_.offset = name.offset + (name.size == no_name ? 0 : name.size);
    }
    const std::optional<Records::Text> name = by_anchor_.find(anchor);
    return name && name->size != no_name ? std::optional(log_.view(*name, scratch)) : std::nullopt;
  }

  void clear() {
    if (log_.size() == 0) return;
    log_.clear();
    by_anchor_.clear();
    indexed_ = {};
  }

 private:
  static constexpr std::uint64_t no_name = std::numeric_limits<std::uint64_t>::max();

  /// In the log, the two texts follow it.
  struct Sizes {
    std::uint64_t anchor;
    std::uint64_t name;
  };

  Records log_;
  Handle<Sizes> indexed_;  ///< where the part of the log starts that `by_anchor_` lacks
  KeyStore<Records::Text> by_anchor_;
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
