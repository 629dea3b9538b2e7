yamlx_add_validators_part(dialect
  constraints.cpp
  dialect_validator.cpp
  export_shapes.cpp
  language.cpp
  literal_check.cpp
  shacl_export.cpp
  shexc_export.cpp
  USES core text values
)
