#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "validators/core/schema_file.hpp"
#include "validators/graph/owned_term.hpp"
#include "validators/graph/term_writer.hpp"
#include "validators/shacl/components.hpp"
#include "yamlx/stream/rdf_reader.hpp"

namespace yamlx::shacl {

/// Sends the statements of a schema in any of RDF's syntaxes to the sink. Throws `InputError`.
void read_statements(Context& context, validators::SchemaFile& file, std::uint64_t file_number,
                     RdfSink& sink);

/// The triples that describe the shapes, in memory, with the checks of their syntax. Those throw
/// `InputError`.
class ShapesGraph {
 public:
  struct Resource;

  struct Property {
    std::string_view predicate;
    const Resource* value = nullptr;
    Position position{};

    [[nodiscard]] RdfNode term() const;

    /// Its name in SHACL's namespace, or empty.
    [[nodiscard]] std::string_view name() const {
      return predicate.starts_with(sh_namespace) ? predicate.substr(sh_namespace.size()) : "";
    }
  };

  struct Resource {
    graph::OwnedTerm term;
    Position position{};  ///< where it is described, or else first named
    std::vector<Property> properties{};
  };

  ShapesGraph(Context& context, std::span<validators::SchemaFile> files);

  /// In the order of the text.
  [[nodiscard]] const std::vector<const Resource*>& subjects() const { return subjects_; }
  [[nodiscard]] const graph::TermWriter& writer() const { return writer_; }

  /// The values of a parameter, which is given by its name in SHACL's namespace.
  [[nodiscard]] std::vector<const Property*> all(const Resource& node, std::string_view name,
                                                 Form form) const;

  /// The same, for one that may have at most one. Null if it has none.
  [[nodiscard]] const Property* one(const Resource& node, std::string_view name, Form form) const;

  /// Only the literal `true` is, and not "1"^^xsd:boolean.
  [[nodiscard]] bool is_true(const Resource& node, std::string_view name) const;

  /// The rdf:first of each cell of a property's value.
  [[nodiscard]] std::vector<const Property*> members(const Property& list, Form form) const;

  /// The nodes that have this class, or one below it.
  [[nodiscard]] std::set<const Resource*> instances_of(std::string_view class_iri) const;

  [[noreturn]] void refuse(const Property& property, std::string_view expected) const;

 private:
  class Loader;

  std::deque<Resource> nodes_;
  std::vector<const Resource*> subjects_;
  graph::TermWriter writer_{{}};
};

inline RdfNode ShapesGraph::Property::term() const {
  return value->term.node();
}

}  // namespace yamlx::shacl
