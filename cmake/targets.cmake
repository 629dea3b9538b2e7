if(CMAKE_BUILD_TYPE STREQUAL Release OR CMAKE_CONFIGURATION_TYPES)
  include(CheckIPOSupported)
  check_ipo_supported(RESULT YAMLX_HAS_LTO LANGUAGES CXX)
else()
  set(YAMLX_HAS_LTO OFF)
endif()

# The warnings and optimisation of everything that is shipped. The inner loops span several files and libraries,
# so link-time optimisation matters to them.
function(yamlx_configure_product target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         $<$<BOOL:${YAMLX_WARNINGS_AS_ERRORS}>:-Werror>)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${YAMLX_HAS_LTO})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC's default stops inlining before it has reached the inner loops.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:--param=inline-unit-growth=150>)
    # GCC 12 sees overlaps and overflows in std::string's operator+ that cannot happen.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
    target_link_options(${target} PRIVATE -Wno-stringop-overflow)
    # In a unity build every source file is included, so GCC takes it for a header.
    target_compile_options(${target} PRIVATE $<$<BOOL:${YAMLX_UNITY_BUILD}>:-Wno-subobject-linkage>)
  endif()
endfunction()

# yamlx_unite_sources(<target> [BY_FOLDER]) compiles a target's sources as one unit, or those below each top folder. A
# source file has about 120 lines of its own and reads over 100,000 lines of headers, so reading those once makes the
# build several times as fast. The price is that a name in an anonymous namespace must be unique in its unit.
function(yamlx_unite_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${YAMLX_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    string(REGEX REPLACE "^src/" "" path ${source})
    set(folder all)
    if(BY_FOLDER IN_LIST ARGN AND path MATCHES "^([^/]+)/")
      set(folder ${CMAKE_MATCH_1})
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# yamlx_add_cold_sources(<library> <source>...) adds sources that no inner loop runs, such as those that read schemas.
# They are compiled to machine code once. All others are optimised anew in the link of each tool, which is slow.
function(yamlx_add_cold_sources library)
  add_library(${library}_cold OBJECT ${ARGN})
  yamlx_configure_product(${library}_cold)
  set_target_properties(${library}_cold PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE OFF)
  target_compile_options(${library}_cold PRIVATE $<$<CONFIG:Release>:-O1> $<$<CONFIG:Development>:-O0>)
  target_include_directories(${library}_cold PRIVATE $<TARGET_PROPERTY:${library},INCLUDE_DIRECTORIES>)
  target_compile_definitions(${library}_cold PRIVATE $<TARGET_PROPERTY:${library},COMPILE_DEFINITIONS>)
  yamlx_unite_sources(${library}_cold)
  target_sources(${library} PRIVATE $<TARGET_OBJECTS:${library}_cold>)
endfunction()

# yamlx_load_lazily(<target> <library> <header>) is for a library that the target opens as a LazyLibrary, and does not
# link. It defines YAMLX_LIB<LIBRARY> as the name of the version whose header it is compiled with.
function(yamlx_load_lazily target library header)
  find_path(${library}_headers ${header} REQUIRED)
  find_library(${library}_file ${library} REQUIRED)
  file(REAL_PATH ${${library}_file} file)
  string(REGEX MATCH "lib${library}\\.so\\.[0-9]+" name ${file})
  string(TOUPPER ${library} macro)
  target_compile_definitions(${target} PRIVATE YAMLX_LIB${macro}="${name}")
  target_include_directories(${target} SYSTEM PRIVATE ${${library}_headers})
endfunction()

# yamlx_add_library(<name> [UNINSTALLED] [BY_FOLDER] <source>... [COLD <source>...]) makes yamlx::<name>. Its sources
# are below src/, if there is such a folder. Its headers are in include/ if they are for users, and in internal/ if only
# for the other libraries. BY_FOLDER is for a library so large that one unit would make each edit slow.
function(yamlx_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 library "UNINSTALLED;BY_FOLDER" "" COLD)
  add_library(yamlx_${name} STATIC)
  add_library(yamlx::${name} ALIAS yamlx_${name})
  set_target_properties(yamlx_${name} PROPERTIES EXPORT_NAME ${name})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/src)
    list(TRANSFORM library_UNPARSED_ARGUMENTS PREPEND src/)
    list(TRANSFORM library_COLD PREPEND src/)
    target_include_directories(yamlx_${name} PRIVATE src)
  endif()
  set_target_properties(yamlx_${name} PROPERTIES SOURCES "${library_UNPARSED_ARGUMENTS}")
  foreach(folder include internal)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
      target_include_directories(yamlx_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>)
    endif()
  endforeach()
  target_compile_features(yamlx_${name} PUBLIC cxx_std_20)
  yamlx_configure_product(yamlx_${name})
  if(library_BY_FOLDER)
    yamlx_unite_sources(yamlx_${name} BY_FOLDER)
  else()
    yamlx_unite_sources(yamlx_${name})
  endif()
  if(library_COLD)
    yamlx_add_cold_sources(yamlx_${name} ${library_COLD})
  endif()
  if(YAMLX_INSTALL AND NOT library_UNINSTALLED)
    yamlx_install_library(yamlx_${name})
  endif()
endfunction()
