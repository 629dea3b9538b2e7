#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace yamlx {

inline constexpr std::string_view rdf_namespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr std::string_view xsd_namespace = "http://www.w3.org/2001/XMLSchema#";
inline constexpr std::string_view xsd_string = "http://www.w3.org/2001/XMLSchema#string";
inline constexpr std::string_view xsd_boolean = "http://www.w3.org/2001/XMLSchema#boolean";
inline constexpr std::string_view xsd_integer = "http://www.w3.org/2001/XMLSchema#integer";
inline constexpr std::string_view xsd_decimal = "http://www.w3.org/2001/XMLSchema#decimal";
inline constexpr std::string_view xsd_double = "http://www.w3.org/2001/XMLSchema#double";
inline constexpr std::string_view rdf_type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
inline constexpr std::string_view rdf_first = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
inline constexpr std::string_view rdf_rest = "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest";
inline constexpr std::string_view rdf_nil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil";
inline constexpr std::string_view rdf_lang_string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

/// An IRI that a schema names, as an index into `Terms`. Every `Terms` starts with those named here.
enum class Term : std::uint32_t {
  RdfType,
  RdfValue,
  XsdString,
  XsdBoolean,
  XsdInteger,
  XsdDouble,
  Unlisted = std::numeric_limits<std::uint32_t>::max(),  ///< an IRI from the data, which is not kept
};

struct Prefix {
  std::string name;  ///< valid in Turtle and ShExC
  std::string iri;
};

/// The IRIs that the schemas of a run name, and the prefixes that they use for them.
class Terms {
 public:
  Terms();

  Term intern(std::string_view iri);

  /// `Term::Unlisted` if it has not been interned.
  [[nodiscard]] Term find(std::string_view iri) const;

  [[nodiscard]] const std::string& iri(Term term) const { return iris_[static_cast<std::size_t>(term)]; }
  [[nodiscard]] std::size_t size() const { return iris_.size(); }

  /// An IRI keeps its first name. A name that is taken, or not valid, is replaced with another.
  void add_prefix(std::string_view name, std::string_view iri);

  /// In the order in which they were added, from "xsd" on.
  [[nodiscard]] const std::vector<Prefix>& prefixes() const { return prefixes_; }

  /// The prefix that leaves a simple name of this IRI, or null.
  [[nodiscard]] const Prefix* prefix_of(std::string_view iri) const;

  /// As Turtle and ShExC write it: "prefix:name" if it can be, else in angle brackets.
  [[nodiscard]] std::string abbreviated(std::string_view iri) const;

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
  };

  std::vector<std::string> iris_;
  std::unordered_map<std::string, Term, Hash, std::equal_to<>> terms_;
  std::vector<Prefix> prefixes_;
};

}  // namespace yamlx
