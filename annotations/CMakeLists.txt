yamlx_add_library(annotations
  annotation.cpp
  builtin/concat.cpp
  builtin/for.cpp
  builtin/inject.cpp
  builtin/vars.cpp
  document_output.cpp
  expander.cpp
  kept_nodes.cpp
  processor.cpp
  scopes.cpp
)
target_link_libraries(yamlx_annotations PUBLIC yamlx::stream)
