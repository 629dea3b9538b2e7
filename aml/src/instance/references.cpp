#include "instance/references.hpp"

#include <algorithm>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::aml {

bool Target::may_be_in(const NodeMapping& range) const {
  const auto is_reading = [&range](const NodeMapping* other) {
    return std::ranges::binary_search(range.readings, other->original);
  };
  if (range.is_any_node || is_reading(declared)) return true;
  return state == State::Mapped ? is_reading(mapping) : std::ranges::any_of(declared->readings, is_reading);
}

Handle<Target> References::define(Target target, std::string_view path,
                                  std::optional<std::string_view> name) {
  target.document = document_;
  if (name) target.namesake = find<Target>(document_, Key::Name, *name);
  const Handle<Target> handle = records_.add(target);
  if (name) bind(document_, Key::Name, *name, handle);
  bind(document_, Key::Pointer, path, handle);
  return handle;
}

void References::set_outcome(Handle<Target> handle, const Outcome& outcome) {
  Target target = records_.get(handle);
  target.state = outcome.is_broken ? Target::State::Broken : Target::State::Absent;
  if (outcome.alias) {
    target.state = Target::State::Alias;
    target.alias = *outcome.alias;
  } else if (outcome.mapping != nullptr) {
    target.state = Target::State::Mapped;
    target.mapping = outcome.mapping;
    target.iri = records_.keep(outcome.iri);
    if (outcome.has_chosen_id) bind(target.document, Key::Id, outcome.iri, handle);
  }
  records_.set(handle, target);
}

void References::define_by_id(std::string_view iri, const NodeMapping& mapping) {
  const Target target{
      .state = Target::State::Mapped, .declared = &mapping, .mapping = &mapping, .iri = records_.keep(iri)};
  bind(document_, Key::Id, iri, records_.add(target));
}

Handle<ReferenceRecord> References::define_library(std::string_view alias, const Reference& link) {
  std::string path = "/uses";
  append_path(path, alias);
  const Handle<ReferenceRecord> handle = keep(link, path, Use::Check);
  bind(document_, Key::Alias, alias, handle);
  return handle;
}

std::optional<std::string_view> References::find_now(const Reference& reference) {
  // A namesake under another key could still come, or may have come.
  if (const DocumentMapping* const mapping = records_.get(document_).mapping;
      reference.style == Reference::Style::Name) {
    const auto may_hold_it = [&](const auto& key) {
      return Target{.declared = key.second}.may_be_in(*reference.range);
    };
    if (mapping == nullptr || std::ranges::count_if(mapping->declares, may_hold_it) > 1) return std::nullopt;
  }
  const std::optional<Handle<Target>> handle = find_in(document_, reference);
  if (!handle) return std::nullopt;
  const Target target = records_.get(*handle);
  if (target.state != Target::State::Mapped || !target.may_be_in(*reference.range)) return std::nullopt;
  return records_.view(target.iri, scratch_);
}

Handle<ReferenceRecord> References::postpone(const Reference& reference, std::string_view path, Use use) {
  const Handle<ReferenceRecord> handle = keep(reference, path, use);
  postpone(handle);
  return handle;
}

std::optional<Handle<ReferenceRecord>> References::take_postponed() {
  if (taken_ < postponed_.size()) {
    return postponed_.load<Handle<ReferenceRecord>>(
        std::exchange(taken_, taken_ + sizeof(Handle<ReferenceRecord>)));
  }
  postponed_.truncate(taken_ = 0);
  return std::nullopt;
}

std::optional<Handle<Target>> References::find_in(Handle<DocumentRecord> document,
                                                  const Reference& reference) {
  if (reference.style == Reference::Style::Name) {
    std::optional<Handle<Target>> best;
    bool is_in_range = false;
    for (auto next = find<Target>(document, Key::Name, reference.text); next;
         next = records_.get(*next).namesake) {
      const bool fits = records_.get(*next).may_be_in(*reference.range);
      if (fits || !is_in_range) best = next;
      is_in_range |= fits;
    }
    return best;
  }
  if (reference.text.starts_with('#')) {
    const std::string pointer = percent_decoded(reference.text.substr(1));
    const bool is_root = pointer == "/" || pointer == "/encodes";
    if (const auto found = find<Target>(document, Key::Pointer, is_root ? "" : pointer)) return found;
  }
  const DocumentRecord record = records_.get(document);
  return find<Target>(document, Key::Id,
                      DocumentIri{records_.copy(record.iri), record.number}.resolve(reference.text));
}

bool References::is_ambiguous(Handle<DocumentRecord> document, const Reference& name) {
  std::size_t count = 0;
  for (auto next = find<Target>(document, Key::Name, name.text); next; next = records_.get(*next).namesake) {
    count += records_.get(*next).may_be_in(*name.range) ? 1U : 0U;
  }
  return count > 1;
}

std::string References::likely_name(Handle<DocumentRecord> document, std::string_view name) {
  constexpr std::uint64_t max_searched = 1000;  // there may be as many mistakes as names
  if (bindings_ > max_searched) return "";
  const std::string start(key_of(document, Key::Name, ""));
  SpellingGuess guess(name);
  index_.for_each_key([&](std::string_view key) {
    if (key.starts_with(start)) guess.consider(key.substr(start.size()));
  });
  return guess.hint();
}

void References::clear() {
  records_.clear();
  index_.clear();
  bindings_ = 0;
}

std::string_view References::key_of(Handle<DocumentRecord> document, Key key, std::string_view text) {
  return key_.assign(bytes_of(document)).append(1, static_cast<char>(key)).append(text);
}

Handle<ReferenceRecord> References::keep(const Reference& reference, std::string_view path, Use use) {
  return records_.add(ReferenceRecord{reference.style, use == Use::Edge, document_,
                                      records_.keep(reference.text), records_.keep(path), reference.position,
                                      reference.range});
}

}  // namespace yamlx::aml
