find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 3.11 REQUIRED)
include(GoogleTest)

add_library(test_support STATIC
  fuzz/targets.cpp
  support/adl.cpp
  support/graph.cpp
  support/json_schema.cpp
  support/naive_json_schema.cpp
  support/naive_shex.cpp
  support/pipeline.cpp
  support/random_yaml.cpp
  support/rdf.cpp
  support/rig.cpp
  support/shacl.cpp
  support/shex.cpp
  support/yammm.cpp
)
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/stream/src
                           ${PROJECT_SOURCE_DIR}/tools/src)
target_compile_options(test_support PUBLIC -O0)  # quicker to compile; the libraries keep their own level
yamlx_unite_sources(test_support)
target_link_libraries(test_support PUBLIC yamlx::pipeline yamlx::libyaml yamlx::yaml_cpp fmt::fmt rapidcheck
                      GTest::gtest)

add_executable(unit_tests
  aml/choice_test.cpp
  aml/dialect_test.cpp
  aml/documents_test.cpp
  aml/ids_test.cpp
  aml/key_order_test.cpp
  aml/mapper_test.cpp
  aml/nesting_test.cpp
  aml/rules_test.cpp
  annotations/annotations_test.cpp
  annotations/branches_test.cpp
  annotations/collections_test.cpp
  annotations/conditions_test.cpp
  annotations/expressions_test.cpp
  annotations/extension_test.cpp
  annotations/keys_test.cpp
  annotations/layers_test.cpp
  annotations/losses_test.cpp
  annotations/scopes_test.cpp
  annotations/stencil_test.cpp
  annotations/yaml_cpp_test.cpp
  fuzz/inputs_test.cpp
  library/pipeline_test.cpp
  library/reshape_test.cpp
  stream/encoding_test.cpp
  stream/iri_test.cpp
  stream/libyaml_test.cpp
  stream/line_marks_test.cpp
  stream/memory_test.cpp
  stream/parser_test.cpp
  stream/processors_test.cpp
  stream/properties_test.cpp
  stream/rdf_reader_test.cpp
  stream/resolve_test.cpp
  stream/surprises_test.cpp
  stream/syntax_errors_test.cpp
  stream/yaml_writer_test.cpp
  validators/adl_language_test.cpp
  validators/adl_schema_test.cpp
  validators/dialect_validator_test.cpp
  validators/json_schema_findings_test.cpp
  validators/json_schema_properties_test.cpp
  validators/json_schema_test.cpp
  validators/kubernetes_test.cpp
  validators/patterns_test.cpp
  validators/report_test.cpp
  validators/shacl_test.cpp
  validators/shex_instances_test.cpp
  validators/shex_properties_test.cpp
  validators/shex_schema_test.cpp
  validators/shex_selection_test.cpp
  validators/shex_test.cpp
  validators/yammm_invariants_test.cpp
  validators/yammm_targets_test.cpp
  validators/yammm_test.cpp
)
target_compile_definitions(unit_tests PRIVATE YAMLX_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/inputs"
                           YAMLX_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
target_link_libraries(unit_tests PRIVATE test_support GTest::gmock_main)
yamlx_unite_sources(unit_tests BY_FOLDER)
gtest_discover_tests(unit_tests DISCOVERY_TIMEOUT 60 PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=2000")

# Apart, so that TSan needs to build no more than this.
add_executable(thread_tests library/asio_test.cpp library/validator_test.cpp stream/handoff_test.cpp)
target_compile_definitions(thread_tests PRIVATE YAMLX_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
yamlx_unite_sources(thread_tests)
target_link_libraries(thread_tests PRIVATE test_support GTest::gmock_main)
gtest_discover_tests(thread_tests DISCOVERY_TIMEOUT 60 PROPERTIES LABELS threads)

set(search_path bin bench examples)
list(TRANSFORM search_path PREPEND PATH=path_list_prepend:${PROJECT_BINARY_DIR}/)
set(subjects yamlx validate reports daily_use templates streaming jobs socket rdf links languages shex yammm adl limits
             faults confinement docs patterns output signals warnings json_schema expressions values
             reshape split compression shacl turtle)
if(YAMLX_INSTALL)
  list(APPEND subjects install)
endif()
foreach(subject ${subjects})
  add_test(NAME tools.${subject} COMMAND Python3::Interpreter -B -m unittest test_${subject}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tools)
  set_tests_properties(tools.${subject} PROPERTIES ENVIRONMENT_MODIFICATION "${search_path}"
                       ENVIRONMENT YAMLX_BUILD=${PROJECT_BINARY_DIR})
endforeach()

set_tests_properties(tools.jobs tools.socket tools.warnings tools.compression PROPERTIES LABELS threads)

# Only a build with clang's -fsanitize=fuzzer-no-link can link it; see ./dev fuzz.
add_executable(fuzzer EXCLUDE_FROM_ALL fuzz/fuzzer.cpp)
target_link_libraries(fuzzer PRIVATE test_support -fsanitize=fuzzer)

add_subdirectory(bench)
add_subdirectory(conformance)
