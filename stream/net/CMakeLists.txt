yamlx_add_library(net UNINSTALLED COLD http.cpp)
target_link_libraries(yamlx_net PUBLIC yamlx::stream PRIVATE PkgConfig::curl)
