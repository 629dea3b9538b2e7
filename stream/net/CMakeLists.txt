yamlx_add_library(net UNINSTALLED COLD http.cpp http_cache.cpp)
target_include_directories(yamlx_net SYSTEM PRIVATE ${xxhash_INCLUDE_DIRS})
target_link_libraries(yamlx_net PUBLIC yamlx::stream PRIVATE PkgConfig::curl)
