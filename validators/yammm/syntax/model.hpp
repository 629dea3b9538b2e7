#pragma once

// A Yammm model as it is written.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/position.hpp"

namespace yamlx::yammm {

struct Name {
  std::string text{};
  Position position{};
};

/// A built-in datatype with its arguments, or an alias.
struct DatatypeName {
  struct Argument {
    enum class Kind : std::uint8_t { Open, Number, String };

    Kind kind = Kind::Open;
    std::string text{};
    Position position{};
  };

  Name name{};
  std::vector<Argument> arguments{};

  /// As the language writes it.
  [[nodiscard]] std::string text() const;
};

struct Property {
  Name name{};
  std::string documentation{};
  DatatypeName datatype{};
  bool is_required = false;
  bool is_primary = false;
};

struct Multiplicity {
  bool is_required = false;
  bool is_many = false;
};

struct Relationship {
  Name name{};
  std::string documentation{};
  bool is_composition = false;
  Multiplicity multiplicity{};
  Name target{};
  std::string reverse_name{};
  Multiplicity reverse_multiplicity{};
  std::vector<Property> properties{};
};

struct InvariantText {
  Name message{};
  std::string documentation{};
  Name expression{};
};

struct Type {
  Name name{};
  std::string plural{};
  std::string documentation{};
  bool is_abstract = false;
  bool is_part = false;
  std::vector<Name> parents{};
  std::vector<Property> properties{};
  std::vector<Relationship> relationships{};
  std::vector<InvariantText> invariants{};
};

struct Alias {
  Name name{};
  std::string documentation{};
  DatatypeName datatype{};
};

struct Model {
  std::string name{};
  std::string documentation{};
  std::vector<Type> types{};
  std::vector<Alias> aliases{};
};

/// By the rules of English, for the last word of a name such as "SalesPerson".
std::string plural_of(std::string_view name);

}  // namespace yamlx::yammm
