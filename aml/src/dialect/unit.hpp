#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "dialect/syntax.hpp"
#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/detail/links.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::codes {
inline constexpr Code unknown_term{"unknown-term"};
inline constexpr Code unknown_mapping{"unknown-mapping"};
}  // namespace yamlx::codes

namespace yamlx::aml {

/// One document of a dialect's definition, with the names that hold in it.
struct Unit {
  enum class Kind : std::uint8_t { Unreadable, Dialect, Library, Fragment, Vocabulary };
  enum class TermKind : std::uint8_t { Class, Property };

  template <typename Value>
  using ByName = std::map<std::string, Value, std::less<>>;

  /// What "alias.name" means. The IRI is not checked.
  struct FoundTerm {
    std::string iri;
    std::string complaint;  ///< empty if it is found
  };

  DocumentAddress address;
  std::string iri;  ///< the address's, or the one that `$id` gives
  Kind kind = Kind::Unreadable;
  Position position;
  TreeNode tree;  ///< dropped once it is compiled

  std::vector<const Unit*> named;  ///< all that it links, for any purpose
  ByName<const Unit*> uses;
  ByName<std::string> externals;
  ByName<NodeMapping*> node_mappings;  ///< a fragment has one, without a name

  std::string base;  ///< of a vocabulary
  std::set<std::string, std::less<>> class_terms;
  std::set<std::string, std::less<>> property_terms;

  std::optional<Dialect> dialect;
  ByName<Extension> annotation_mappings;
  ByName<const Extension*> extensions;
  std::vector<const Extension*>
      keyed_extensions;  ///< the same as the registry has numbered them, once for each key

  [[nodiscard]] FoundTerm find_term(std::string_view name, TermKind term_kind) const;

  /// For "name" or "alias.name". Refuses one that names nothing, unless that is because a file is unreadable.
  const NodeMapping* find_node_mapping(const TreeNode& name, Problems& problems,
                                       const std::optional<SpellingGuess>& also_literal_ranges = {}) const;

  /// For the fragment of an IRI, such as "#/declarations/Person". Null if it names nothing.
  [[nodiscard]] const NodeMapping* node_mapping_at(std::string_view fragment) const;
};

/// Throws `RunError` at `site` if the unit is something else.
const Dialect& dialect_of(const Unit& unit, const Position& site);

}  // namespace yamlx::aml
