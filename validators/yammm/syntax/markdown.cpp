#include <fmt/core.h>

#include "validators/text/characters.hpp"
#include "validators/yammm/syntax/forms.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::yammm {
namespace {

/// On one line, with nothing that Markdown or HTML would act on.
std::string escaped(std::string text) {
  std::ranges::replace_if(
      text, [](char byte) { return text::is_one_of(byte, "\t\r\n"); }, ' ');
  std::string result;
  for (const char byte : printable(text::trimmed(text))) {
    const bool starts_list =
        text::is_one_of(byte, "-+=.)") && result.find_first_not_of("0123456789") == std::string::npos;
    if (starts_list || text::is_one_of(byte, "\\`*_[]<>|&~#$")) result += '\\';
    result += byte;
  }
  return result;
}

std::string link_to(const Name& type) {
  return fmt::format("[{}](#{})", escaped(type.text), lower_case(type.text));
}

std::string_view range_of(Multiplicity multiplicity) {
  if (multiplicity.is_many) return multiplicity.is_required ? "1..*" : "0..*";
  return multiplicity.is_required ? "1" : "0..1";
}

class MarkdownWriter {
 public:
  explicit MarkdownWriter(Output& output) : output_(output) {}

  void write(const Model& model) {
    line("# {}", escaped(model.name));
    paragraphs(model.documentation);
    if (!model.types.empty()) diagram(model);
    for (const Type& type : model.types) section(type);
    if (model.aliases.empty()) return;
    line("\n## Datatypes\n\n| Name | Stands for | Description |\n|---|---|---|");
    for (const Alias& alias : model.aliases)
      line("| {} | {} | {} |", escaped(alias.name.text), escaped(alias.datatype.text()),
           escaped(alias.documentation));
  }

 private:
  template <typename... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    output_.put(fmt::format(format, std::forward<Arguments>(arguments)...));
    output_.put('\n');
  }

  void paragraphs(std::string_view documentation) {
    for (text::Cursor in(documentation, {}); !in.rest().empty(); in.advance(2))
      line("\n{}", escaped(std::string(in.advance(in.rest().find("\n\n")))));
  }

  void diagram(const Model& model) {
    line("\n```mermaid\nclassDiagram");
    for (const Type& type : model.types) {
      const std::string& name = type.name.text;
      line("  class {}", name);
      if (type.is_abstract || type.is_part) line("  <<{}>> {}", type.is_abstract ? "abstract" : "part", name);
      for (const Property& property : type.properties)
        line("  {} : {} {}", name, property.datatype.name.text, property.name.text);
      for (const Name& parent : type.parents) line("  {} <|-- {}", parent.text, name);
      for (const Relationship& relationship : type.relationships) {
        line(R"(  {} {} "{}" {} : {})", name, relationship.is_composition ? "*--" : "-->",
             range_of(relationship.multiplicity), relationship.target.text, relationship.name.text);
      }
    }
    line("```");
  }

  void section(const Type& type) {
    line("\n## {}", escaped(type.name.text));
    paragraphs(type.documentation);
    std::string facts = type.is_part ? "A part of other types."
                                     : fmt::format("Instances are listed under `{}`.", type.plural);
    if (type.is_abstract) facts = "Abstract.";
    for (const Name& parent : type.parents) facts += fmt::format(" Extends {}.", link_to(parent));
    line("\n{}", facts);
    properties(type.properties, "Property");
    if (!type.relationships.empty())
      line("\n| Relationship | Kind | To | Number | Reverse | Description |\n|---|---|---|---|---|---|");
    for (const Relationship& relationship : type.relationships) {
      const std::string reverse = relationship.reverse_name.empty()
                                      ? ""
                                      : fmt::format("{} ({})", relationship.reverse_name,
                                                    range_of(relationship.reverse_multiplicity));
      line("| {} | {} | {} | `{}` | {} | {} |", escaped(relationship.name.text),
           relationship.is_composition ? "composition" : "association", link_to(relationship.target),
           range_of(relationship.multiplicity), escaped(reverse), escaped(relationship.documentation));
    }
    for (const Relationship& relationship : type.relationships)
      properties(relationship.properties, "Property of " + escaped(relationship.name.text));
    if (!type.invariants.empty()) line("\n| Invariant | Expression | Description |\n|---|---|---|");
    for (const InvariantText& invariant : type.invariants) {
      line("| {} | {} | {} |", escaped(invariant.message.text), escaped(invariant.expression.text),
           escaped(invariant.documentation));
    }
  }

  void properties(const std::vector<Property>& all, const std::string& heading) {
    if (!all.empty()) line("\n| {} | Datatype | Use | Description |\n|---|---|---|---|", heading);
    for (const Property& property : all) {
      const std::string_view use = property.is_required ? "required" : "optional";
      line("| {} | {} | {} | {} |", escaped(property.name.text), escaped(property.datatype.text()),
           property.is_primary ? "primary" : use, escaped(property.documentation));
    }
  }

  Output& output_;
};

}  // namespace

void write_markdown_model(const Model& model, Output& output) {
  MarkdownWriter(output).write(model);
}

}  // namespace yamlx::yammm
