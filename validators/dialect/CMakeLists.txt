yamlx_add_validators_part(dialect
  constraints.cpp
  dialect_validator.cpp
  language.cpp
  literal_check.cpp
  COLD
  export_shapes.cpp
  shacl_export.cpp
  shexc_export.cpp
  USES core text values
)
