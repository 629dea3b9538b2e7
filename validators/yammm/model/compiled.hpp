#pragma once

// A model as tables for checking instances: each type has all that it inherits.

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "validators/yammm/codes.hpp"
#include "validators/yammm/invariants/expression.hpp"
#include "validators/yammm/model/datatype.hpp"

namespace yamlx::yammm {

struct Invariant {
  const InvariantText* source = nullptr;
  Expression expression{};
  std::vector<Symbol> names{};  ///< that it asks $self for
  bool reads_all = false;
  bool reads_targets = false;  ///< or may, where it is not plain to see what it asks
};

/// One key of a mapping in the data.
struct Field {
  std::string name;
  Position position{};
  Symbol symbol{};
  std::optional<Symbol> relationship{};  ///< by which invariants can name it too
  const Datatype* datatype = nullptr;    ///< of a property
  const Record* record = nullptr;        ///< of anything else
  bool is_required = false;
  bool is_primary = false;
  bool is_many = false;
  bool is_read = false;  ///< by an invariant of its record, or of one that is associated with it
};

/// A type whose instances include those of some record, and where their keys are to be entered.
struct Scope {
  const Record* type = nullptr;
  std::vector<std::size_t> key_slots{};  ///< in that record
  bool is_unique = false;
};

/// What a mapping in the data may have.
struct Record {
  enum class Kind : std::uint8_t { Document, Instance, Association, Where };

  Kind kind = Kind::Instance;
  std::uint32_t number = 0;
  std::string name{};
  const Type* type = nullptr;      ///< of an instance
  const Record* target = nullptr;  ///< of an association and its "Where"
  std::vector<Field> fields{};     ///< of an instance and a "Where", the last is "id"
  std::vector<const Invariant*> invariants{};
  std::vector<std::size_t> key_slots{};  ///< without "id"
  std::vector<std::size_t>
      shared_slots{};           ///< that invariants read when the instance is an association's target
  std::vector<Scope> scopes{};  ///< its own first
  std::string id_prefix{};      ///< what is hashed before the keys' values

  [[nodiscard]] std::optional<std::size_t> slot_of(std::string_view field_name) const;
  [[nodiscard]] std::optional<std::size_t> slot_of(Symbol symbol) const;
};

struct CompiledModel {
  Limits limits;
  Model model;
  std::deque<Record> records;  ///< those of the types first, in their order
  const Record* document = nullptr;
  std::deque<Datatype> datatypes;
  std::map<std::string, const Datatype*> aliases;  ///< null for one that has been refused
  std::deque<Pattern> patterns;
  std::deque<Invariant> invariants;
  std::map<std::string, Symbol> symbols;
  std::set<Symbol> asked_of_targets;
  bool asks_targets_anything = false;  ///< by a name that is computed
  bool reads_ids_of_parts = false;     ///< deriving them takes long

  Symbol symbol_of(const std::string& name) {
    return symbols.emplace(name, static_cast<Symbol>(symbols.size())).first->second;
  }
};

// The steps of compiling, in order.
void compile_types(CompiledModel& compiled, DiagnosticSink& problems);
void compile_invariants(CompiledModel& compiled, DiagnosticSink& problems);

}  // namespace yamlx::yammm
