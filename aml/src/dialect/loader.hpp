#pragma once

#include <deque>
#include <map>
#include <set>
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

  /// What one input file has linked must not change the verdict on the next. It stays loaded, but counts
  /// again only once it is linked again.
  void begin_file();

  /// The first dialect with this title that has been given or used, or linked by the current file. Else null.
  [[nodiscard]] const Dialect* find_dialect(std::string_view title) const;

  /// Whether one of those has this name and `keyProperty`.
  [[nodiscard]] bool is_key_property(std::string_view key) const;

 private:
  /// The units that count, other than those of the earlier loader.
  struct Revealed {
    std::set<const Unit*> units;
    std::map<std::string, const Unit*> by_iri;  ///< also by the IRIs that links have resolved to
    std::map<std::string, const Dialect*> by_title;
    std::set<std::string, std::less<>> key_properties;
  };

  [[nodiscard]] const Unit* find_by_iri(const std::string& iri) const;
  /// Makes a unit count, with all that it names.
  const Unit& reveal(const Unit& first);

  /// Loads a document and all that it names, which may name each other.
  Unit& load_all(const DocumentAddress& address, ByteSource& source, Problems& problems);
  Unit& read(const DocumentAddress& address, ByteSource& source, const Syntax& syntax);
  const Unit& follow(const TreeNode& link, Unit& from, const Syntax& syntax);
  const Unit& find_or_read(const TreeNode& link, const Unit& from, const Syntax& syntax);
  void read_aliases(Unit& unit, const Syntax& syntax);
  void publish(std::size_t first_unit);
  void discard(std::size_t first_unit);

  Context& context_;
  Registry& registry_;
  Constraints& constraints_;
  DiagnosticSink& warnings_;
  TripleSink* sink_to_flush_ = nullptr;
  const Loader* earlier_;
  std::deque<Unit> units_;
  std::map<std::string, const Unit*> by_identity_;  ///< also those of the earlier loader
  Revealed revealed_;
  const Unit unreadable_;
};

}  // namespace yamlx::aml
