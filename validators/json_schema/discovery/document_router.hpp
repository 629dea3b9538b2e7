#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "validators/json_schema/check/engine.hpp"
#include "validators/json_schema/discovery/catalog.hpp"
#include "validators/json_schema/kubernetes/manifests.hpp"

namespace yamlx::json_schema {

/// What the routers of all the files of a run share.
struct Discovery {
  Engine& engine;
  std::span<const Catalog> catalogs;
  Definitions* kubernetes;  ///< null without --kubernetes
  bool skips_unknown;
  DocumentCounts counts{};
};

/// The stage that finds a schema for each document of a file with this IRI, and checks the document. Those of
/// a dialect go on to `unclaimed`. It throws `RunError` for one that has no schema.
std::unique_ptr<EventSink> make_document_router(Discovery& discovery, std::string base, EventSink& unclaimed,
                                                DiagnosticSink& findings);

}  // namespace yamlx::json_schema
