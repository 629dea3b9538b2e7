#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "validators/values/bounds.hpp"
#include "validators/values/enumeration.hpp"
#include "validators/values/time_layout.hpp"
#include "validators/yammm/invariants/value.hpp"
#include "validators/yammm/syntax/model.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::yammm {

/// A built-in datatype with its arguments.
class Datatype : Pinned {
 public:
  enum class Kind : std::uint8_t {
    Integer,
    Float,
    String,
    Boolean,
    Timestamp,
    Date,
    Enum,
    Pattern,
    Uuid,
    Spacevector
  };
  static constexpr std::array<std::string_view, 10> names{
      "Integer", "Float", "String", "Boolean", "Timestamp", "Date", "Enum", "Pattern", "UUID", "Spacevector"};

  static bool is_built_in(std::string_view name);

  /// Throws `InputError` for wrong arguments.
  explicit Datatype(const DatatypeName& name);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::uint64_t dimensions() const { return static_cast<std::uint64_t>(*integers_.min); }
  [[nodiscard]] bool is_same_as(const Datatype& other) const;

  /// Nothing if the value is of this type. Throws `InputError` at `position` if a pattern takes too long.
  [[nodiscard]] std::optional<Code> violation_by(const Value& value, const Position& position,
                                                 PatternMatcher& matcher) const;

  /// Whether to look for the member of an enumeration that was meant, which may take long.
  enum class Hint : std::uint8_t { No, Yes };

  /// "expected ..., found ...", for a violation.
  [[nodiscard]] std::string complaint(const Event& found, Hint wants) const;

 private:
  void read_bounds(const DatatypeName& name);
  void read_strings(const DatatypeName& name);
  [[nodiscard]] std::optional<Code> violation_by_text(std::string_view text, const Position& position,
                                                      PatternMatcher& matcher) const;

  Kind kind_;
  std::string text_;
  /// Of an integer, of a string's length, or with `min` alone of a vector's size.
  values::Bounds<std::int64_t> integers_{std::numeric_limits<std::int64_t>::min(),
                                         std::numeric_limits<std::int64_t>::max()};
  values::Bounds<double> floats_{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()};
  std::set<std::string> strings_;  ///< the arguments that are in quotes
  values::Enumeration members_;
  std::vector<Pattern> patterns_;
  std::optional<values::TimeLayout> layout_;
};

/// An integer if it is written as one, and else a float. `Invalid` if it is no number, or does not fit.
Value number_of(std::string_view text);

}  // namespace yamlx::yammm
