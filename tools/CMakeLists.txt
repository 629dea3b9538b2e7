find_package(CLI11 REQUIRED)

add_library(yamlx_tools STATIC
  src/chain.cpp
  src/command_line.cpp
  src/console.cpp
  src/data_checks.cpp
  src/external_scope.cpp
  src/fetch_helper.cpp
  src/options.cpp
  src/prechecks.cpp
  src/schema_files.cpp
  src/shex_check.cpp
)
target_compile_definitions(yamlx_tools PRIVATE YAMLX_VERSION="${PROJECT_VERSION}")
target_link_libraries(yamlx_tools PUBLIC yamlx::annotations yamlx::aml yamlx::validators PRIVATE CLI11::CLI11)
yamlx_configure_product(yamlx_tools)
if(TARGET yamlx::libyaml)
  target_compile_definitions(yamlx_tools PRIVATE YAMLX_HAS_LIBYAML)
  target_link_libraries(yamlx_tools PRIVATE yamlx::libyaml)
endif()

if(YAMLX_STATIC_RUNTIME)
  add_library(yamlx_static_runtime OBJECT src/fmt_runtime.cpp)
  target_link_options(yamlx_static_runtime INTERFACE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  yamlx_configure_product(yamlx_static_runtime)
endif()

add_executable(yamlx-fetch src/yamlx_fetch.cpp)
target_link_libraries(yamlx-fetch PRIVATE yamlx::net)
foreach(tool yamlx validate)
  add_executable(${tool} src/${tool}.cpp)
  target_link_libraries(${tool} PRIVATE yamlx_tools)
  add_dependencies(${tool} yamlx-fetch)
  if(YAMLX_STATIC_RUNTIME)
    target_link_libraries(${tool} PRIVATE yamlx_static_runtime)
  endif()
endforeach()

foreach(tool yamlx validate yamlx-fetch)
  set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  yamlx_configure_product(${tool})
endforeach()
