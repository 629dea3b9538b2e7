#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code bad_dialect{"bad-dialect"};
inline constexpr Code unknown_dialect{"unknown-dialect"};
inline constexpr Code unknown_key{"unknown-key"};
inline constexpr Code missing_key{"missing-key"};
inline constexpr Code wrong_type{"wrong-type"};
}  // namespace codes

namespace aml {

class Dialects;
class Loader;
class Registry;

/// What this library needs to know about values. The validators, which build on it, provide that.
class Constraints : Pinned {
 public:
  virtual ~Constraints() = default;

  /// Called for each property as it is loaded. Reports facets that contradict each other, and throws an
  /// `Error` for one that cannot be used at all.
  virtual void prepare_facets(const PropertyMapping& property, const Limits& limits,
                              DiagnosticSink& diagnostics) = 0;

  /// The sink that checks a mapper's triples, and reports each violation. It takes any number of documents.
  [[nodiscard]] virtual std::unique_ptr<TripleSink> make_validator(const Dialects& dialects,
                                                                   DiagnosticSink& diagnostics) const = 0;
};

/// A set of dialects. It grows while instances are read, since those may link further ones and combine
/// mappings. So each run extends the given dialects with a set of its own, and only reads the one that it
/// extends.
class Dialects : Pinned {
 public:
  /// `warnings` gets the rules that a dialect breaks although it can be used.
  Dialects(Context& context, Constraints& constraints, DiagnosticSink& warnings);

  /// Starts with all that `earlier` has, which must outlive it and stay as it is.
  Dialects(const Dialects& earlier, Context& context, Constraints& constraints, DiagnosticSink& warnings);
  ~Dialects();

  /// Loads a dialect with all that it uses. Throws `RunError` if it cannot be used.
  const Dialect& load(const DocumentAddress& address, ByteSource& source);

  /// Reports all violations and warnings of a dialect, a dialect's library or fragment, or a vocabulary.
  void check(const DocumentAddress& address, ByteSource& source, DiagnosticSink& findings);

  /// The dialects that `load` has returned.
  [[nodiscard]] const std::vector<const Dialect*>& given() const { return given_; }

  /// The given one with this title, or null.
  [[nodiscard]] const Dialect* find_given(std::string_view title) const;

  /// The given ones that can have instances. The others have only semantic extensions.
  [[nodiscard]] const std::vector<const Dialect*>& given_with_roots() const { return given_with_roots_; }

  [[nodiscard]] const Terms& terms() const;
  [[nodiscard]] const NodeMapping& node_mapping(std::uint32_t number) const;
  [[nodiscard]] const PropertyMapping& property_mapping(std::uint32_t number) const;

  /// The semantic extensions of all loaded dialects that apply to the mapping's nodes, each once.
  [[nodiscard]] std::vector<const PropertyMapping*> extensions_of(const NodeMapping& mapping) const;

  // For the stages of this library.
  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] const Constraints& constraints() const { return constraints_; }
  [[nodiscard]] Registry& registry() { return *registry_; }
  [[nodiscard]] Loader& loader() { return *loader_; }

 private:
  Context& context_;
  const Constraints& constraints_;
  std::unique_ptr<Registry> registry_;
  std::unique_ptr<Loader> loader_;
  std::vector<const Dialect*> given_;
  std::vector<const Dialect*> given_with_roots_;
  std::map<std::string, const Dialect*> given_by_title_;
};

/// Whether a "#%" line is the header of a dialect, of one of its parts, or of a vocabulary.
bool is_definition_header(std::string_view line);

}  // namespace aml
}  // namespace yamlx
