#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "dialect/drafts.hpp"
#include "dialect/unit.hpp"
#include "yamlx/aml/dialects.hpp"

namespace yamlx::aml {

/// Finds and reads the documents that dialects consist of, each once.
class Loader {
 public:
  /// What `earlier` has loaded is not loaded again.
  Loader(Context& context, Registry& registry, Constraints& constraints, DiagnosticSink& warnings,
         const Loader* earlier = nullptr);

  // Both throw `RunError` for a document that cannot be used.
  const Unit& load(const DocumentAddress& address, ByteSource& source);
  const Unit& load_linked(std::string_view reference, std::string_view base, const Position& site);

  void check(const DocumentAddress& address, ByteSource& source, DiagnosticSink& findings);

  /// Loading changes the terms and mappings. A flush keeps the sink from reading those on another thread.
  void flush_before_loading(TripleSink* sink) { sink_to_flush_ = sink; }

  /// All loaded dialects, whether they were given, linked or used.
  [[nodiscard]] const std::vector<const Dialect*>& dialects() const { return dialects_; }

 private:
  /// Loads a document and all that it names, which may name each other.
  Unit& load_all(const DocumentAddress& address, ByteSource& source, Problems& problems);
  Unit& read(const DocumentAddress& address, ByteSource& source, const Syntax& syntax);
  const Unit& follow(const TreeNode& link, const Unit& from, const Syntax& syntax);
  void read_aliases(Unit& unit, const Syntax& syntax);
  void publish(std::size_t first_unit);
  void discard(std::size_t first_unit);

  Context& context_;
  Registry& registry_;
  Constraints& constraints_;
  DiagnosticSink& warnings_;
  TripleSink* sink_to_flush_ = nullptr;
  std::deque<Unit> units_;  ///< its own; the indices below also have those of an earlier loader
  std::map<std::string, const Unit*> by_identity_;
  std::map<std::string, const Unit*> by_iri_;  ///< also by the IRIs that links have resolved to
  std::vector<const Dialect*> dialects_;
  const Unit unreadable_;
};

}  // namespace yamlx::aml
