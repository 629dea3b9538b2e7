#include "validators/text/characters.hpp"
#include "validators/text/json_object.hpp"
#include "validators/yammm/syntax/forms.hpp"
#include "validators/yammm/syntax/scanner.hpp"

namespace yamlx::yammm {
namespace {

using text::expect;
using text::JsonObject;
using text::text_of;
using Argument = DatatypeName::Argument;

Name name_of(const TreeNode& node, Initial initial) {
  expect(is_name(text_of(node), initial), node, "a name as Yammm allows it here");
  return {node.text, node.position};
}

/// JSON has it with a small first letter, and the language with a capital.
Name alias_name_of(const TreeNode& node) {
  Name name = name_of(node, Initial::Any);
  name.text[0] = upper_case(name.text[0]);
  return name;
}

/// The original tool also writes where each definition stood in its source. Findings point into the JSON
/// instead.
void finish(JsonObject& object) {
  for (const std::string_view key : {"line", "column", "source"}) object.optional(key);
  object.finish();
}

std::string optional_text(JsonObject& object, std::string_view key) {
  const TreeNode* const node = object.optional(key);
  return node == nullptr ? "" : text_of(*node);
}

DatatypeName datatype_of(std::span<const TreeNode> parts) {
  if (parts.size() == 2 && text_of(parts[0]) == "Alias") return {alias_name_of(parts[1])};
  DatatypeName result{name_of(parts[0], Initial::Upper)};
  const bool has_strings =
      result.name.text == "Enum" || result.name.text == "Pattern" || result.name.text == "Timestamp";
  for (const TreeNode& part : parts.subspan(1)) {
    const Argument::Kind bound = text_of(part).empty() ? Argument::Kind::Open : Argument::Kind::Number;
    result.arguments.push_back({has_strings ? Argument::Kind::String : bound, part.text, part.position});
  }
  return result;
}

std::vector<Property> properties_of(JsonObject& owner) {
  std::vector<Property> properties;
  for (const TreeNode& node : owner.list("properties")) {
    JsonObject object(node);
    properties.push_back({name_of(object.required("name"), Initial::Lower),
                          optional_text(object, "documentation"), datatype_of(object.list("datatype", 1)),
                          !object.flag("optional"), object.flag("primary")});
    properties.back().is_required |= properties.back().is_primary;
    finish(object);
  }
  return properties;
}

Relationship relationship_of(const TreeNode& node, bool is_composition) {
  JsonObject object(node);
  Relationship result{name_of(object.required("name"), Initial::Any),
                      optional_text(object, "documentation"),
                      is_composition,
                      {!object.flag("optional"), object.flag("many")},
                      name_of(object.required("to"), Initial::Upper)};
  if (const TreeNode* const reverse = object.optional("reverse_name")) {
    result.reverse_name = name_of(*reverse, Initial::Any).text;
    result.reverse_multiplicity = {!object.flag("reverse_optional"), object.flag("reverse_many")};
  }
  if (!is_composition) result.properties = properties_of(object);
  finish(object);
  return result;
}

Type type_of(const TreeNode& node) {
  JsonObject object(node);
  Type type{name_of(object.required("name"), Initial::Upper), "", optional_text(object, "documentation"),
            object.flag("is_abstract"), object.flag("is_part")};
  const TreeNode* const plural = object.optional("plural_name");
  type.plural = plural != nullptr ? name_of(*plural, Initial::Upper).text : plural_of(type.name.text);
  for (const TreeNode& parent : object.list("inherits"))
    type.parents.push_back(name_of(parent, Initial::Upper));
  type.properties = properties_of(object);
  for (const TreeNode& association : object.list("associations"))
    type.relationships.push_back(relationship_of(association, false));
  for (const TreeNode& composition : object.list("compositions"))
    type.relationships.push_back(relationship_of(composition, true));
  for (const TreeNode& entry : object.list("invariants")) {
    JsonObject invariant(entry);
    const TreeNode& expression = invariant.required("expression");
    type.invariants.push_back({{text_of(invariant.required("name")), entry.position},
                               optional_text(invariant, "documentation"),
                               {text_of(expression), expression.position}});
    finish(invariant);
  }
  finish(object);
  return type;
}

}  // namespace

Model read_json_model(const TreeNode& root) {
  JsonObject object(root);
  Model model{text_of(object.required("name")), optional_text(object, "documentation")};
  for (const TreeNode& type : object.list("types")) model.types.push_back(type_of(type));
  for (const TreeNode& entry : object.list("data_types")) {
    JsonObject alias(entry);
    model.aliases.push_back({alias_name_of(alias.required("name")), optional_text(alias, "documentation"),
                             datatype_of(alias.list("constraint", 1))});
    finish(alias);
  }
  finish(object);
  return model;
}

}  // namespace yamlx::yammm
