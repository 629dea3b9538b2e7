#pragma once

// The values of expressions. A datum is a small plain value: its text and its children lie in the
// `Workspace`, or on the tape where they were written.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "yamlx/annotations/value.hpp"

namespace yamlx::annotations::expression {

struct Datum;
struct Absence;

struct Null {};

/// What a name, a key or an index gives if there is no such thing.
struct Undefined {
  const Absence* absence;
};

/// What the template says of a string besides its text.
struct Remark {
  enum class Kind : std::uint8_t {
    Tag,         ///< one that YAML does not define, such as !vault
    OldBoolean,  ///< it is a boolean in YAML 1.1, and nobody has chosen a version
  };

  Kind kind;
  std::string_view tag;
  Position position;
};

struct Text {
  std::string_view view;
  const Remark* remark = nullptr;

  [[nodiscard]] bool has(Remark::Kind kind) const { return remark != nullptr && remark->kind == kind; }
};

struct List {
  const Datum* items = nullptr;
  std::size_t size = 0;
};

struct Dict {
  const Datum* keys_and_values = nullptr;  ///< in turn
  std::size_t size = 0;                    ///< in entries
};

/// A list that is never stored.
struct Range {
  std::int64_t first;
  std::int64_t step;
  std::uint64_t size;
};

// Collections of the template, which are read in place.
struct WrittenList {
  Value::Handle handle;
};
struct WrittenDict {
  Value::Handle handle;
};

struct Datum {
  using Variant = std::variant<Null, Undefined, bool, std::int64_t, double, Text, List, Range, WrittenList,
                               Dict, WrittenDict>;

  Datum() = default;

  /// Only for exactly these types, so that no pointer or count becomes a boolean by accident.
  template <typename Kind, typename = decltype(Variant(std::in_place_type<Kind>, std::declval<Kind>()))>
  Datum(const Kind& value) : variant(std::in_place_type<Kind>, value) {}

  template <typename Kind>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Kind>(variant);
  }

  template <typename Kind>
  [[nodiscard]] const Kind* get_if() const {
    return std::get_if<Kind>(&variant);
  }

  template <typename Kind>
  [[nodiscard]] const Kind& get() const {
    return std::get<Kind>(variant);
  }

  // As in Python, a boolean is an integer too.
  [[nodiscard]] bool is_whole() const { return is<std::int64_t>() || is<bool>(); }
  [[nodiscard]] bool is_number() const { return is_whole() || is<double>(); }
  [[nodiscard]] std::int64_t whole() const {
    return is<bool>() ? static_cast<int>(get<bool>()) : get<std::int64_t>();
  }
  [[nodiscard]] double real() const { return is<double>() ? get<double>() : static_cast<double>(whole()); }

  [[nodiscard]] bool is_list() const { return is<List>() || is<Range>() || is<WrittenList>(); }
  [[nodiscard]] bool is_dict() const { return is<Dict>() || is<WrittenDict>(); }
  [[nodiscard]] bool is_iterable() const { return is<Text>() || is_list() || is_dict(); }

  Variant variant;
};

/// Why a value is undefined, for the error if it is used.
struct Absence {
  enum class Kind : std::uint8_t {
    Name,
    Child,
    NoElse,  ///< of `a if c`, which is empty in a text
    Other,
  };

  Kind kind = Kind::Other;
  std::size_t offset = 0;  ///< in the expression
  Datum key;               ///< the name, the key or the index; for the other kinds, the message
  Datum owner{};
};

inline Datum datum_of_count(std::uint64_t count) {
  return static_cast<std::int64_t>(count);
}

/// What is wrong with an expression or with the values that it meets. It becomes an `InputError` where the
/// expression's place in the source is known.
struct Mistake : std::exception {
  Mistake(std::size_t at, std::string complaint) : offset(at), message(std::move(complaint)) {}
  [[nodiscard]] const char* what() const noexcept override { return message.c_str(); }

  std::size_t offset;
  std::string message;
  bool is_about_undefined = false;
};

}  // namespace yamlx::annotations::expression
