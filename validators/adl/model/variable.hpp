#pragma once

#include <optional>
#include <string>

#include "validators/adl/adl.hpp"
#include "validators/adl/model/model.hpp"
#include "validators/values/number.hpp"

namespace yamlx::adl {

/// What may be assigned to a place, as seen from an aspect.
struct Variable {
  enum class Kind : std::uint8_t { None, String, Literal, Reference, RegularExpression };

  Variable(const Model& model, Place place, const Object& aspect);

  /// "an Integer", "a match of /x+/"
  [[nodiscard]] std::string expectation() const;

  Kind kind = Kind::None;
  bool is_array = false;
  bool is_number = false;
  const Assignment* syntax = nullptr;  ///< of a string or a literal
};

/// The parameters of a variable.
class Parameters {
 public:
  struct Violation {
    Code code;
    std::string expected;
  };

  Parameters(const Model& model, const Object& variable, const Object& aspect);

  [[nodiscard]] std::optional<Violation> violation_by(std::string_view text) const;

 private:
  struct Bound {
    std::string_view text{};
    std::optional<values::Number> number{};
  };

  Bound minimum_;
  Bound maximum_;
  Bound min_length_;
  Bound max_length_;
};

/// Whether the object is one of those that are assigned to a reference, or a subtype.
bool allows(const Assignment& restriction, const Object& target);

/// The final assignment that a reference to the object would break, if there is one.
const Assignment* broken_restriction(const Model& model, Place place, const Object& aspect,
                                     const Object& target);

/// "Person or a subtype of it"
std::string describe_restriction(const Assignment& restriction);

bool is_sterile(const Model& model, const Object& object, const Object& aspect);

}  // namespace yamlx::adl
