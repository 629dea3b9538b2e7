#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace yamlx::aml {

/// One document of a stream. All but the first have their fragments below "#/documents/N".
struct DocumentIri {
  std::string iri;
  std::uint64_t number = 1;

  /// The IRI for a fragment, which is given without its "#".
  [[nodiscard]] std::string local(std::string_view fragment) const;

  /// The IRI for a reference that the document writes.
  [[nodiscard]] std::string resolve(std::string_view reference) const;
};

/// Where a tree of nodes starts.
struct TreeRoot {
  enum class Kind : std::uint8_t { Root, SelfEncodedRoot, FragmentRoot, Declaration };

  DocumentIri document;
  Kind kind = Kind::Root;
  std::string path{};       ///< a JSON Pointer
  bool is_encoded = false;  ///< the root of the document that is being read, not of one that it links

  [[nodiscard]] std::string automatic_iri() const;

  /// Whether `$id`, `idTemplate` and `unique` have no say, and nested nodes start right at the "#".
  [[nodiscard]] bool is_fixed() const { return kind == Kind::SelfEncodedRoot || kind == Kind::FragmentRoot; }
};

/// How much of an IRI `$base` replaces: up to its "#", or else to the first "/" of its path. Of "urn:a:b",
/// its scheme.
std::size_t size_of_base(std::string_view iri);

}  // namespace yamlx::aml
