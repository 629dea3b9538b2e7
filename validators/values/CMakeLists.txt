yamlx_add_validators_part(values
  datatype.cpp
  enumeration.cpp
  number.cpp
  pattern.cpp
  time_layout.cpp
  COLD
  code_point_set.cpp
  dialect_pattern.cpp
  ecma_pattern.cpp
  go_pattern.cpp
  xpath_pattern.cpp
  USES core text
)

pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET GLOBAL libpcre2-8)
target_compile_definitions(yamlx_validators_values PRIVATE PCRE2_CODE_UNIT_WIDTH=8)
target_link_libraries(yamlx_validators_values PRIVATE PkgConfig::pcre2 Boost::headers)
