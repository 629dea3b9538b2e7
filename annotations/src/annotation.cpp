#include "annotation.hpp"

#include <fmt/core.h>

#include <array>

#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx::annotations {
namespace {

constexpr std::array built_in{
    Annotation{"concat", "@@concat [a, b]", 0, apply_concat},
    Annotation{"for", "@@for(name, sequence) body", 2, apply_for},
    Annotation{"inject", "- @@inject [a, b]", 0, apply_inject},
    Annotation{"vars", "--- @@vars", 0, apply_vars},
};

const Annotation& find_annotation(const Event& start) {
  for (const Annotation& annotation : built_in) {
    if (annotation.name == start.text) return annotation;
  }
  const std::string written = "@@" + std::string(start.text);
  SpellingGuess guess(start.text);
  std::string known;
  for (const Annotation& annotation : built_in) {
    guess.consider(annotation.name);
    known += fmt::format("{}@@{}", known.empty() ? "; there are " : ", ", annotation.name);
  }
  throw InputError(
      codes::unknown_annotation, start.position,
      "unknown annotation " + in_quotes(written) + (guess.hint().empty() ? known : guess.hint()));
}

TapeNode find_operand(const TapeNode& annotated, const Annotation& annotation, const Position& position) {
  std::size_t count = 0;
  TapeNode node(annotated.tape(), annotated.after_head());
  for (; node.head().kind != EventKind::AnnotationEnd; ++count) node = {node.tape(), node.end()};
  if (count != annotation.parameter_count) {
    throw InputError(codes::bad_annotation, position,
                     fmt::format("@@{} expects {} parameters, found {}; it is written as in \"{}\"",
                                 annotation.name, annotation.parameter_count, count, annotation.usage));
  }
  return {node.tape(), node.after_head()};
}

}  // namespace

Call::Call(Expander& expander, const TapeNode& annotated, const Event& start)
    : expander_(expander),
      annotated_(annotated),
      position_(start.position),
      annotation_(find_annotation(start)),
      operand_(find_operand(annotated, annotation_, position_)) {}

TapeNode Call::parameter(std::size_t index) const {
  TapeNode node(annotated_.tape(), annotated_.after_head());
  for (; index > 0; --index) node = {node.tape(), node.end()};
  return node;
}

Layout Call::layout_for(Style style) const {
  return style == Style::Block ? Layout{} : annotated_.head().layout;
}

void Call::refuse(const Value& value, std::string_view expected) const {
  fail(value.position(), fmt::format("expects {}, found {}", expected, describe(value.node())));
}

void Call::fail(const Position& position, std::string_view complaint) const {
  throw InputError(codes::bad_annotation, position, fmt::format("@@{} {}", annotation_.name, complaint));
}

void Call::refuse_properties() const {
  if (expander_.destination().has_properties())
    fail(position_, "gives no node that an anchor or a tag before it could belong to");
}

}  // namespace yamlx::annotations
