# Each folder here is a library, and includes the headers of the others by their path from the project's top.

# yamlx_add_validators_part(<name> <source>... [COLD <source>...] USES <name>...) makes yamlx::validators_<name>, as a part of
# yamlx::validators.
function(yamlx_add_validators_part name)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" USES)
  yamlx_add_library(validators_${name} ${part_UNPARSED_ARGUMENTS})
  list(TRANSFORM part_USES PREPEND yamlx::validators_)
  target_include_directories(yamlx_validators_${name} PRIVATE ${PROJECT_SOURCE_DIR} ../include)
  target_link_libraries(yamlx_validators_${name} PUBLIC yamlx::aml ${part_USES})
  target_link_libraries(yamlx_validators INTERFACE yamlx::validators_${name})
endfunction()

add_library(yamlx_validators INTERFACE)
add_library(yamlx::validators ALIAS yamlx_validators)
set_target_properties(yamlx_validators PROPERTIES EXPORT_NAME validators)
target_include_directories(yamlx_validators INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
if(YAMLX_INSTALL)
  yamlx_install_headers(yamlx_validators)
endif()

file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(part ${parts})
  cmake_path(GET part PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
