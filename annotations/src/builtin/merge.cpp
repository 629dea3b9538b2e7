// @@merge and @@merge(deep): one mapping from a sequence of them. Later values win, and each key keeps the
// place where it first came.
//
// A first pass notes for each key the values that count: the last one, or in a deep merge the run of mappings
// that ends with it. A second writes them out. Only handles are stored, within the memory budget.

#include <cstddef>
#include <limits>

#include "builtin/builtin.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {
namespace {

class Merge {
 public:
  Merge(Call& call, bool is_deep, std::size_t depth)
      : call_(call),
        is_deep_(is_deep),
        depth_(depth),
        entries_(call.context().budget()),
        links_(call.context().budget()) {
    call.context().limits().check_recursion(depth, call.position(), "merges");
  }

  void add(const Value& mapping) {
    if (std::string tag = mapping.tag(); depth_ > 0 && !tag.empty()) tag_ = std::move(tag);
    if (mapping.style() == Style::Block) style_ = Style::Block;
    call_.for_each_entry(mapping, [this](const Value& key, const Value& value) { add_entry(key, value); });
  }

  void write() {
    if (!tag_.empty()) call_.emit(EventKind::Tag, Style::Plain, tag_);
    call_.emit(EventKind::MappingStart, style_);
    entries_.for_each([this](const Entry& entry) {
      call_.copy(call_.value_at(entry.key));
      if (entry.first == entry.last) return call_.copy(value_at(entry.first));
      Merge nested(call_, is_deep_, depth_ + 1);
      for (std::uint64_t link = entry.first; link != no_link; link = links_.load<Link>(link).next) {
        nested.add(value_at(link));
      }
      nested.write();
    });
    call_.emit(EventKind::MappingEnd, style_);
  }

 private:
  static constexpr std::uint64_t no_link = std::numeric_limits<std::uint64_t>::max();

  struct Link {
    std::uint64_t next = no_link;
    Value::Handle value;
  };

  /// `first` and `last` are offsets in `links_`.
  struct Entry {
    Value::Handle key;
    std::uint64_t first = 0;
    std::uint64_t last = 0;
  };

  void add_entry(const Value& key, const Value& value) {
    const std::uint64_t link = links_.size();
    links_.append(bytes_of(Link{no_link, value.handle()}));
    const std::string name = call_.typed(key).value;
    const std::optional<Entry> earlier = entries_.insert(name, {key.handle(), link, link});
    if (!earlier) return;
    const bool joins = is_deep_ && value.kind() == EventKind::MappingStart &&
                       value_at(earlier->last).kind() == EventKind::MappingStart;
    if (joins) links_.write(earlier->last + offsetof(Link, next), bytes_of(link));
    entries_.set(name, {earlier->key, joins ? earlier->first : link, link});
  }

  [[nodiscard]] Value value_at(std::uint64_t link) const {
    return call_.value_at(links_.load<Link>(link).value);
  }

  Call& call_;
  bool is_deep_;
  std::size_t depth_;
  Style style_ = Style::Flow;
  std::string tag_;  ///< the last that the mappings under one key have
  KeyStore<Entry> entries_;
  SpillBuffer links_;
};

}  // namespace

void apply_merge(Call& call) {
  if (call.parameter_count() > 0) {
    call.with_parameter(0, [&call](const Value& mode) {
      if (mode.text() != "deep") call.refuse(mode, "\"deep\" as its parameter");
    });
  }
  call.with_operand([&call](const Value& mappings) {
    call.expect(mappings, EventKind::SequenceStart, "a sequence of mappings");
    call.note_taken_apart(mappings);
    Merge merge(call, call.parameter_count() > 0, 0);
    for (std::optional<Value> item = mappings.first_child(); item; item = item->next_sibling()) {
      call.expect(*item, EventKind::MappingStart, "mappings to merge");
      call.note_taken_apart(*item);
      merge.add(*item);
    }
    merge.write();
  });
}

}  // namespace yamlx::annotations
