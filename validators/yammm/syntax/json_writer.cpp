#include "validators/text/json_writer.hpp"

#include <fmt/format.h>

#include "validators/yammm/model/datatype.hpp"
#include "validators/yammm/syntax/forms.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::yammm {
namespace {

std::string with_small_initial(std::string name) {
  name[0] = lower_case(name[0]);
  return name;
}

class ModelWriter : text::JsonWriter {
 public:
  using JsonWriter::JsonWriter;

  void write(const Model& model) {
    start(model.name, model.documentation);
    list("types", model.types);
    if (!model.aliases.empty()) list("data_types", model.aliases);
    close('}');
  }

 private:
  void put(const Type& type) {
    start(type.name.text, type.documentation);
    text("plural_name", type.plural);
    flag("is_abstract", type.is_abstract);
    flag("is_part", type.is_part);
    list("inherits", type.parents);
    list("properties", type.properties);
    for (const bool is_composition : {false, true}) {
      std::vector<Relationship> relationships = type.relationships;
      std::erase_if(relationships, [&](const Relationship& relationship) {
        return relationship.is_composition != is_composition;
      });
      list(is_composition ? "compositions" : "associations", relationships);
    }
    list("invariants", type.invariants);
    close('}');
  }

  void put(const Name& name) { string(name.text); }

  void put(const Property& property) {
    start(property.name.text, property.documentation);
    datatype("datatype", property.datatype);
    flag("optional", !property.is_required);
    flag("primary", property.is_primary);
    close('}');
  }

  void put(const Relationship& relationship) {
    start(relationship.name.text, relationship.documentation);
    text("to", relationship.target.text);
    flag("optional", !relationship.multiplicity.is_required);
    flag("many", relationship.multiplicity.is_many);
    if (!relationship.reverse_name.empty()) {
      text("reverse_name", relationship.reverse_name);
      flag("reverse_optional", !relationship.reverse_multiplicity.is_required);
      flag("reverse_many", relationship.reverse_multiplicity.is_many);
    }
    if (!relationship.properties.empty()) list("properties", relationship.properties);
    close('}');
  }

  void put(const InvariantText& invariant) {
    start(invariant.message.text, invariant.documentation);
    text("expression", invariant.expression.text);
    close('}');
  }

  void put(const Alias& alias) {
    start(with_small_initial(alias.name.text), alias.documentation);
    datatype("constraint", alias.datatype);
    close('}');
  }

  void datatype(std::string_view key, const DatatypeName& datatype) {
    std::vector<std::string> parts{double_quoted(datatype.name.text)};
    if (!Datatype::is_built_in(datatype.name.text))
      parts = {R"("Alias")", double_quoted(with_small_initial(datatype.name.text))};
    for (const DatatypeName::Argument& argument : datatype.arguments)
      parts.push_back(double_quoted(argument.text));
    bare(key, fmt::format("[{}]", fmt::join(parts, ", ")));
  }

  void start(std::string_view name, std::string_view documentation) {
    open('{');
    text("name", name);
    if (!documentation.empty()) text("documentation", documentation);
  }

  template <typename Item>
  void list(std::string_view key, const std::vector<Item>& items) {
    array(key, items, [this](const Item& item) { put(item); });
  }
};

}  // namespace

void write_json_model(const Model& model, Output& output) {
  ModelWriter(output).write(model);
}

}  // namespace yamlx::yammm
