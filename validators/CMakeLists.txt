yamlx_add_library(validators
  dialect/dialect_validator.cpp
  dialect/export_shapes.cpp
  dialect/literal_check.cpp
  dialect/shacl_export.cpp
  dialect/shexc_export.cpp
  report/json_report.cpp
  report/text_report.cpp
  values/number.cpp
  values/pattern.cpp
)

pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)
target_compile_definitions(yamlx_validators PRIVATE PCRE2_CODE_UNIT_WIDTH=8)
target_link_libraries(yamlx_validators PUBLIC yamlx::stream yamlx::aml PRIVATE PkgConfig::pcre2)
