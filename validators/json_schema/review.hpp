#pragma once

#include "validators/json_schema/schema/registry.hpp"

namespace yamlx::json_schema {

/// For --check-schema: reports all that is wrong with a schema, whether or not any data would reach it.
void review(const Location& schema, Registry& registry, DiagnosticSink& problems);

/// Loads each document that the schema can lead to. What is wrong with one is left for a check to meet.
void load_all_referenced(const Location& schema, Registry& registry);

}  // namespace yamlx::json_schema
