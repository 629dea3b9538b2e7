#pragma once

// An AML dialect, compiled to flat tables. Names follow the AML Dialects 1.0 specification.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code bad_dialect{"bad-dialect"};
inline constexpr Code unknown_dialect{"unknown-dialect"};
}  // namespace codes

namespace aml {

enum class LiteralRange : std::uint8_t {
  String,
  Integer,
  Long,
  Boolean,
  Float,
  Double,
  Decimal,
  Number,
  Date,
  DateTime,
  Time,
  Duration,
  Uri,
  Any,
};

/// A scalar of the dialect that values are checked against.
struct Facet {
  std::string text;   ///< as written
  std::string value;  ///< its `canonical_text`
  Position position;
};

struct PropertyMapping {
  std::string name;
  Term term{};
  std::optional<std::uint32_t>
      node_range;  ///< an index into `Dialects::node_mappings`; else the range is literal
  LiteralRange literal_range = LiteralRange::Any;
  bool mandatory = false;
  bool allow_multiple = false;
  std::optional<Facet> pattern;
  std::optional<Facet> minimum;
  std::optional<Facet> maximum;
  std::optional<std::vector<Facet>> enumeration;
};

struct NodeMapping {
  std::string name;
  Term iri{};
  std::optional<Term> class_term;
  std::vector<PropertyMapping> properties;
  std::map<std::string, std::uint32_t, std::less<>> slots;  ///< from a property's name to its index
};

struct Dialect {
  std::string name;
  std::string version;
  std::uint32_t root;  ///< the node mapping that a root document encodes

  /// As in an instance's header: "Catalog 1.0".
  [[nodiscard]] std::string title() const { return name + " " + version; }
};

/// The dialects of a run.
class Dialects {
 public:
  Dialects();

  /// Throws `RunError` for a dialect that cannot be used. `iri` is the document's own.
  void load(Context& context, ByteSource& source, const std::string& iri);

  [[nodiscard]] const std::vector<Dialect>& all() const { return dialects_; }

  /// The dialect with this title, ignoring spaces, or null.
  [[nodiscard]] const Dialect* find(std::string_view title) const;

  [[nodiscard]] const std::vector<NodeMapping>& node_mappings() const { return node_mappings_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }

  /// The datatype of a literal in that range.
  [[nodiscard]] static Term datatype(LiteralRange range) { return static_cast<Term>(range); }

  /// The range that a datatype from `datatype` stands for.
  [[nodiscard]] static LiteralRange range_of(Term datatype) { return static_cast<LiteralRange>(datatype); }

  [[nodiscard]] Term rdf_type() const { return rdf_type_; }

  /// The classes that AML gives every node.
  [[nodiscard]] const std::vector<Term>& element_classes() const { return element_classes_; }

 private:
  Terms terms_;
  Term rdf_type_{};
  std::vector<Term> element_classes_;
  std::vector<NodeMapping> node_mappings_;
  std::vector<Dialect> dialects_;
};

/// What a property's values must be, for a message: "an integer", "a mapping".
std::string_view describe_range(const PropertyMapping& property);

}  // namespace aml
}  // namespace yamlx
