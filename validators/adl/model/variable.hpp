#pragma once

#include <optional>
#include <string>

#include "validators/adl/codes.hpp"
#include "validators/adl/model/model.hpp"
#include "validators/values/bounds.hpp"
#include "validators/values/number.hpp"

namespace yamlx::adl {

/// What may be assigned to a cell, as seen from an aspect.
struct Variable {
  enum class Kind : std::uint8_t { None, String, Literal, Reference, RegularExpression };

  Variable(const Model& model, Cell cell, const Object& aspect);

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
  /// A least and a greatest number, with their texts for messages.
  struct Range {
    values::Bounds<values::Number> bounds{};
    std::string_view min_text{};
    std::string_view max_text{};

    /// "at least 1", for the code that `bounds` has given.
    [[nodiscard]] std::string expectation(Code violation) const;
  };

  Range number_;
  Range length_;
};

/// Whether the object is one of those that are assigned to a reference, or a subtype.
bool allows(const Assignment& restriction, const Object& target);

/// The final assignment that a reference to the object would break, if there is one.
const Assignment* broken_restriction(const Model& model, Cell cell, const Object& aspect,
                                     const Object& target);

/// "Person or a subtype of it"
std::string describe_restriction(const Assignment& restriction);

bool is_sterile(const Model& model, const Object& object, const Object& aspect);

}  // namespace yamlx::adl
