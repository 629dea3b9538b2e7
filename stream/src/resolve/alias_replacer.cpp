#include "resolve/alias_replacer.hpp"

#include "yamlx/stream/wording.hpp"

namespace yamlx {

AliasReplacer::AliasReplacer(Context& context, EventSink& next, Resolving purpose)
    : limits_(context.limits()),
      origins_(context.origins()),
      out_(next),
      recorder_(context.budget()),
      anchors_(context.budget()),
      meter_(limits_),
      purpose_(purpose) {}

void AliasReplacer::write(std::span<const Event> events) {
  out_.forward_except(
      events,
      [this](const Event& event) {
        if (is_data(event.kind)) return recorder_.needs(EventKind::Scalar);  // also just after an anchor
        return event.kind == EventKind::Anchor || event.kind == EventKind::Alias ||
               event.kind == EventKind::DocumentEnd || recorder_.needs(event.kind);
      },
      [this](const Event& event) { handle(event); });
}

void AliasReplacer::handle(const Event& event) {
  if (event.kind == EventKind::Anchor) {
    if (purpose_ == Resolving::ToYaml) respacing_.emplace(event.layout);
    return anchors_.set(event.text, recorder_.begin_node());
  }
  if (event.kind == EventKind::Alias) return replace(event);
  if (event.kind == EventKind::DocumentEnd) {
    anchors_.clear();
    recorder_.truncate({});
    meter_.reset();
  }
  meter_.allow(event.text.size());
  recorder_.record(event);
  Event& passed = out_.add(event);
  if (!respacing_) return;
  if (event.style != Style::Block && !is_presentation(event.kind)) respacing_->apply(passed);
  if (is_content(event.kind)) respacing_.reset();
}

void AliasReplacer::replace(const Event& alias) {
  const std::optional<Tape::Offset> target = anchors_.find(alias.text);
  if (!target) {
    throw InputError(codes::unresolved_alias, alias.position, "no anchor is named " + in_quotes(alias.text));
  }
  if (!recorder_.is_complete(*target)) refuse_cyclic_alias(alias.position, alias.text);

  // On the tape an alias holds its target's offset, so the tape grows with the input and not with the copies.
  Event link = alias;
  link.text = bytes_of(*target);
  recorder_.record(link);

  // Text that an annotation has brought to the anchor keeps that story instead.
  const Origin by_way_of_alias = origins_.plain_substitution(alias.position);
  if (purpose_ == Resolving::ToYaml) respacing_.emplace(alias.layout);
  replays_.assign(1, {TapeReader(recorder_.tape(), *target), {}});
  while (!replays_.empty()) {
    Event event = replays_.back().reader.next();
    const bool is_last = replays_.back().tracker.is_last(event.kind);
    // Only a bomb nests aliases deep and also gives many events, so this stops it sooner than a long list.
    meter_.count(event.text, alias.position,
                 std::min(std::ssize(replays_) * std::ssize(replays_), 2 * ExpansionMeter::slow));
    const bool is_nested = event.kind == EventKind::Alias;
    const Tape::Offset nested = is_nested ? value_of<Tape::Offset>(event.text) : Tape::Offset();
    if (event.position.origin == alias.position.origin) event.position.origin = by_way_of_alias;
    if (respacing_ && is_comment_or_blank(event.kind)) continue;  // they belong to the anchor's place
    if (respacing_) respacing_->apply(event);
    if (is_content(event.kind)) respacing_.reset();
    if (is_nested && purpose_ == Resolving::ToYaml) respacing_.emplace(event.layout);
    if (!is_nested) out_.add_copy(event);
    if (is_last) replays_.pop_back();
    if (is_nested) replays_.push_back({TapeReader(recorder_.tape(), nested), {}});
    limits_.check_depth(replays_.size(), alias.position);
  }
}

}  // namespace yamlx
