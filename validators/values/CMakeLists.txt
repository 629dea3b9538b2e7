yamlx_add_validators_part(values
  comparable.cpp
  datatype.cpp
  text_forms.cpp
  enumeration.cpp
  number.cpp
  time_layout.cpp
  COLD
  code_point_set.cpp
  dialect_pattern.cpp
  ecma_pattern.cpp
  go_pattern.cpp
  xpath_pattern.cpp
  USES core text
)

target_link_libraries(yamlx_validators_values PRIVATE Boost::headers)
