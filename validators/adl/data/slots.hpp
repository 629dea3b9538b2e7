#pragma once

#include <map>
#include <optional>
#include <string>

#include "validators/adl/model/variable.hpp"
#include "validators/adl/syntax/path.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::adl {

/// A variable of a type as the data may use it, with all that its values are checked against.
class Slot {
 public:
  /// `outer` is the scope around the data.
  Slot(const Model& model, const Scope& outer, std::string name, Found found);

  /// Reports nothing itself. `index` is the value's place in its array.
  std::optional<Diagnostic> check(const Event& scalar, std::uint64_t index, PatternMatcher& matcher);
  [[nodiscard]] std::optional<Diagnostic> check_size(std::uint64_t size, const Position& position) const;

  /// The supertype of a mapping here. Throws `InputError` if there can be none.
  [[nodiscard]] Object& type_of_mapping(const Event& start) const;

  /// The supertype that a mapping here names itself. Throws `InputError`.
  [[nodiscard]] Object& subtype_named(const Event& name) const;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Variable& variable() const { return variable_; }

  Slot* next = nullptr;  ///< whose key has last followed this one's

 private:
  std::optional<Diagnostic> check_literal(const Event& scalar, PatternMatcher& matcher);
  std::optional<Diagnostic> check_reference(const Event& scalar);
  [[nodiscard]] Object& target_of(const Event& name) const;
  [[nodiscard]] Object& fertile(Object& type, const Position& position) const;
  [[nodiscard]] Diagnostic changed_final(const Position& position) const;

  const Model& model_;
  Scope scope_;
  std::string name_;
  Found found_;
  Variable variable_;
  Parameters parameters_;
  const Pattern* syntax_ = nullptr;        ///< of a literal, once one has come
  const Assignment* final_;                ///< of a reference, the narrowest
  std::vector<std::string> good_targets_;  ///< a few, since most references are to an enumeration
};

/// The slots of a type, each made when its key first comes.
struct Slots {
  Object* type = nullptr;
  std::map<std::string, Slot, std::less<>> by_name{};
  Slot* first = nullptr;  ///< whose key has last come first
};

}  // namespace yamlx::adl
