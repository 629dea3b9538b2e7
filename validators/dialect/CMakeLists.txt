yamlx_add_validators_part(dialect
  dialect_validator.cpp
  export_shapes.cpp
  literal_check.cpp
  shacl_export.cpp
  shexc_export.cpp
  USES values
)
