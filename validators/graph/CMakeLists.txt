yamlx_add_validators_part(graph
  graph.cpp
  instance_loader.cpp
  rdf_loader.cpp
  USES core
)
