#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "validators/json_schema/check/engine.hpp"
#include "validators/json_schema/discovery/node_router.hpp"
#include "validators/json_schema/kubernetes/definitions.hpp"

namespace yamlx::json_schema {

/// The items of a `List` count as documents.
struct DocumentCounts {
  std::uint64_t checked = 0;
  std::uint64_t skipped = 0;
};

/// Checks the manifests of one file, each by its kind.
class Manifests : Pinned {
 public:
  Manifests(Engine& engine, Definitions& definitions, bool skips_unknown, DocumentCounts& counts,
            DiagnosticSink& findings);
  ~Manifests();

  /// The clues must name a kind.
  bool knows(const Clues& clues) { return definitions_.find(name_in(clues)) != nullptr; }

  /// What takes a document whose kind it knows.
  EventSink& begin(const Clues& clues) { return begin(name_in(clues), clues, "", 0); }

  /// For a manifest whose complete clues name no known kind.
  void reject(const Clues& clues, const std::string& path);

  /// At the end of the file, so that its other manifests are checked first. Throws `RunError` if there were
  /// any.
  void refuse_unknown_kinds() const;

 private:
  class ListReader;

  static KindName name_in(const Clues& clues) { return {clues.api_version->text(), clues.kind->text()}; }
  EventSink& begin(const KindName& name, const Clues& clues, std::string path, std::size_t depth);

  Engine& engine_;
  Definitions& definitions_;
  bool skips_unknown_;
  DocumentCounts& counts_;
  DiagnosticSink& findings_;
  std::vector<std::unique_ptr<ListReader>> lists_;  ///< by depth
  std::set<KindName> unknown_kinds_;
  std::vector<Note> complaints_;  ///< one for each of those
};

}  // namespace yamlx::json_schema
