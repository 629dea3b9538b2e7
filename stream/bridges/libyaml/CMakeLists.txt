yamlx_add_library(libyaml sink.cpp source.cpp)
target_include_directories(yamlx_libyaml PRIVATE ../../src)
target_link_libraries(yamlx_libyaml PUBLIC yamlx::stream PkgConfig::libyaml)
