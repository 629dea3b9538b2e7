#include "validators/json_schema/kubernetes/manifests.hpp"

#include <fmt/core.h>

#include <array>

#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {

/// Takes a list, and has each of its items checked by that item's kind.
class Manifests::ListReader final : public EventSink, private Chooser {
 public:
  ListReader(Manifests& manifests, std::size_t depth)
      : manifests_(manifests), depth_(depth), router_(*this, manifests.engine_.context().budget()) {}

  /// `usual` is the kind of an item that names none. It is empty for a `List`.
  void begin(KindName usual, std::string path) {
    usual_ = std::move(usual);
    path_ = std::move(path);
    expect_ = Expect::Start;
    items_ = 0;
  }

  void write(std::span<const Event> events) override {
    while (!events.empty()) events = events.subspan(take(events));
  }

  void flush() override {}

 private:
  enum class Expect : std::uint8_t { Start, Key, OtherValue, Items, Item };

  std::size_t take(std::span<const Event> events) {
    const Event& event = events.front();
    if (!router_.is_between_nodes()) return router_.take(events);
    if (skipped_.depth() > 0) return skipped_.take_node(events);
    if (event.kind == EventKind::SequenceEnd) expect_ = Expect::Key;
    if (event.kind == EventKind::MappingEnd && items_ == 0) ++manifests_.counts_.checked;  // in their place
    if (!is_content(event.kind)) return 1;
    switch (std::exchange(expect_, Expect::Key)) {
      case Expect::Start: return 1;
      case Expect::Key: take_key(event); break;
      case Expect::OtherValue: break;
      case Expect::Items:
        if (take_items(event)) return 1;
        break;
      case Expect::Item:
        expect_ = Expect::Item;
        ++items_;
        return router_.take(events);
    }
    return skipped_.take_node(events);
  }

  void take_key(const Event& key) {
    static constexpr std::array<std::string_view, 4> keys{"apiVersion", "kind", "metadata", "items"};
    expect_ = key.text == "items" ? Expect::Items : Expect::OtherValue;
    if (std::ranges::count(keys, key.text) > 0) return;
    SpellingGuess guess(key.text);
    for (const std::string_view known : keys) guess.consider(known);
    std::string path = path_;
    append_path(path, key.text);
    manifests_.findings_.report({codes::unknown_key, key.position,
                                 fmt::format("expected one of {} as a key, found {}{}", listed(keys),
                                             in_quotes(key.text), guess.hint()),
                                 path});
  }

  /// Returns whether they are a sequence.
  bool take_items(const Event& head) {
    if (head.kind == EventKind::SequenceStart) {
      expect_ = Expect::Item;
    } else if (head.type != ScalarType::Null) {
      manifests_.findings_.report({codes::wrong_type, head.position,
                                   "expected a sequence, found " + describe(head), path_ + "/items"});
    }
    return expect_ == Expect::Item;
  }

  EventSink* choose(const Clues& clues) override {
    const bool is_complete = clues.progress == Clues::Progress::Complete;
    if (!is_complete && !clues.names_kind()) return nullptr;
    std::string path = path_ + "/items";
    append_path(path, items_ - 1);
    Clues completed = clues;
    if (!usual_.kind.empty()) {
      const auto clue_of = [&clues](const std::string& text) {
        return Clue({.text = text, .position = clues.root.position(), .type = ScalarType::String});
      };
      if (!clues.api_version) completed.api_version = clue_of(usual_.api_version);
      if (!clues.kind) completed.kind = clue_of(usual_.kind);
    }
    if (completed.names_kind() && manifests_.knows(completed))
      return &manifests_.begin(name_in(completed), clues, std::move(path), depth_ + 1);
    if (is_complete) manifests_.reject(completed, path);
    return nullptr;
  }

  Manifests& manifests_;
  std::size_t depth_;
  NodeRouter router_;
  KindName usual_;
  std::string path_;
  Expect expect_ = Expect::Start;
  NodeTracker skipped_;
  std::uint64_t items_ = 0;  ///< that have begun
};

Manifests::Manifests(Engine& engine, Definitions& definitions, bool skips_unknown, DocumentCounts& counts,
                     DiagnosticSink& findings)
    : engine_(engine),
      definitions_(definitions),
      skips_unknown_(skips_unknown),
      counts_(counts),
      findings_(findings) {}

Manifests::~Manifests() = default;

EventSink& Manifests::begin(const KindName& name, const Clues& clues, std::string path, std::size_t depth) {
  const Definition& definition = *definitions_.find(name);
  if (definition.schema.node != nullptr) {
    ++counts_.checked;
    engine_.evaluator().begin({&engine_.compiler().entry(definition.schema), std::move(path)}, findings_);
    return engine_.evaluator();
  }
  constexpr std::size_t deepest_list = 8;  // each has a batch on the call stack, and may hold its items again
  if (depth == deepest_list)
    throw InputError(codes::limit, clues.root.position(),
                     fmt::format("lists can be nested {} deep", deepest_list));
  if (depth == lists_.size()) lists_.push_back(std::make_unique<ListReader>(*this, depth));
  lists_[depth]->begin({name.api_version, definition.item_kind}, std::move(path));
  return *lists_[depth];
}

void Manifests::reject(const Clues& clues, const std::string& path) {
  const bool is_other_document = path.empty() && !clues.api_version && !clues.kind;
  if (skips_unknown_ && (clues.names_kind() || is_other_document)) {
    ++counts_.skipped;
    return;
  }
  if (clues.names_kind()) {
    constexpr std::size_t most_complaints = 20;
    const KindName name = name_in(clues);
    if (complaints_.size() == most_complaints || !unknown_kinds_.insert(name).second) return;
    return complaints_.push_back(
        {clues.kind->position(), fmt::format("nothing defines the kind {} in {}{}", in_quotes(name.kind),
                                             in_quotes(name.api_version), definitions_.hint_for(name))});
  }
  ++counts_.checked;
  if (clues.root.head().kind != EventKind::MappingStart) {
    return findings_.report({codes::wrong_type, clues.root.position(),
                             "expected a mapping as a manifest, found " + describe(clues.root.head()), path});
  }
  for (const auto& [key, clue] : {std::pair("apiVersion", &clues.api_version), {"kind", &clues.kind}}) {
    if (!*clue) {
      findings_.report({codes::missing_key, clues.root.position(),
                        fmt::format("expected the key {} in a manifest, found none", in_quotes(key)), path});
    } else if (!(*clue)->is_name()) {
      findings_.report({codes::wrong_type, (*clue)->position(),
                        "expected a name, found " + describe((*clue)->head()), path + '/' + key});
    }
  }
}

void Manifests::refuse_unknown_kinds() const {
  if (complaints_.empty()) return;
  const Note& first = complaints_.front();
  const std::string_view advice = first.message.ends_with('?')
                                      ? ""
                                      : "; --kubernetes adds definitions, and --skip-unknown passes it over";
  throw RunError({codes::unknown_kind,
                  first.position,
                  first.message + std::string(advice),
                  "",
                  {complaints_.begin() + 1, complaints_.end()}});
}

}  // namespace yamlx::json_schema
