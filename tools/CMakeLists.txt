yamlx_add_library(pipeline
  pipeline/checks.cpp
  pipeline/conversion.cpp
  pipeline/document_stages.cpp
  pipeline/external_scope.cpp
  pipeline/input_formats.cpp
  pipeline/inputs.cpp
  pipeline/languages.cpp
  pipeline/library.cpp
  pipeline/options.cpp
  pipeline/prechecks.cpp
  pipeline/rdf_watch.cpp
  pipeline/reshaping.cpp
  pipeline/run.cpp
  pipeline/schema_review.cpp
  pipeline/schemas.cpp
  pipeline/split_output.cpp
  pipeline/stages.cpp
  pipeline/upstream.cpp
)
target_link_libraries(yamlx_pipeline PUBLIC yamlx::annotations yamlx::validators Boost::headers Threads::Threads)

# So that a new schema language needs only its line in the table of src/pipeline/languages.cpp.
file(GLOB includes CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/validators/*/language.hpp)
list(TRANSFORM includes REPLACE ".+" "#include \"\\0\"\n")
list(JOIN includes "" includes)
file(CONFIGURE OUTPUT generated/language_headers.hpp CONTENT "${includes}")
target_include_directories(yamlx_pipeline PRIVATE ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/generated)

if(TARGET yamlx::libyaml)
  target_compile_definitions(yamlx_pipeline PRIVATE YAMLX_HAS_LIBYAML)
  target_link_libraries(yamlx_pipeline PRIVATE yamlx::libyaml)
endif()

if(NOT YAMLX_BUILD_TOOLS)
  return()
endif()
find_package(CLI11 REQUIRED)

yamlx_add_library(cli UNINSTALLED COLD
  cli/command_line.cpp
  cli/console.cpp
  cli/fetch_helper.cpp
  cli/folders.cpp
  cli/held_signals.cpp
  cli/manual.cpp
  cli/options.cpp
  cli/progress.cpp
  cli/schema_options.cpp
)
target_compile_definitions(yamlx_cli PUBLIC YAMLX_VERSION="${PROJECT_VERSION}")
target_include_directories(yamlx_cli PUBLIC src ${PROJECT_SOURCE_DIR})
target_link_libraries(yamlx_cli PUBLIC yamlx::pipeline PRIVATE CLI11::CLI11)

if(YAMLX_STATIC_RUNTIME)
  add_library(yamlx_static_runtime OBJECT src/cli/fmt_runtime.cpp)
  target_link_options(yamlx_static_runtime INTERFACE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  yamlx_configure_product(yamlx_static_runtime)
endif()

add_executable(yamlx-fetch src/cli/yamlx_fetch.cpp)
target_link_libraries(yamlx-fetch PRIVATE yamlx::net)
foreach(tool yamlx validate)
  add_executable(${tool} src/cli/${tool}.cpp)
  target_link_libraries(${tool} PRIVATE yamlx::cli)
  add_dependencies(${tool} yamlx-fetch)
  if(YAMLX_STATIC_RUNTIME)
    target_link_libraries(${tool} PRIVATE yamlx_static_runtime)
  endif()
endforeach()

foreach(tool yamlx validate yamlx-fetch)
  set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  yamlx_configure_product(${tool})
endforeach()

if(YAMLX_INSTALL)
  yamlx_install_tool(yamlx)
  yamlx_install_tool(validate)
  install(TARGETS yamlx-fetch COMPONENT tools)
endif()
