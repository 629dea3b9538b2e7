#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "expander.hpp"

namespace yamlx::annotations {

class Call;

struct Annotation {
  std::string_view name;
  std::string_view usage;  ///< how it is written, for messages
  std::size_t parameter_count;
  void (*apply)(Call& call);  ///< emits the nodes that replace the annotated one
};

/// One use of an annotation. Its parameters and operand are source nodes, to be evaluated as often as it
/// likes.
class Call {
 public:
  /// Throws if no annotation has the name, or if the number of parameters is wrong.
  Call(Expander& expander, const TapeNode& annotated, const Event& start);

  void apply() { annotation_.apply(*this); }

  [[nodiscard]] Expander& expander() const { return expander_; }
  [[nodiscard]] const Position& position() const { return position_; }
  [[nodiscard]] TapeNode parameter(std::size_t index) const;

  /// The node that the annotation applies to.
  [[nodiscard]] const TapeNode& operand() const { return operand_; }

  /// Emits an event that stands where the annotation does.
  void emit(EventKind kind, Style style, std::string_view text = {}) const {
    expander_.emit({text, position_, kind, style, {}, ends_collection(kind) ? Layout{} : layout_for(style)});
  }

  /// Fails with "@@name expects <expected>, found <value>" unless the value is of that kind.
  void expect(const Value& value, EventKind kind, std::string_view expected) const {
    if (value.kind() != kind) refuse(value, expected);
  }
  [[noreturn]] void refuse(const Value& value, std::string_view expected) const;

  /// Fails with "@@name <complaint>".
  [[noreturn]] void fail(const Position& position, std::string_view complaint) const;

  /// For an annotation that does not give exactly one node.
  void refuse_properties() const;

 private:
  [[nodiscard]] Layout layout_for(Style style) const;

  Expander& expander_;
  const TapeNode& annotated_;
  Position position_;
  const Annotation& annotation_;
  TapeNode operand_;
};

void apply_concat(Call& call);
void apply_for(Call& call);
void apply_inject(Call& call);
void apply_vars(Call& call);

}  // namespace yamlx::annotations
