#include "validators/shacl/check/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/graph_writers.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::shacl {
namespace {

/// The one without a language or in English, or else the first.
const RdfNode* preferred_message(const Shape& shape) {
  const auto english = std::ranges::find_if(shape.messages, [](const RdfNode& message) {
    return message.language.empty() || message.language.substr(0, message.language.find('-')) == "en";
  });
  if (english != shape.messages.end()) return &*english;
  return shape.messages.empty() ? nullptr : &shape.messages.front();
}

/// Only so many are put into words, since the list is cut short anyway.
template <typename Item, typename Word>
std::string joined(const std::vector<Item>& items, std::string_view separator, const Word& word) {
  constexpr std::size_t most = 40;
  std::vector<std::string> words;
  for (const Item& item : std::span(items).first(std::min(items.size(), most))) words.push_back(word(item));
  return abridged(fmt::format("{}", fmt::join(words, separator)));
}

std::string in_report(const RdfNode& term) {
  if (term.kind == NodeKind::Blank) return blank_node_id(term.text);
  if (term.kind == NodeKind::Iri) return graph::TermWriter::bracketed(term.text);
  if (!term.language.empty()) return fmt::format("{}@{}", double_quoted(term.text), term.language);
  return double_quoted(term.text) +
         (term.datatype.empty() ? "" : "^^" + graph::TermWriter::bracketed(term.datatype));
}

std::string kinds_in(const Constraint& constraint) {
  std::vector<std::string_view> kinds;
  for (std::size_t kind = 0; const std::string_view name : {"an IRI", "a blank node", "a literal"}) {
    if (constraint.node_kinds.at(kind++)) kinds.push_back(name);
  }
  return fmt::format("{}", fmt::join(kinds, " or "));
}

std::string hint_for(const RdfNode& found, const Constraint& constraint) {
  if (constraint.component == Component::In) return constraint.texts_of_members.hint_for(found.text);
  const bool is_unordered = facts_of(constraint.component).form == Form::Literal &&
                            compare({found, values::Datatype(found.datatype)}, constraint.bound) ==
                                std::partial_ordering::unordered;
  return is_unordered ? ", which cannot be compared with that" : "";
}

}  // namespace

std::string Wording::message(const Result& result) const {
  const RdfNode* own = preferred_message(*result.shape);
  if (own == nullptr && result.outer != nullptr) own = preferred_message(*result.outer);
  return own == nullptr ? complaint(result)
                        : fmt::format("{} ({})", printable(abridged(own->text, 400)), complaint(result));
}

std::string Wording::rule(const Shape& shape) const {
  const RdfNode& owner = shape.owner->id;
  return is_unlabelled(owner) ? "required here"
                              : "required here, in " + printable(shapes_.source.writer().brief(owner));
}

std::string Wording::complaint(const Result& result) const {
  const Constraint& constraint = *result.fault.constraint;
  if (constraint.component == Component::Closed) return about_closed(result);
  if (is_property_pair(constraint.component)) return about_pair(result);
  const bool is_itself = constraint.component == Component::HasValue && !result.shape->path;
  if (!is_itself && (constraint.concern() == Concern::Count || constraint.concern() == Concern::Values))
    return about_count(result);
  std::string scratch;
  const RdfNode found = graph_.term_of(is_itself ? result.focus.node : result.fault.value.node, scratch);
  const bool is_ill_formed =
      constraint.component == Component::Datatype && found.datatype == constraint.parameter.text;
  return fmt::format("expected {}{} {}, found {}{}", is_ill_formed ? "a well-formed " : "",
                     expectation(constraint), place(result), writer_.brief(found),
                     hint_for(found, constraint));
}

std::string Wording::about_count(const Result& result) const {
  const Constraint& constraint = *result.fault.constraint;
  const std::string& path = result.shape->path.value().sparql;
  const std::string focus = name(result.focus.node);
  if (constraint.component == Component::HasValue)
    return fmt::format("expected {} among the values of {} on {}", writer_.brief(constraint.parameter), path,
                       focus);
  if (constraint.component == Component::UniqueLang)
    return fmt::format("expected one value of {} in each language on {}, found a second: {}", path, focus,
                       name(result.fault.value.node));
  const bool is_least =
      constraint.component == Component::MinCount || constraint.component == Component::QualifiedMinCount;
  return fmt::format(
      "expected at {} {} value{} of {}{} on {}, found {}", is_least ? "least" : "most", constraint.count,
      constraint.count == 1 ? "" : "s", path,
      is_qualified(constraint.component) ? " matching " + summary(*constraint.shapes.front(), 0) : "", focus,
      result.fault.found);
}

std::string Wording::about_pair(const Result& result) const {
  const Fault& fault = result.fault;
  const std::string other = writer_.brief(fault.constraint->parameter);
  const std::string own = result.shape->path ? result.shape->path->sparql : "the node itself";
  const std::string focus = name(result.focus.node);
  const std::string value = name(fault.value.node);
  switch (fault.constraint->component) {
    case Component::Equals:
      return fmt::format("expected the same values for {} and {} on {}, found {} only for {}", own, other,
                         focus, value, exists(fault.other.node) ? other : own);
    case Component::Disjoint:
      return fmt::format("expected different values for {} and {} on {}, found {} for both", own, other,
                         focus, value);
    default:
      return fmt::format("expected {} of {} to be {} its {}, found {} and {}", own, focus,
                         fault.constraint->component == Component::LessThan ? "less than" : "at most", other,
                         value, name(fault.other.node));
  }
}

std::string Wording::about_closed(const Result& result) const {
  const std::string predicate = writer_.iri(graph_.predicate_of(result.fault.other.arc));
  SpellingGuess guess(predicate);
  for (const Term allowed : result.fault.constraint->allowed)
    guess.consider(writer_.iri(shapes_.terms.iri(allowed)));
  return fmt::format("expected no {} on {}, since the shape is closed{}", predicate,
                     name(result.fault.value.node),
                     predicate == "rdf:type" ? "; sh:ignoredProperties can allow it" : guess.hint());
}

std::string Wording::expectation(const Constraint& constraint, std::size_t depth) const {
  std::string parameter = writer_.brief(constraint.parameter);
  const auto shapes = [&](std::string_view separator) {
    return joined(constraint.shapes, separator, [&](const Shape* shape) { return summary(*shape, depth); });
  };
  const auto members = [&] {
    return joined(constraint.members, ", ", [this](const RdfNode& member) { return writer_.brief(member); });
  };
  switch (constraint.component) {
    case Component::NodeKind: return kinds_in(constraint);
    case Component::Datatype:
    case Component::HasValue: return parameter;
    case Component::MinExclusive: return "more than " + parameter;
    case Component::MinInclusive: return "at least " + parameter;
    case Component::MaxExclusive: return "less than " + parameter;
    case Component::MaxInclusive: return "at most " + parameter;
    case Component::MinLength: return "a length of at least " + parameter;
    case Component::MaxLength: return "a length of at most " + parameter;
    case Component::LanguageIn: return "a text in one of the languages [" + members() + "]";
    case Component::In: return "one of [" + members() + "]";
    case Component::Pattern: return "a match of " + parameter;
    case Component::Class: return "an instance of " + parameter;
    case Component::Not: return "anything but " + shapes("");
    case Component::Or: return "one of [" + shapes(", ") + "]";
    case Component::Xone: return "exactly one of [" + shapes(", ") + "]";
    case Component::And:
    case Component::Node:
    case Component::Property: return shapes(" and ");
    default: return fmt::format("sh:{} {}", facts_of(constraint.component).parameter, parameter);
  }
}

std::string Wording::summary(const Shape& shape, std::size_t depth) const {
  constexpr std::size_t deepest = 2;
  if (shape.id.kind == NodeKind::Iri) return shapes_.source.writer().brief(shape.id);
  if (depth == deepest || shape.constraints.empty()) return "a shape";
  const std::string parts = joined(shape.constraints, " and ", [&](const Constraint& constraint) {
    return expectation(constraint, depth + 1);
  });
  return shape.path ? fmt::format("({} with {})", shape.path->sparql, parts) : parts;
}

std::string Wording::place(const Result& result) const {
  if (result.shape->path)
    return fmt::format("for {} of {}", result.shape->path->sparql, name(result.focus.node));
  if (!exists(result.holder)) return "as the focus node";
  const std::string path = result.role != nullptr ? result.role->path.value().sparql
                                                  : writer_.iri(graph_.predicate_of(result.focus.arc));
  return fmt::format("for {} of {}", path, name(result.holder));
}

std::string Wording::name(Handle<Node> node) const {
  std::string scratch;
  return writer_.brief(graph_.term_of(node, scratch));
}

std::string Wording::statements(const Result& result, const std::string& message) const {
  const Shape& shape = *result.shape;
  const Constraint& constraint = *result.fault.constraint;
  const bool is_closed = constraint.component == Component::Closed;
  std::string text;
  std::string scratch;
  const auto add = [&text](std::string_view name, std::string_view object) {
    text += fmt::format("    sh:{} {} ;\n", name, object);
  };
  add("focusNode", in_report(graph_.term_of(result.focus.node, scratch)));
  if (is_closed) add("resultPath", graph::TermWriter::bracketed(graph_.predicate_of(result.fault.other.arc)));
  if (!is_closed && shape.path) add("resultPath", shape.path->turtle);
  if (constraint.concern() == Concern::Term || constraint.concern() == Concern::Node ||
      is_property_pair(constraint.component))
    add("value",
        in_report(graph_.term_of(is_closed ? result.fault.other.node : result.fault.value.node, scratch)));
  add("resultSeverity",
      shape.is_violation
          ? "sh:Violation"
          : graph::TermWriter({{"sh", std::string(sh_namespace)}}).term({NodeKind::Iri, shape.severity}));
  // No blank node of the data has a label that starts like this.
  add("sourceShape",
      shape.id.kind == NodeKind::Iri ? in_report(shape.id) : fmt::format("_:anonShape{}", shape.number));
  const std::string_view parameter = facts_of(constraint.component).parameter;
  add("sourceConstraintComponent",
      fmt::format("sh:{}{}ConstraintComponent", upper_case(parameter[0]), parameter.substr(1)));
  for (const RdfNode& own : shape.messages) add("resultMessage", in_report(own));
  if (shape.messages.empty()) add("resultMessage", double_quoted(message));
  return text;
}

}  // namespace yamlx::shacl
