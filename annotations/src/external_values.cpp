#include "yamlx/annotations/external_values.hpp"

#include <vector>

#include "expander.hpp"

namespace yamlx::annotations {
namespace {

/// Where the first dot from `start` on is that no backslash escapes, or the path's size.
std::size_t end_of_segment(std::string_view path, std::size_t start) {
  std::size_t dot = path.find('.', start);
  while (dot != std::string_view::npos && dot > 0 && path[dot - 1] == '\\') dot = path.find('.', dot + 1);
  return std::min(dot, path.size());
}

/// A key or an index of a path, with the value so far that it is in. Without one, that is a new mapping.
struct PathStep {
  std::optional<Value> parent;
  std::string key;
};

/// Sets what a path leads to. It finds names and keys with dots as a lookup would, and makes the mappings
/// that are missing.
class Assignment {
 public:
  Assignment(Expander& expander, std::string_view path, const Value& value)
      : expander_(expander), path_(path), value_(value) {}

  void run() {
    Definitions& definitions = expander_.definitions();
    // A path that cannot be followed, as through a number, is a name with dots.
    if (!follow_path() || steps_.empty())
      return definitions.define(Scope::External, unescaped_path(path_), value_);
    expander_.evaluator().make(
        "set", value_.position(), [this](Call& call) { write(call, 0); },
        [&](const Value& result) { definitions.define(Scope::External, name_, result); });
  }

 private:
  bool follow_path() {
    if (path_.starts_with('.') || path_.ends_with('.') || path_.find("..") != std::string_view::npos)
      return false;
    std::size_t end = end_of_segment(path_, 0);
    for (std::size_t longer = end; longer < path_.size();) {
      longer = end_of_segment(path_, longer + 1);
      if (expander_.definitions().external(unescaped_path(path_.substr(0, longer)))) end = longer;
    }
    name_ = unescaped_path(path_.substr(0, end));
    for (std::optional<Value> reached = expander_.definitions().external(name_); end < path_.size();) {
      expander_.context().limits().check_recursion(steps_.size(), value_.position(), "the keys of a path");
      if (reached && is_null(*reached, expander_.typer())) reached.reset();
      if (reached && reached->kind() == EventKind::Scalar) return false;
      const std::size_t start = end + 1;
      end = end_of_segment(path_, start);
      std::optional<Value> child;
      if (reached && !take_step(*reached, start, end, child)) return false;
      steps_.push_back({std::exchange(reached, child), unescaped_path(path_.substr(start, end - start))});
    }
    return true;
  }

  /// Moves `end` on if the parent has a key with the dots up to there. False for an index that cannot be set.
  bool take_step(const Value& parent, std::size_t start, std::size_t& end, std::optional<Value>& child) {
    Lookup lookup = expander_.lookup(value_.position());
    if (parent.kind() == EventKind::SequenceStart) {
      const std::optional<std::uint64_t> index = to_index(path_.substr(start, end - start));
      if (index) child = lookup.find_item(parent, *index);
      return index && (*index == 0 || lookup.find_item(parent, *index - 1));
    }
    const std::string rest = '.' + unescaped_path(path_.substr(start));
    std::string_view left = rest;
    const std::optional<Value> found = lookup.take_step(parent, left);
    for (std::size_t key_end = end; found; key_end = end_of_segment(path_, key_end + 1)) {
      if (unescaped_path(path_.substr(key_end)) == left) {
        end = key_end;
        child = found;
        return true;
      }
      if (key_end == path_.size()) break;
    }
    child = lookup.find_entry(parent, unescaped_path(path_.substr(start, end - start)));
    return true;
  }

  void write(Call& call, std::size_t depth) {
    if (depth == steps_.size()) return call.copy(value_);
    const auto& [parent, key] = steps_[depth];
    if (parent && parent->node().has_tag()) call.emit(EventKind::Tag, Style::Plain, parent->tag());
    const Style style =
        parent && parent->style() != Style::Block && parent->first_child() ? Style::Flow : Style::Block;
    if (parent && parent->kind() == EventKind::SequenceStart) return write_sequence(call, depth, style);
    call.emit(EventKind::MappingStart, style);
    bool is_written = false;
    const auto write_entry = [&, &key = key](const Value& own_key, const Value& value) {
      call.copy(own_key);
      own_key.text() == key && !std::exchange(is_written, true) ? write(call, depth + 1) : call.copy(value);
    };
    if (parent) call.for_each_entry(*parent, write_entry);
    if (!is_written) {
      call.emit(EventKind::Scalar, to_index(key) ? Style::Plain : expression::style_for(key), key);
      write(call, depth + 1);
    }
    call.emit(EventKind::MappingEnd, style);
  }

  void write_sequence(Call& call, std::size_t depth, Style style) {
    const std::optional<std::uint64_t> wanted = to_index(steps_[depth].key);
    call.emit(EventKind::SequenceStart, style);
    std::uint64_t index = 0;
    for (std::optional<Value> item = steps_[depth].parent.value().first_child(); item;
         item = item->next_sibling(), ++index)
      index == wanted ? write(call, depth + 1) : call.copy(*item);
    if (index == wanted) write(call, depth + 1);
    call.emit(EventKind::SequenceEnd, style);
  }

  Expander& expander_;
  std::string_view path_;
  const Value& value_;
  std::string name_;
  std::vector<PathStep> steps_;
};

}  // namespace

void ExternalValues::set(std::string_view path, WriteNode write_value) {
  expander_.definitions().with_external(
      path, write_value, [&](const Value& value) { Assignment(expander_, path, value).run(); });
  expander_.scopes().unread().insert(unescaped_path(path));
}

void ExternalValues::lay_over(WriteNode write_mapping) {
  expander_.definitions().define_externals(write_mapping, Definitions::Mode::Patch);
}

const ExternalValues::Paths& ExternalValues::unread() const {
  return expander_.scopes().unread();
}

std::string unescaped_path(std::string_view path) {
  std::string plain;
  for (std::size_t index = 0; index < path.size(); ++index) {
    if (!path.substr(index).starts_with("\\.")) plain += path[index];
  }
  return plain;
}

}  // namespace yamlx::annotations
