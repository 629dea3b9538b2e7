#include "document_output.hpp"

#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations {

DocumentOutput::DocumentOutput(Context& context, const KeptNodes& kept, ExpansionMeter& meter,
                               Batch<Event>& out)
    : context_(context),
      kept_(kept),
      meter_(meter),
      out_(out),
      held_(context.budget()),
      directives_(context.budget()),
      names_(context.budget()),
      namings_(context.budget()) {}

void DocumentOutput::write_special(const Event& event) {
  if (event.kind == EventKind::DocumentEnd) {
    directives_.clear();
    return end_document(event);
  }
  if (event.kind == EventKind::Directive) directives_.append(event);
  if (event.kind == EventKind::Directive || event.kind == EventKind::DocumentStart) is_holding_ = true;
  if (is_holding_) {
    if (!is_content(event.kind)) return held_.append(event);
    release_held();
  }
  if (event.kind == EventKind::Anchor) return write_anchor(event, BoundName::decode(event.text));
  if (event.kind == EventKind::Alias) return write_alias(event);
  put(event);
}

void DocumentOutput::split(const Position& position) {
  if (is_holding_) return;
  end_document({.position = position, .kind = EventKind::DocumentEnd});
  for (TapeReader reader(directives_); reader.offset() != directives_.end();) {
    const Event directive = reader.next();
    meter_.count(directive.text, position);
    held_.append(directive);
  }
  held_.append({.position = position, .kind = EventKind::DocumentStart, .style = Style::Marked});
  is_holding_ = true;
}

void DocumentOutput::release_held() {
  is_holding_ = false;
  for (TapeReader reader(held_); reader.offset() != held_.end();) {
    const Event event = reader.next();
    if (event.kind == EventKind::Anchor) {
      write_anchor(event, BoundName::decode(event.text));
    } else {
      out_.add_copy(event);
    }
  }
  held_.clear();
}

void DocumentOutput::end_document(const Event& end) {
  names_.clear();
  namings_.clear();
  if (!std::exchange(is_holding_, false)) {
    out_.add(end);
    return;
  }
  // A header also holds for the documents that follow.
  for (TapeReader reader(held_); reader.offset() != held_.end();) {
    if (const Event event = reader.next(); event.kind == EventKind::Header) out_.add_copy(event);
  }
  held_.clear();
}

// PyYAML refuses a repeated anchor, so expansion must not make one. What the source itself repeats stays.
void DocumentOutput::write_anchor(Event anchor, const BoundName& bound) {
  if (find_output_name(bound)) {  // a further copy of the node needs none
    dropped_layout_ = anchor.layout;
    return;
  }
  const NameUse use{bound.node, 1, bound.is_literal};
  Naming naming{1, bound.is_literal};
  set_name(bound.name, naming);
  const std::string stem = name_;
  if (std::optional<NameUse> earlier = names_.insert(stem, use)) {
    if (earlier->is_literal && bound.is_literal) {
      earlier->node = bound.node;
    } else {
      do {
        naming.number = ++earlier->last_number;
        set_name(bound.name, naming);
      } while (names_.insert(name_, {bound.node, 1, false}));
    }
    names_.set(stem, *earlier);
  }
  namings_.set(bytes_of(bound.node), naming);
  anchor.text = name_;
  out_.add_copy(anchor);
}

void DocumentOutput::write_alias(const Event& alias) {
  keep_or_begin_copy(alias);
  for (NodeTracker tracker; !copies_.empty();) {
    if (copies_.back().is_done()) {
      copies_.pop_back();
      continue;
    }
    const Event event = copies_.back().next();
    meter_.count(event.text, alias.position);
    tracker.is_last(event.kind);
    context_.limits().check_depth(tracker.depth(), alias.position);
    if (event.kind == EventKind::Alias) {
      keep_or_begin_copy(event);
    } else if (event.kind == EventKind::Anchor) {
      BoundName bound = BoundName::decode(event.text);
      bound.is_literal = false;
      write_anchor(event, bound);
    } else {
      put(event);
    }
  }
}

void DocumentOutput::keep_or_begin_copy(Event alias) {
  const BoundName bound = BoundName::decode(alias.text);
  if (find_output_name(bound)) {
    alias.text = name_;
    out_.add_copy(alias);
    return;
  }
  const TapeNode target = kept_.node(bound, alias.position);
  write_anchor(
      {.position = alias.position, .kind = EventKind::Anchor, .layout = std::exchange(alias.layout, {})},
      bound);
  copies_.emplace_back(target, alias, context_.origins());
}

/// Whether an alias written here can reach the node. If so, `name_` is its name.
bool DocumentOutput::find_output_name(const BoundName& bound) {
  const std::optional<Naming> naming = namings_.find(bytes_of(bound.node));
  if (!naming) return false;
  set_name(bound.name, *naming);
  const std::optional<NameUse> use = names_.find(name_);
  return use && use->node == bound.node;
}

// PyYAML and libyaml know no other characters in a name than these.
void DocumentOutput::set_name(std::string_view name, Naming naming) {
  name_ = name;
  if (!naming.is_literal) {
    std::ranges::replace_if(
        name_, [](char byte) { return !is_letter(byte) && !is_digit(byte) && byte != '-'; }, '_');
  }
  if (naming.number > 1) name_ += "_" + std::to_string(naming.number);
}

}  // namespace yamlx::annotations
