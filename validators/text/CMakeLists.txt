yamlx_add_validators_part(text
  cursor.cpp
)
