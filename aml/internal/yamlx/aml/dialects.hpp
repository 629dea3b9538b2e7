#pragma once

#include <cstdint>
#include <memory>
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

  /// Reports facets that contradict each other. Throws `RunError` for one that cannot be used at all.
  virtual void check_facets(const PropertyMapping& property, const Limits& limits,
                            DiagnosticSink& diagnostics) const = 0;

  /// The sink that checks a mapper's triples, and reports each violation. It takes any number of documents.
  [[nodiscard]] virtual std::unique_ptr<TripleSink> make_validator(const Dialects& dialects,
                                                                   DiagnosticSink& diagnostics) const = 0;
};

/// The dialects of a run. Instances may link further ones; what has been loaded stays where it is.
class Dialects : Pinned {
 public:
  /// `warnings` gets the rules that a dialect breaks although it can be used.
  Dialects(Context& context, const Constraints& constraints, DiagnosticSink& warnings);
  ~Dialects();

  /// Loads a dialect with all that it uses. Throws `RunError` if it cannot be used.
  const Dialect& load(const DocumentAddress& address, ByteSource& source);

  /// Reports all violations and warnings of a dialect, a dialect's library or fragment, or a vocabulary.
  void check(const DocumentAddress& address, ByteSource& source, DiagnosticSink& findings);

  /// Those that `load` has returned.
  [[nodiscard]] const std::vector<const Dialect*>& given() const { return given_; }

  /// Those, and then the ones that have been linked or used.
  [[nodiscard]] std::vector<const Dialect*> known() const;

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
};

}  // namespace aml
}  // namespace yamlx
