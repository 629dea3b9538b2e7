#include "validators/yammm/invariants/expression.hpp"
#include "validators/yammm/syntax/forms.hpp"
#include "validators/yammm/syntax/scanner.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::yammm {
namespace {

using Argument = DatatypeName::Argument;

class Parser {
 public:
  Parser(const text::Cursor& start, const Limits& limits, Model& model)
      : in_(start.rest(), start.position()), limits_(limits), model_(model) {}

  void header() {
    model_.documentation = in_.documentation();
    if (!in_.accept("schema")) in_.refuse(R"(a first line like schema "name")");
    model_.name = in_.take_string("the schema's name in quotes").text;
  }

  void definitions() {
    while (!in_.rest().empty()) definition();
  }

 private:
  void definition() {
    Type type;
    type.documentation = in_.documentation();
    type.is_abstract = in_.accept("abstract");
    type.is_part = in_.accept("part");
    if (!in_.accept("type")) in_.refuse(R"("type", "abstract type" or "part type")");
    type.name = in_.take_name(Initial::Upper, "the type's name");
    if (!type.is_abstract && !type.is_part && in_.accept("="))
      return model_.aliases.push_back({type.name, type.documentation, datatype()});
    type.plural = plural_of(type.name.text);
    if (in_.accept("extends")) {
      do {
        type.parents.push_back(in_.take_name(Initial::Upper, "a type's name"));
      } while (in_.accept(",") && in_.peek() != "{");
    }
    in_.expect("{");
    while (!in_.accept("}")) {
      if (in_.peek() == "-->" || in_.peek() == "*->") {
        type.relationships.push_back(relationship());
      } else if (in_.peek() == "!") {
        type.invariants.push_back(invariant());
      } else {
        type.properties.push_back(property());
      }
    }
    model_.types.push_back(std::move(type));
  }

  Property property() {
    Property result{.documentation = in_.documentation()};
    result.name = in_.take_name(Initial::Lower, R"("}" or a property's name)");
    result.datatype = datatype();
    // Before a datatype, these words are the name of the next property.
    if (!is_name(in_.peek(), Initial::Lower) || is_name(in_.peek_second(), Initial::Upper)) return result;
    result.is_primary = in_.accept("primary");
    result.is_required = result.is_primary || in_.accept("required");
    return result;
  }

  DatatypeName datatype() {
    DatatypeName result{in_.take_name(Initial::Upper, "a datatype")};
    if (!in_.accept("[")) return result;
    do {
      result.arguments.push_back(argument());
    } while (in_.accept(",") && in_.peek() != "]");
    in_.expect("]");
    return result;
  }

  Argument argument() {
    const Position position = in_.position();
    if (in_.accept("_")) return {Argument::Kind::Open, "", position};
    if (in_.is_at_number()) return {Argument::Kind::Number, in_.take_number().text, position};
    return {Argument::Kind::String, in_.take_string(R"(a number, a string or "_")").text, position};
  }

  Relationship relationship() {
    Relationship result{.documentation = in_.documentation()};
    result.is_composition = in_.take() == "*->";
    result.name = in_.take_name(Initial::Any, "the relationship's name");
    result.multiplicity = multiplicity();
    result.target = in_.take_name(Initial::Upper, "the type that it leads to");
    if (in_.accept("/")) {
      result.reverse_name = in_.take_name(Initial::Any, "the reverse name").text;
      result.reverse_multiplicity = multiplicity();
    }
    if (result.is_composition || !in_.accept("{")) return result;
    while (!in_.accept("}")) result.properties.push_back(property());
    return result;
  }

  Multiplicity multiplicity() {
    Multiplicity result;
    if (!in_.accept("(")) return result;
    if (in_.peek_second() == ":") {
      result.is_required = in_.accept("one");
      if (!result.is_required && !in_.accept("_")) in_.refuse(R"("one" or "_" as the least number)");
      in_.take();
    }
    result.is_many = in_.accept("many");
    if (!result.is_many && !in_.accept("one")) in_.refuse(R"("one" or "many")");
    in_.expect(")");
    return result;
  }

  InvariantText invariant() {
    InvariantText result{.documentation = in_.documentation()};
    in_.take();
    result.message = in_.take_string("the invariant's message in quotes");
    result.expression.position = in_.position();
    const char* const start = in_.rest().data();
    parse_expression(in_, limits_);
    result.expression.text.assign(start, in_.end_of_last_token());
    return result;
  }

  Scanner in_;
  const Limits& limits_;
  Model& model_;
};

/// Moves to the first line after `line` that starts a definition.
void skip_to_definition(text::Cursor& cursor, std::uint64_t line) {
  const auto starts_definition = [](std::string_view text) {
    return text.starts_with("type ") || text.starts_with("abstract type ") || text.starts_with("part type ");
  };
  while (!cursor.rest().empty() && (cursor.position().line <= line || !starts_definition(cursor.rest()))) {
    cursor.advance(cursor.rest().find('\n'));
    cursor.advance(1);
  }
}

}  // namespace

std::string DatatypeName::text() const {
  std::string list;
  for (const Argument& argument : arguments) {
    list += list.empty() ? "[" : ", ";
    if (argument.kind == Argument::Kind::Open) list += '_';
    list += argument.kind == Argument::Kind::String ? double_quoted(argument.text) : argument.text;
  }
  return name.text + list + (list.empty() ? "" : "]");
}

std::optional<Model> parse_model(const text::SchemaText& text, const Limits& limits,
                                 DiagnosticSink& problems) {
  Model model;
  text::Cursor cursor(text.text, text.start);
  for (bool is_first = true; is_first || !cursor.rest().empty(); is_first = false) {
    try {
      Parser parser(cursor, limits, model);
      if (is_first) parser.header();
      parser.definitions();
      return is_first ? std::optional(std::move(model)) : std::nullopt;
    } catch (const InputError& error) {
      problems.report(error.diagnostic());
      skip_to_definition(cursor, error.diagnostic().position.line);
    }
  }
  return std::nullopt;
}

}  // namespace yamlx::yammm
