include(CheckIPOSupported)
check_ipo_supported(RESULT YAMLX_HAS_LTO LANGUAGES CXX)

# The warnings and optimisation of everything that is shipped. The parser's inner loop spans several files, so
# link-time optimisation matters to it.
function(yamlx_configure_product target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         $<$<BOOL:${YAMLX_WARNINGS_AS_ERRORS}>:-Werror>)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${YAMLX_HAS_LTO})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # Fat objects also link without it. GCC's default stops inlining before it has reached the inner loops.
    target_compile_options(${target} PRIVATE -ffat-lto-objects --param=inline-unit-growth=150)
    # GCC 12 sees overlaps and overflows in std::string's operator+ that cannot happen.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
    target_link_options(${target} PRIVATE -Wno-stringop-overflow)
  endif()
endfunction()

# For programs whose speed does not matter. It saves most of a minute each.
function(yamlx_link_quickly target)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE OFF)
  target_link_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-lto>)
endfunction()

# yamlx_add_library(<name> [UNINSTALLED] <source>...) makes yamlx::<name> from sources below src/. Its headers
# are in include/ if they are for users, and in internal/ if only for the other libraries.
function(yamlx_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 library UNINSTALLED "" "")
  list(TRANSFORM library_UNPARSED_ARGUMENTS PREPEND src/)
  add_library(yamlx_${name} STATIC ${library_UNPARSED_ARGUMENTS})
  add_library(yamlx::${name} ALIAS yamlx_${name})
  set_target_properties(yamlx_${name} PROPERTIES EXPORT_NAME ${name})
  foreach(folder include internal)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
      target_include_directories(yamlx_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>)
    endif()
  endforeach()
  target_include_directories(yamlx_${name} PRIVATE src)
  target_compile_features(yamlx_${name} PUBLIC cxx_std_20)
  yamlx_configure_product(yamlx_${name})
  if(YAMLX_INSTALL AND NOT library_UNINSTALLED)
    yamlx_install_library(yamlx_${name})
  endif()
endfunction()
