yamlx_add_library(validators
  dialect/dialect_validator.cpp
  dialect/export_shapes.cpp
  dialect/literal_check.cpp
  dialect/shacl_export.cpp
  dialect/shexc_export.cpp
  report/json_report.cpp
  report/text_report.cpp
  shex/check/diagnosis.cpp
  shex/check/explainer.cpp
  shex/check/instance_reader.cpp
  shex/check/judge.cpp
  shex/check/typing.cpp
  shex/check/validator.cpp
  shex/check/wording.cpp
  shex/graph/graph.cpp
  shex/graph/rdf_loader.cpp
  shex/match/actions.cpp
  shex/match/counting.cpp
  shex/match/extensions.cpp
  shex/match/matcher.cpp
  shex/match/node_check.cpp
  shex/match/transport.cpp
  shex/schema/compiler.cpp
  shex/schema/layout.cpp
  shex/schema/loader.cpp
  shex/schema/references.cpp
  shex/schema/strata.cpp
  shex/syntax/lexer.cpp
  shex/syntax/node_constraint_parser.cpp
  shex/syntax/shape_map.cpp
  shex/syntax/shexc_parser.cpp
  shex/syntax/shexc_writer.cpp
  shex/syntax/shexj_reader.cpp
  shex/syntax/shexj_writer.cpp
  shex/syntax/shexr_reader.cpp
  shex/syntax/term_parser.cpp
  values/datatype.cpp
  values/number.cpp
  values/pattern.cpp
  values/xpath_pattern.cpp
)

pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)
target_compile_definitions(yamlx_validators PRIVATE PCRE2_CODE_UNIT_WIDTH=8)
target_link_libraries(yamlx_validators PUBLIC yamlx::stream yamlx::aml PRIVATE PkgConfig::pcre2)
