yamlx_add_library(yaml_cpp load.cpp)
target_link_libraries(yamlx_yaml_cpp PUBLIC yamlx::yaml_cpp_nodes yamlx::annotations)
