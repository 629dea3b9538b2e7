yamlx_add_validators_part(core
  language.cpp
  schema_file.cpp
)
