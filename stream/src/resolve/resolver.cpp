// The second half of the resolve stage: keys and types.
//
// A mapping's own keys win over merged ones, wherever "<<" stands. So the value of "<<" waits on a tape until
// the mapping ends, and then those of its entries pass whose keys the mapping has not had.
//
// On the way to YAML, what stands before a key waits too, since it goes only if the key does.

#include <fmt/core.h>

#include "resolve/alias_replacer.hpp"
#include "yamlx/stream/open_collections.hpp"
#include "yamlx/stream/reshape.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"
#include "yamlx/stream/surprises.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

class KeyAndTypeResolver final : public EventSink {
 public:
  KeyAndTypeResolver(Context& context, const ResolveOptions& options, EventSink& next,
                     DiagnosticSink& diagnostics, Resolving purpose)
      : limits_(context.limits()),
        writes_yaml_(purpose == Resolving::ToYaml),
        allow_duplicate_keys_(options.allow_duplicate_keys),
        out_(next),
        diagnostics_(diagnostics),
        typer_(options.version),
        surprises_(options.warnings),
        open_(context.budget()),
        sources_(context.budget()),
        merge_tape_(context.budget()),
        key_prefix_(context.budget()),
        meter_(limits_) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) {
        const bool is_usual = event.kind == EventKind::Scalar && diversion_ == Diversion::None;
        is_usual ? handle_scalar(event) : handle(event);
      }
    });
  }

  void flush() override { out_.flush(); }

 private:
  enum class Diversion : std::uint8_t { None, ToMergeTape, Dropped, ToKeyPrefix, ToMergeKeysPlace };

  struct Merge {
    std::size_t depth;  ///< of the mapping that has the "<<"
    Tape::Offset value;
    Position key;
  };

  void handle(const Event& event) {
    if (diversion_ != Diversion::None) [[unlikely]] {
      return divert(event);
    }
    switch (event.kind) {
      case EventKind::Scalar: return handle_scalar(event);
      case EventKind::MappingStart:
      case EventKind::SequenceStart:
        limits_.check_depth(open_.depth() + 1, event.position);
        if (open_.is_at_key()) [[unlikely]] {
          warn(surprises_.in_key(event));
        }
        typer_.drop_tag();
        open_.start(event.kind);
        pass(event);
        return;
      case EventKind::MappingEnd:
      case EventKind::SequenceEnd:
        if (has_merge()) {
          apply_merge();
          dropped_at_ = {};
        }
        open_.end();
        pass(event);
        return;
      default: return handle_other(event);
    }
  }

  void handle_other(const Event& event) {
    if (event.kind == EventKind::AnnotationStart) {
      throw InputError(codes::syntax, event.position, "annotations are not expanded here");
    }
    if (writes_yaml_ && !is_framing(event.kind)) return keep_for_yaml(event);
    if (event.kind == EventKind::Tag && !typer_.take_tag(event.text)) {
      warn(surprises_.in_tag(event));
      if (!open_.is_at_key()) pass(event);  // a key's tag would be left over if the key is dropped
    }
    if (is_framing(event.kind)) {
      meter_.reset();
      typer_.observe_framing(event);
      pass(event);
    }
  }

  /// For a tag or presentation.
  void keep_for_yaml(Event event) {
    if (event.kind == EventKind::Tag) typer_.take_tag(event.text);
    const bool ends_entry = diversion_ == Diversion::None && is_trailing_comment(event);
    if (!open_.is_at_key() || (ends_entry && dropped_at_ != open_.place()))
      return static_cast<void>(pass(event));
    if (ends_entry && merging_depth_ == open_.depth()) return;
    if (ends_entry) event.layout = {};  // the line of the "<<" is gone
    key_prefix_.append(event);
    diversion_ = Diversion::ToKeyPrefix;
  }

  void end_key_prefix(const Event& next) {
    diversion_ = Diversion::None;
    const ScalarType type = typer_.type_of(next).value_or(ScalarType::String);
    const bool is_scalar = next.kind == EventKind::Scalar;
    const bool passes = !is_scalar || accept_key(next, type);
    for (TapeReader reader(key_prefix_); reader.offset() != key_prefix_.end();) {
      const Event event = reader.next();
      if (passes || (diversion_ == Diversion::ToMergeTape && is_comment_or_blank(event.kind)))
        out_.add_copy(event);
    }
    key_prefix_.clear();
    is_scalar ? end_scalar(next, type, passes) : handle(next);
  }

  [[gnu::always_inline]] void handle_scalar(const Event& written) {
    const std::optional<ScalarType> type = typer_.type_of(written);
    if (!type) report_bad_tag(written);
    if (type == ScalarType::Integer && Surprises::may_have_leading_zero(written.text)) check_integer(written);
    const bool passes = !open_.is_at_key() || accept_key(written, type.value_or(ScalarType::String));
    end_scalar(written, type.value_or(ScalarType::String), passes);
  }

  [[gnu::always_inline]] void end_scalar(const Event& written, ScalarType type, bool passes) {
    typer_.drop_tag();
    if (!passes) return;
    pass(written).type = type;
    open_.end_node();
  }

  [[gnu::noinline]] void check_integer(const Event& scalar) { warn(surprises_.in_integer(scalar, typer_)); }

  [[gnu::noinline]] void report_bad_tag(const Event& scalar) {
    if (writes_yaml_) return;
    report({codes::bad_tag, scalar.position,
            fmt::format("expected {}, as its tag says, found {}", typer_.expected(), in_quotes(scalar.text)),
            open_.path()});
  }

  /// If false, the key's value has been diverted.
  [[gnu::always_inline]] bool accept_key(const Event& key, ScalarType type) {
    if (typer_.is_merge_key(key)) return begin_merge(key);
    const std::string_view name = ScalarTyper::key_name(key, type, buffer_);
    const Position* const first = open_.add_key(name, key.position);
    return first == nullptr || accept_repeated_key(name, key.position, *first);
  }

  [[gnu::noinline]] bool accept_repeated_key(std::string_view name, const Position& position,
                                             const Position& first) {
    const bool is_merged = merging_depth_ == open_.depth();
    if (!is_merged && allow_duplicate_keys_) return true;
    if (!is_merged) report(open_.repeated_key(name, position, first));
    diversion_ = Diversion::Dropped;
    return false;
  }

  [[nodiscard]] bool has_merge() const { return !merges_.empty() && merges_.back().depth == open_.depth(); }

  [[gnu::noinline]] bool begin_merge(const Event& key) {
    if (!has_merge()) {
      merges_.push_back({open_.depth(), merge_tape_.end(), key.position});
    } else if (!allow_duplicate_keys_) {
      report(open_.repeated_key(key.text, key.position, merges_.back().key));
    }
    diversion_ = Diversion::ToMergeTape;
    merge_key_layout_ = key.layout;
    return false;
  }

  // In a flow mapping, the next key was spaced for the comma before it.
  void take_merge_keys_place(Event next) {
    diversion_ = Diversion::None;
    const bool starts_key = is_content(next.kind) || next.kind == EventKind::Tag;
    if (starts_key && next.layout.placement == Placement::SameLine) Respacing(merge_key_layout_).apply(next);
    handle(next);
  }

  void divert(const Event& event) {
    if (diversion_ == Diversion::ToMergeKeysPlace) return take_merge_keys_place(event);
    if (diversion_ == Diversion::ToKeyPrefix)
      return is_data(event.kind) ? end_key_prefix(event) : keep_for_yaml(event);
    if (diversion_ == Diversion::ToMergeTape && (writes_yaml_ || !is_presentation(event.kind))) {
      if (recursion_ > 0) meter_.count(event.text, merges_.back().key, ExpansionMeter::slow);
      merge_tape_.append(event);
    }
    if (diverted_.is_last(event.kind)) {
      diversion_ = writes_yaml_ && recursion_ == 0 ? Diversion::ToMergeKeysPlace : Diversion::None;
      dropped_at_ = open_.place();
    }
    limits_.check_depth(open_.depth() + diverted_.depth(), event.position);
  }

  // A source's own "<<" joins the tape as its entries pass, and is applied before the next source.
  void apply_merge() {
    const Merge merge = merges_.back();
    merges_.pop_back();
    limits_.check_recursion(++recursion_, merge.key, "merges");
    const std::size_t outer_depth = std::exchange(merging_depth_, open_.depth());
    for (Tape::Offset offset = merge.value; offset != merge_tape_.end();) {
      const TapeNode value(merge_tape_, offset);
      if (value.kind() == EventKind::SequenceStart) {
        for (auto source = value.first_child(); source; source = source->next_sibling()) {
          merge_entries(*source);
        }
      } else {
        merge_entries(value);
      }
      offset = value.end();
    }
    merging_depth_ = outer_depth;
    --recursion_;
    merge_tape_.truncate(merge.value);
  }

  void merge_entries(const TapeNode& source) {
    if (source.kind() != EventKind::MappingStart) {
      return report(bad_merge(source, source.head().position, open_.path()));
    }
    if (const std::string tag = source.tag(); !tag.empty() && !ScalarTyper(typer_).take_tag(tag))
      warn(surprises_.in_tag({tag, source.head().position}));
    sources_.start(EventKind::MappingStart);
    TapeReader reader(merge_tape_, source.after_head());
    for (NodeTracker tracker;;) {
      Event event = reader.next();
      if (tracker.depth() == 0 && event.kind == EventKind::MappingEnd) break;
      const bool is_outside_value = diversion_ == Diversion::None || diversion_ == Diversion::ToKeyPrefix;
      const bool is_key = tracker.depth() == 0 && open_.is_at_key() && is_outside_value;
      if (is_key || (tracker.depth() == 0 && source.style() != Style::Block)) Respacing().apply(event);
      if (is_key && event.kind == EventKind::Scalar) check_source_key(event);
      tracker.is_last(event.kind);
      handle(event);
    }
    if (diversion_ == Diversion::ToKeyPrefix) {  // comments below the source's last entry
      diversion_ = Diversion::None;
      key_prefix_.clear();
    }
    sources_.end();
    if (has_merge()) apply_merge();
  }

  // To the mapping that gets them, a source's second entry with some key would look merely overridden.
  void check_source_key(const Event& key) {
    if (allow_duplicate_keys_ || typer_.is_merge_key(key)) return;
    const std::string_view name = typer_.key_name(key, buffer_);
    if (const Position* const first = sources_.add_key(name, key.position))
      report(open_.repeated_key(name, key.position, *first));
  }

  [[gnu::always_inline]] Event& pass(const Event& event) {
    return recursion_ == 0 ? out_.add(event) : out_.add_copy(event);
  }

  void warn(const std::optional<Diagnostic>& warning) {
    if (warning) report(*warning);
  }

  void report(const Diagnostic& diagnostic) { out_.report(diagnostics_, diagnostic); }

  const Limits& limits_;
  bool writes_yaml_;
  bool allow_duplicate_keys_;
  Batch<Event> out_;
  DiagnosticSink& diagnostics_;
  ScalarTyper typer_;
  Surprises surprises_;
  OpenCollections open_;
  OpenCollections sources_;  ///< the mappings that are being merged, with their own keys
  std::string buffer_;
  Diversion diversion_ = Diversion::None;
  NodeTracker diverted_;
  Tape merge_tape_;
  Layout merge_key_layout_;
  Tape key_prefix_;
  OpenCollections::Place dropped_at_{};  ///< where an entry was last left out, until its mapping ends
  ExpansionMeter meter_;                 ///< for nested merges, which each store their sources again
  std::vector<Merge> merges_;
  std::size_t merging_depth_ = 0;  ///< of the mapping that is getting merged entries, or 0
  std::size_t recursion_ = 0;
};

class Resolver final : public EventSink {
 public:
  Resolver(Context& context, const ResolveOptions& options, EventSink& next, DiagnosticSink& diagnostics,
           Resolving purpose)
      : keys_and_types_(context, options, next, diagnostics, purpose),
        aliases_(context, keys_and_types_, purpose) {}

  void write(std::span<const Event> events) override { aliases_.write(events); }
  void flush() override { aliases_.flush(); }

 private:
  KeyAndTypeResolver keys_and_types_;
  AliasReplacer aliases_;
};

}  // namespace

Diagnostic bad_merge(const TapeNode& source, const Position& position, std::string path) {
  return {codes::bad_merge, position,
          "\"<<\" expects a mapping or a sequence of mappings, found " + describe(source), std::move(path)};
}

std::unique_ptr<EventSink> make_resolver(Context& context, const ResolveOptions& options, EventSink& next,
                                         DiagnosticSink& diagnostics) {
  return std::make_unique<Resolver>(context, options, next, diagnostics, Resolving::ToData);
}

std::unique_ptr<EventSink> make_alias_inliner(Context& context, std::optional<YamlVersion> version,
                                              EventSink& next, DiagnosticSink& diagnostics) {
  return std::make_unique<Resolver>(context, ResolveOptions{version, true}, next, diagnostics,
                                    Resolving::ToYaml);
}

}  // namespace yamlx
