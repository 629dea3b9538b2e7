yamlx_add_validators_part(json_schema
  check/assertions.cpp
  check/evaluator.cpp
  check/fault_log.cpp
  check/judge.cpp
  discovery/document_router.cpp
  discovery/node_router.cpp
  kubernetes/manifests.cpp
  values/addresses.cpp
  values/digest.cpp
  values/formats.cpp
  values/host_names.cpp
  COLD
  check/expectation.cpp
  check/planner.cpp
  check/reporter.cpp
  check/unfolding.cpp
  discovery/catalog.cpp
  kubernetes/definitions.cpp
  kubernetes/kind_table.cpp
  language.cpp
  review.cpp
  schema/compiler.cpp
  schema/decoder.cpp
  schema/document.cpp
  schema/keywords.cpp
  schema/meta_schemas.cpp
  schema/registry.cpp
  schemas.cpp
  USES core text values
)

yamlx_load_lazily(yamlx_validators_json_schema idn2 idn2.h)
target_include_directories(yamlx_validators_json_schema SYSTEM PRIVATE ${xxhash_INCLUDE_DIRS})

include(embed_meta_schemas.cmake)
target_include_directories(yamlx_validators_json_schema PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
