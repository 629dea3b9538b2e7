// Resolves names and inheritance, and lays out the records.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "validators/yammm/model/compiled.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

bool is_same_trait(const Field& left, const Field& right);

bool is_same_record(const Record& left, const Record& right) {
  return &left == &right ||
         (left.kind == Record::Kind::Association && left.target == right.target &&
          std::ranges::equal(left.fields, right.fields, [](const Field& one, const Field& other) {
            return one.name == other.name && one.is_required == other.is_required &&
                   is_same_trait(one, other);
          }));
}

bool is_same_trait(const Field& left, const Field& right) {
  if (left.datatype != nullptr && right.datatype != nullptr)
    return left.datatype->is_same_as(*right.datatype);
  return left.record != nullptr && right.record != nullptr && left.is_many == right.is_many &&
         left.is_required == right.is_required && is_same_record(*left.record, *right.record);
}

class TypeCompiler {
 public:
  TypeCompiler(CompiledModel& compiled, DiagnosticSink& problems)
      : compiled_(compiled),
        problems_(problems),
        room_(compiled.limits.max_schema_size()),
        uuid_(&compiled.datatypes.emplace_back(DatatypeName{{"UUID"}})),
        lineages_(compiled.model.types.size()) {}

  void compile() {
    const Model& model = compiled_.model;
    for (const Type& type : model.types) {
      Record& record = add_record(Record::Kind::Instance, type.name.text);
      record.type = &type;
      if (declare(type.name)) types_[type.name.text] = &record;
    }
    for (const Alias& alias : model.aliases) declare(alias);
    for (std::size_t number = 0; number < model.types.size(); ++number) lay_out(compiled_.records[number], 0);
    for (const auto& [target, where] : wheres_) lay_out_where(*where, compiled_.records[target]);
    for (std::size_t number = 0; number < model.types.size(); ++number) {
      find_scopes(compiled_.records[number]);
      gather_invariants(compiled_.records[number]);
    }
    lay_out_document();
  }

 private:
  Record& add_record(Record::Kind kind, std::string name) {
    return compiled_.records.emplace_back(
        Record{kind, static_cast<std::uint32_t>(compiled_.records.size()), std::move(name)});
  }

  Field field_named(const std::string& name, const Position& position) {
    return {name, position, compiled_.symbol_of(name)};
  }

  bool declare(const Name& name) {
    const auto [first, is_new] = names_.emplace(name.text, name.position);
    if (!is_new) report_repeated(name, first->second);
    return is_new;
  }

  void declare(const Alias& alias) {
    const bool is_built_in = Datatype::is_built_in(alias.datatype.name.text);
    if (!is_built_in)
      problems_.report(
          {codes::bad_datatype, alias.datatype.name.position,
           "an alias stands for a built-in datatype, and " + alias.datatype.name.text + " is none"});
    if (Datatype::is_built_in(alias.name.text))
      problems_.report(
          {codes::repeated_name, alias.name.position, alias.name.text + " is a built-in datatype"});
    if (declare(alias.name))
      compiled_.aliases[alias.name.text] = is_built_in ? datatype_of(alias.datatype) : nullptr;
  }

  /// The datatype that is written, or null if that is wrong and has been reported.
  const Datatype* datatype_of(const DatatypeName& written) {
    const auto& [name, position] = written.name;
    if (Datatype::is_built_in(name)) {
      try {
        return &compiled_.datatypes.emplace_back(written);
      } catch (const InputError& error) {
        problems_.report(error.diagnostic());
        return nullptr;
      }
    }
    if (const auto alias = compiled_.aliases.find(name); alias != compiled_.aliases.end()) {
      if (!written.arguments.empty())
        problems_.report({codes::bad_datatype, position, "an alias takes no arguments"});
      return alias->second;
    }
    SpellingGuess guess(name);
    for (const std::string_view known : Datatype::names) guess.consider(known);
    for (const auto& alias : compiled_.aliases) guess.consider(alias.first);
    problems_.report({codes::unknown_name, position,
                      "there is no datatype " + name +
                          (types_.contains(name) ? R"(; "-->" and "*->" lead to a type)" : guess.hint())});
    return nullptr;
  }

  Record* type_named(const Name& name) {
    if (const auto type = types_.find(name.text); type != types_.end()) return type->second;
    SpellingGuess guess(name.text);
    for (const auto& type : types_) guess.consider(type.first);
    problems_.report({codes::unknown_name, name.position, "there is no type " + name.text + guess.hint()});
    return nullptr;
  }

  void lay_out(Record& record, std::size_t depth) {
    std::vector<const Record*>& lineage = lineages_[record.number];
    if (!lineage.empty()) return;
    lineage.push_back(&record);
    const Type& type = *record.type;
    compiled_.limits.check_recursion(depth, type.name.position, "the types that extend each other");
    add_properties(record, type.properties);
    for (const Relationship& relationship : type.relationships) add_relationship(record, relationship);
    if (const std::optional<std::size_t> slot = record.slot_of("id")) remove_declared_id(record, *slot);
    for (const Name& name : type.parents) {
      Record* const parent = type_named(name);
      if (parent == nullptr) continue;
      lay_out(*parent, depth + 1);
      const bool is_unfinished = parent->id_prefix.empty();  // `add_id` comes last
      if (is_unfinished) {
        problems_.report({codes::bad_inheritance, name.position, type.name.text + " extends itself"});
      } else {
        inherit(record, *parent, name);
      }
    }
    add_id(record);
    const std::size_t size = record.fields.size() * sizeof(Field) + lineage.size() * sizeof(Scope);
    if (size > room_) Limits::refuse_schema_size(type.name.position);
    room_ -= size;
  }

  void add_properties(Record& record, const std::vector<Property>& properties) {
    for (const Property& property : properties) {
      Field field = field_named(property.name.text, property.name.position);
      field.datatype = datatype_of(property.datatype);
      field.is_required = property.is_required;
      field.is_primary = property.is_primary;
      if (field.datatype == nullptr) continue;
      if (field.is_primary &&
          (record.type == nullptr || field.datatype->kind() == Datatype::Kind::Spacevector)) {
        problems_.report({codes::bad_datatype, field.position,
                          record.type == nullptr ? "an association has no primary keys"
                                                 : "a Spacevector cannot be a primary key"});
      }
      add_own(record, std::move(field));
    }
  }

  void add_relationship(Record& record, const Relationship& relationship) {
    const Record* const target = type_named(relationship.target);
    if (target == nullptr) return;
    Field field = field_named(relationship.name.text + "_" +
                                  (relationship.multiplicity.is_many ? target->type->plural : target->name),
                              relationship.name.position);
    field.relationship = compiled_.symbol_of(relationship.name.text);
    field.is_required = relationship.multiplicity.is_required;
    field.is_many = relationship.multiplicity.is_many;
    field.record = relationship.is_composition ? target : &association_to(*target, relationship);
    add_own(record, std::move(field));
  }

  const Record& association_to(const Record& target, const Relationship& relationship) {
    Record*& where = wheres_[target.number];
    if (where == nullptr) where = &add_record(Record::Kind::Where, "the reference to " + target.name);
    Record& association = add_record(Record::Kind::Association, "the association " + relationship.name.text);
    association.target = where->target = &target;
    add_properties(association, relationship.properties);
    Field& field = association.fields.emplace_back(field_named("Where", relationship.target.position));
    field.record = where;
    field.is_required = true;
    return association;
  }

  void add_own(Record& record, Field field) {
    const std::optional<std::size_t> earlier = record.slot_of(field.name);
    earlier ? report_repeated({field.name, field.position}, record.fields[*earlier].position)
            : record.fields.push_back(std::move(field));
  }

  void remove_declared_id(Record& record, std::size_t slot) {
    const Field& id = record.fields[slot];
    if (!id.is_primary || id.datatype->kind() != Datatype::Kind::Uuid) {
      problems_.report({codes::repeated_name, id.position,
                        "every type has the property \"id UUID primary\", so this one needs another name"});
    }
    record.fields.erase(record.fields.begin() + static_cast<std::ptrdiff_t>(slot));
  }

  void inherit(Record& record, const Record& parent, const Name& written) {
    std::vector<const Record*>& lineage = lineages_[record.number];
    for (const Record* const ancestor : lineages_[parent.number]) {
      if (std::ranges::count(lineage, ancestor) == 0) lineage.push_back(ancestor);
    }
    for (const Field& field : std::span(parent.fields).first(parent.fields.size() - 1)) {
      const std::optional<std::size_t> slot = record.slot_of(field.name);
      Field& own = slot ? record.fields[*slot] : record.fields.emplace_back(field);
      if (is_same_trait(own, field)) {
        own.is_required |= field.is_required;
        own.is_primary |= field.is_primary;
        continue;
      }
      const auto text_of = [](const Field& trait) {
        return trait.datatype != nullptr ? abridged(trait.datatype->text()) : "a relationship";
      };
      problems_.report({codes::bad_inheritance,
                        written.position,
                        fmt::format("{} would have {} twice, and not alike: as {} and as {}", record.name,
                                    in_quotes(field.name), text_of(own), text_of(field)),
                        "",
                        {{own.position, "one is this"}, {field.position, "the other is this"}}});
    }
  }

  void add_id(Record& record) {
    record.id_prefix = compiled_.model.name + ":" + record.name;
    for (std::size_t slot = 0; slot < record.fields.size(); ++slot) {
      if (!record.fields[slot].is_primary) continue;
      record.key_slots.push_back(slot);
      record.id_prefix.append(":").append(record.fields[slot].name);
    }
    Field& id = record.fields.emplace_back(field_named("id", record.type->name.position));
    id.datatype = uuid_;
    id.is_primary = true;
    id.is_required = record.key_slots.empty();
  }

  static void lay_out_where(Record& where, const Record& target) {
    for (const Field& field : target.fields) {
      if (field.is_primary) where.fields.emplace_back(field).is_required = false;
    }
    for (std::size_t slot = 0; slot < target.key_slots.size(); ++slot) where.key_slots.push_back(slot);
  }

  // An instance is also one of each concrete ancestor, but an abstract type has none.
  void find_scopes(Record& record) {
    for (const Record* const ancestor : lineages_[record.number]) {
      Scope scope{ancestor,
                  {},
                  !ancestor->type->is_abstract && ancestor->key_slots.size() == record.key_slots.size()};
      for (const std::size_t slot : ancestor->key_slots)
        scope.key_slots.push_back(*record.slot_of(ancestor->fields[slot].name));
      if (ancestor == &record || scope.is_unique || wheres_.contains(ancestor->number))
        record.scopes.push_back(std::move(scope));
    }
  }

  void gather_invariants(Record& record) {
    for (const Record* const ancestor : lineages_[record.number]) {
      for (const InvariantText& invariant : ancestor->type->invariants)
        record.invariants.push_back(&invariant_of(invariant));
    }
  }

  const Invariant& invariant_of(const InvariantText& source) {
    const Invariant*& invariant = invariants_[&source];
    if (invariant == nullptr) invariant = &compiled_.invariants.emplace_back(Invariant{&source});
    return *invariant;
  }

  void lay_out_document() {
    Record& document = add_record(Record::Kind::Document, "the schema " + in_quotes(compiled_.model.name));
    compiled_.document = &document;
    std::set<std::string> taken;
    for (const bool is_plural : {true, false}) {
      for (const auto& [name, type] : types_) {
        const std::string& key = is_plural ? type->type->plural : name;
        if (taken.insert(key).second)
          document.fields.push_back({.name = key, .record = type, .is_many = true});
      }
    }
  }

  void report_repeated(const Name& name, const Position& first) {
    problems_.report({codes::repeated_name,
                      name.position,
                      fmt::format("{} is defined twice", in_quotes(name.text)),
                      "",
                      {{first, "it is also defined here"}}});
  }

  CompiledModel& compiled_;
  DiagnosticSink& problems_;
  std::uint64_t room_;
  const Datatype* uuid_;
  std::map<std::string, Position> names_;
  std::map<std::string, Record*> types_;
  std::map<std::uint32_t, Record*> wheres_;           ///< by their targets
  std::vector<std::vector<const Record*>> lineages_;  ///< by type: itself, and then its ancestors
  std::map<const InvariantText*, const Invariant*> invariants_;
};

}  // namespace

std::optional<std::size_t> Record::slot_of(std::string_view field_name) const {
  const auto found = std::ranges::find(fields, field_name, &Field::name);
  return found == fields.end() ? std::nullopt
                               : std::optional(static_cast<std::size_t>(found - fields.begin()));
}

std::optional<std::size_t> Record::slot_of(Symbol symbol) const {
  auto found = std::ranges::find(fields, symbol, &Field::symbol);
  if (found == fields.end()) found = std::ranges::find(fields, symbol, &Field::relationship);
  return found == fields.end() ? std::nullopt
                               : std::optional(static_cast<std::size_t>(found - fields.begin()));
}

void compile_types(CompiledModel& compiled, DiagnosticSink& problems) {
  TypeCompiler(compiled, problems).compile();
}

}  // namespace yamlx::yammm
