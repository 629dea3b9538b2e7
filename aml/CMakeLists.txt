yamlx_add_library(aml
  dialect_choice.cpp
  dialect_reader.cpp
  dialect_syntax.cpp
  dialects.cpp
  literal_range.cpp
  mapper.cpp
)
target_link_libraries(yamlx_aml PUBLIC yamlx::stream)
