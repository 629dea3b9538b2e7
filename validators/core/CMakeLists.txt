yamlx_add_validators_part(core
  COLD
  language.cpp
  schema_file.cpp
)
