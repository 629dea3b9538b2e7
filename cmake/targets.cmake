include(CheckIPOSupported)
check_ipo_supported(RESULT YAMLX_HAS_LTO LANGUAGES CXX)

# The warnings and optimisation of everything that is shipped. The parser's inner loop spans several files, so
# link-time optimisation matters to it.
function(yamlx_configure_product target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         $<$<BOOL:${YAMLX_WARNINGS_AS_ERRORS}>:-Werror>)
  # GCC's default stops inlining in a program of this size before it has reached the inner loops.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=150>)
  # With that, GCC 12 sees overflows in std::string's operator+ that cannot happen.
  target_link_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${YAMLX_HAS_LTO})
endfunction()

# yamlx_add_library(<name> <source>...) makes yamlx::<name> from sources below src/, with public headers in include/.
function(yamlx_add_library name)
  list(TRANSFORM ARGN PREPEND src/)
  add_library(yamlx_${name} STATIC ${ARGN})
  add_library(yamlx::${name} ALIAS yamlx_${name})
  target_include_directories(yamlx_${name} PUBLIC include PRIVATE src)
  target_compile_features(yamlx_${name} PUBLIC cxx_std_20)
  yamlx_configure_product(yamlx_${name})
endfunction()
