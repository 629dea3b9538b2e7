#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/output.hpp"
#include "yamlx/stream/rdf_reader.hpp"
#include "yamlx/stream/triple.hpp"
#include "yamlx/validators/shex_actions.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code unknown_label{"unknown-label"};
inline constexpr Code repeated_label{"repeated-label"};
inline constexpr Code cyclic_label{"cyclic-label"};
inline constexpr Code negated_recursion{"negated-recursion"};
inline constexpr Code only_abstract{"only-abstract"};
inline constexpr Code external_shape{"external-shape"};
inline constexpr Code bad_import{"bad-import"};
inline constexpr Code node_constraint{"node-constraint"};
inline constexpr Code cardinality{"cardinality"};
inline constexpr Code closed_shape{"closed-shape"};
inline constexpr Code semantic_action{"semantic-action"};
inline constexpr Code nonconformant{"nonconformant"};
}  // namespace codes

namespace shex {

enum class Syntax : std::uint8_t { ShExC, ShExJ, ShExR };

struct SchemaFile {
  DocumentAddress address;
  std::optional<Syntax> syntax{};  ///< else ShExJ for ".json", ShExR for ".ttl", and ShExC for any other name
};

// These write one file in another syntax, without following imports or references. They throw `InputError`.
void convert_to_shexc(Context& context, const SchemaFile& file, Output& output);
void convert_to_shexj(Context& context, const SchemaFile& file, Output& output);

struct CompiledSchema;

class Schema : Pinned {
 public:
  /// One schema of all the files and their imports. A node must satisfy the start shape of each file that has
  /// one. `externals` define the shapes that are EXTERNAL. Throws `InputError` at the first requirement that
  /// is not met.
  Schema(Context& context, std::span<const SchemaFile> files, std::span<const SchemaFile> externals = {});
  ~Schema();

  [[nodiscard]] const CompiledSchema& compiled() const { return *compiled_; }

 private:
  std::unique_ptr<const CompiledSchema> compiled_;
};

inline constexpr std::string_view test_extension_iri = "http://shex.io/extensions/Test/";

/// `print(x)` and `fail(x)`, where x is s, p, o or a string.
Extension make_test_extension(std::function<void(std::string_view)> print);

struct ShapeMapText {
  std::string text;
  std::string name;  ///< for diagnostics
};

/// The verdict on one entry of the fixed shape map.
struct Result {
  std::string_view node;   ///< as a shape map writes it
  std::string_view shape;  ///< likewise
  bool conforms;
};

struct ValidatorOptions {
  /// Without one, the start shape is for each document's root, or in RDF for each subject that is no object.
  std::optional<ShapeMapText> shape_map{};
  /// By their IRIs. An action whose extension is not here succeeds.
  std::map<std::string, Extension, std::less<>> extensions{};
  std::function<void(const Result&)> take_result{};
  /// How much work dividing one node's triples among a shape's constraints may take.
  std::uint64_t max_search = default_max_search;
  /// After so many triples of an instance, a node that only its parent can reach is forgotten when it ends.
  /// If the instance then names such a node by its automatic IRI, that is a `RunError`.
  std::uint64_t triples_before_forgetting = 50'000;
  /// Forgets nothing, and judges nothing before the end.
  bool keeps_whole_graph = false;
};

/// The key that has given a triple, for the paths in findings: from its `source` and its predicate.
using KeyOf = std::function<std::string(std::uint32_t source, std::string_view predicate)>;

/// Checks the graph of one stream of instances. Its nodes must have their IRIs.
class InstanceValidator : public TripleSink {
 public:
  /// Judges what had to wait for the whole graph.
  virtual void finish() = 0;
};

/// Checks graphs, each on its own. What it is given must outlive it.
class Validator : Pinned {
 public:
  /// Throws `RunError` if the shape map is unusable, or if there is neither one nor a start shape.
  Validator(Context& context, const Schema& schema, const ValidatorOptions& options,
            DiagnosticSink& findings);

  /// Throws `InputError` for ill-formed RDF.
  void check_rdf(ByteSource& source, RdfSyntax syntax, const std::string& base) const;

  /// `terms` are those of the triples.
  [[nodiscard]] std::unique_ptr<InstanceValidator> for_instances(const Terms& terms, KeyOf key_of) const;

 private:
  Context& context_;
  const CompiledSchema& schema_;
  const ValidatorOptions& options_;
  DiagnosticSink& findings_;
};

}  // namespace shex
}  // namespace yamlx
