yamlx_add_library(yaml_cpp_nodes nodes.cpp)
target_link_libraries(yamlx_yaml_cpp_nodes PUBLIC yamlx::stream PkgConfig::yaml_cpp)
