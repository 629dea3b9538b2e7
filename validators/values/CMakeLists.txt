yamlx_add_validators_part(values
  datatype.cpp
  enumeration.cpp
  go_pattern.cpp
  number.cpp
  pattern.cpp
  time_layout.cpp
  xpath_pattern.cpp
  USES core text
)

pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET GLOBAL libpcre2-8)
target_compile_definitions(yamlx_validators_values PRIVATE PCRE2_CODE_UNIT_WIDTH=8)
target_link_libraries(yamlx_validators_values PRIVATE PkgConfig::pcre2)
