find_package(CLI11 REQUIRED)

add_library(yamlx_tools STATIC src/chain.cpp src/console.cpp src/options.cpp)
target_compile_definitions(yamlx_tools PRIVATE YAMLX_VERSION="${PROJECT_VERSION}")
target_link_libraries(yamlx_tools PUBLIC yamlx::annotations yamlx::aml yamlx::validators PRIVATE CLI11::CLI11)
yamlx_configure_product(yamlx_tools)

foreach(tool yamlx validate)
  add_executable(${tool} src/${tool}.cpp)
  target_link_libraries(${tool} PRIVATE yamlx_tools)
  set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  yamlx_configure_product(${tool})
endforeach()
