#pragma once

// The interface that annotations are written against.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/annotations/value.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx::annotations {

class Call;
class Expander;
class Relocation;

struct Annotation {
  std::string name;   ///< without "@@"
  std::string usage;  ///< how it is written, for messages
  std::size_t min_parameters = 0;
  std::size_t max_parameters = 0;
  /// Gives one node, through the `emit`, `copy` and `expand` members of the call. If it gives none, the item,
  /// entry, loop turn or document is dropped.
  std::function<void(Call&)> apply;
  /// Optional. If it says no, `apply` is not called, and an entry is dropped before its key is evaluated. It
  /// is a condition that an @@else can follow.
  std::function<bool(Call&)> keeps{};
};

/// A node of the source. It is not evaluated until an annotation asks, and can be so any number of times.
class Template {
 public:
  /// Scalar, SequenceStart, MappingStart, Alias or AnnotationStart.
  [[nodiscard]] EventKind kind() const { return node_.kind(); }

  /// A scalar's text, or the name of an alias or annotation.
  [[nodiscard]] std::string text() const { return node_.text(); }

  // For the library's own use.
  explicit Template(const TapeNode& node) : node_(node) {}
  [[nodiscard]] const TapeNode& node() const { return node_; }

 private:
  TapeNode node_;
};

/// What a node is to its parent.
enum class Place : std::uint8_t {
  Root,
  Item,
  Key,
  Value,
  Argument,  ///< a node that an annotation evaluates
};

/// What a scalar means, by its tag, its style and the document's version of YAML.
struct TypedScalar {
  ScalarType type;
  std::string value;  ///< its `canonical_text`
};

using VisitValue = FunctionRef<void(const Value&)>;
using VisitEntry = FunctionRef<void(const Value& key, const Value& value)>;

/// One use of an annotation.
class Call : Pinned {
 public:
  [[nodiscard]] const Position& position() const { return position_; }
  [[nodiscard]] Place place() const { return place_; }
  [[nodiscard]] Context& context() const;

  [[nodiscard]] std::size_t parameter_count() const { return parameter_count_; }
  [[nodiscard]] Template parameter(std::size_t index) const;

  /// The node that the annotation applies to.
  [[nodiscard]] const Template& operand() const { return operand_; }

  // Looking at values.

  /// Fails if the parameter gives no node.
  void with_parameter(std::size_t index, VisitValue visit);

  /// If the operand gives no node, `visit` is not called.
  void with_operand(VisitValue visit);

  /// Evaluates a sequence, and visits it in parts as they are made, so that a long one is never stored whole.
  /// Each part is a sequence. What is no sequence is visited whole, and what gives no node is not visited.
  void for_each_part(const Template& sequence, VisitValue visit);

  /// Visits a sequence's items, and fails with `expected` if it is none. False if it gives no node.
  bool for_each_item(const Template& sequence, std::string_view expected, VisitValue visit);

  /// Visits a mapping's entries, with those that its "<<" merges in. Fails for a key that is no scalar.
  void for_each_entry(const Value& mapping, VisitEntry visit);

  /// What an alias with this name or path would refer to here.
  [[nodiscard]] std::optional<Value> find(std::string_view name) const;
  /// The same, or an error at `position` that suggests the nearest name.
  [[nodiscard]] Value get(std::string_view name, const Position& position) const;

  [[nodiscard]] Value value_at(Value::Handle handle) const;
  [[nodiscard]] TypedScalar typed(const Value& scalar) const;

  /// Counts work that gives no output against `Limits::max_expansion`.
  void count_step();

  /// Fails at once if so many events would be over that limit.
  void expect_events(std::uint64_t count) const;

  // Giving the result.

  void emit(EventKind kind, Style style, std::string_view text = {});

  /// With the comments above it and at the end of its line.
  void copy(const Value& value);
  /// The comments above a key, which `copy` then leaves out if it is given the result.
  Value copy_comments(const Value& key);
  /// A collection's items or entries.
  void copy_contents(const Value& collection);

  void expand(const Template& source);

  /// Expands the one document of the file that the scalar names, or at the root all of its documents.
  void include(const Value& path);

  /// For an annotation that gives several nodes, or none: fails if an anchor or tag awaits its result.
  void refuse_properties() const;

  /// Removes the key above if it is empty, so that the result is any number of entries. Else returns false.
  bool take_empty_key();

  // Scopes.

  /// Expands the operand once for each item of the sequence, with `name` in a local scope for that item. An
  /// operand that is written as a block sequence gives its items. Turns are counted on from one use of this
  /// to the next.
  void expand_for_each(std::string_view name, const Value& sequence);

  /// Puts a mapping's values into the stream scope. If it is written out, each value sees the keys above it.
  void define_variables(const Template& mapping);

  // Warnings. Each kind is given once in a stream.

  /// The result has this value's content without the value itself. Warns if that loses a tag.
  void note_taken_apart(const Value& value) {
    if (value.node().has_tag()) warn_of_tag(value);
  }

  /// The same for a scalar that a name has led to, and whose text goes into a longer one. It also warns if
  /// that is null.
  void note_used_as_text(const Value& scalar);

  // Errors. Each message starts with the annotation's name.

  /// Fails with "expects <expected>, found <value>" unless the value is of that kind.
  void expect(const Value& value, EventKind kind, std::string_view expected) const {
    if (value.kind() != kind) refuse(value, expected);
  }
  [[noreturn]] void refuse(const Value& value, std::string_view expected) const;
  [[noreturn]] void fail(const Position& position, std::string_view complaint) const;

  // For the library's own use.
  /// Throws if no annotation has the name, or if the number of parameters is wrong.
  Call(Expander& expander, const TapeNode& annotated, Place place, Layout layout);
  /// For a node that has no parameters, and whose annotation is not looked up.
  Call(Expander& expander, const TapeNode& annotated, const Annotation& annotation);

  [[nodiscard]] Expander& expander() const { return expander_; }
  [[nodiscard]] const TapeNode& annotated() const { return annotated_; }
  /// `emit_node` sends the whole result to the emitter, spaced as it is told.
  void give(FunctionRef<void(Layout)> emit_node);
  bool keeps();
  void apply() {
    if (keeps()) annotation_.apply(*this);
  }

 private:
  void warn_of_tag(const Value& value);
  void emit_line_comment();
  Template find_operand();
  Relocation take_place();
  void expand_body(const TapeNode& body, bool gives_items);

  Expander& expander_;
  const TapeNode& annotated_;
  Position position_;
  Place place_;
  Layout layout_;
  const Annotation& annotation_;
  std::size_t parameter_count_ = 0;
  Template operand_;
  std::uint64_t turns_ = 0;
  bool has_more_parts_ = false;  ///< after the one that `for_each_part` is visiting
  std::vector<Place> open_;  ///< for each collection that the call has started, the place of its next node
};

}  // namespace yamlx::annotations
