#pragma once

// A ShEx schema as it is written, in any of its syntaxes. Names follow ShExJ.
// A label is an IRI, or "_:" and a name.

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validators/graph/owned_term.hpp"
#include "yamlx/stream/rdf_reader.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::shex {

using Value = graph::OwnedTerm;

struct SemAct {
  std::string name;
  std::optional<std::string> code{};
  Position position{};
};

struct Annotation {
  std::string predicate;
  Value object;
};

struct ValueSetValue {
  /// What the stem and the exclusions are compared with.
  enum class Kind : std::uint8_t { Iri, Literal, Language };

  struct Exclusion {
    std::string text;
    bool is_stem = false;
  };

  Kind kind = Kind::Iri;
  Value value{};  ///< its text is the stem, or the language tag
  bool is_stem = false;
  bool is_wildcard = false;
  std::vector<Exclusion> exclusions{};
};

/// As ShExJ's types start.
inline constexpr std::array<std::string_view, 3> value_kind_names{"Iri", "Literal", "Language"};

enum class Facet : std::uint8_t {
  Length,
  MinLength,
  MaxLength,
  MinInclusive,
  MinExclusive,
  MaxInclusive,
  MaxExclusive,
  TotalDigits,
  FractionDigits
};

inline constexpr std::array<std::string_view, 9> facet_names{
    "length",       "minlength",    "maxlength",   "mininclusive",  "minexclusive",
    "maxinclusive", "maxexclusive", "totaldigits", "fractiondigits"};

constexpr bool is_numeric(Facet facet) {
  return facet >= Facet::MinInclusive;
}

constexpr bool is_bound(Facet facet) {
  return facet >= Facet::MinInclusive && facet <= Facet::MaxExclusive;
}

struct NodeConstraint {
  enum class Kind : std::uint8_t { Iri, BNode, NonLiteral, Literal };
  static constexpr std::array<std::string_view, 4> kind_names{"iri", "bnode", "nonliteral", "literal"};

  std::optional<Kind> kind;
  std::string datatype;
  std::vector<std::pair<Facet, std::string>> facets;  ///< with their numbers as JSON spells them
  std::optional<std::string> pattern;
  std::string flags;
  std::optional<std::vector<ValueSetValue>> values;
};

/// Both ends are included.
struct Interval {
  static constexpr std::uint64_t unbounded = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t min = 1;
  std::uint64_t max = 1;

  [[nodiscard]] bool is_empty() const { return min > max; }
  [[nodiscard]] bool contains(std::uint64_t count) const { return min <= count && count <= max; }
  friend bool operator==(Interval, Interval) = default;
};

struct TripleExpr;

struct ShapeExpr {
  enum class Kind : std::uint8_t { Or, And, Not, NodeConstraint, Shape, External, Reference };

  Kind kind = Kind::Shape;
  Position position{};
  std::vector<ShapeExpr> operands{};  ///< of a shape: what it extends
  std::string label{};                ///< of a reference
  std::unique_ptr<NodeConstraint> constraint{};

  // Of a shape.
  bool is_closed = false;
  std::vector<std::string> extra{};
  std::shared_ptr<const TripleExpr> expression{};  ///< not unique_ptr, which would need the type complete
  std::vector<Annotation> annotations{};
  std::vector<SemAct> actions{};
};

inline constexpr std::array<std::string_view, 6> shape_type_names{
    "ShapeOr", "ShapeAnd", "ShapeNot", "NodeConstraint", "Shape", "ShapeExternal"};
inline constexpr std::array<std::string_view, 3> triple_type_names{"EachOf", "OneOf", "TripleConstraint"};

struct TripleExpr {
  enum class Kind : std::uint8_t { EachOf, OneOf, Constraint, Reference };

  Kind kind = Kind::Constraint;
  Position position{};
  std::string label{};  ///< its own, or the one that it refers to
  std::vector<TripleExpr> operands{};
  std::optional<Interval> cardinality{};
  std::vector<Annotation> annotations{};
  std::vector<SemAct> actions{};

  // Of a triple constraint.
  bool is_inverse = false;
  std::string predicate{};
  std::vector<ShapeExpr> value{};  ///< at most one
};

struct ShapeDecl {
  std::string label;
  bool is_abstract = false;
  Position position{};
  ShapeExpr expression{};
};

struct Import {
  std::string reference;  ///< as it is written, if no BASE has changed its meaning
  std::string iri;
  Position position;
};

struct Document {
  std::string base;  ///< at its end
  std::vector<Prefix> prefixes{};
  std::vector<Import> imports{};
  std::vector<SemAct> start_actions{};
  std::optional<ShapeExpr> start{};
  std::vector<ShapeDecl> shapes{};
  std::map<std::string, std::string> written_labels{};  ///< how the text first has each, for messages
};

}  // namespace yamlx::shex
