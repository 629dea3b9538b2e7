yamlx_add_validators_part(graph
  graph.cpp
  instance_loader.cpp
  rdf_loader.cpp
  term_set.cpp
  verdicts.cpp
  witnesses.cpp
  COLD
  graph_check.cpp
  term_writer.cpp
  USES core
)
