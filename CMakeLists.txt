cmake_minimum_required(VERSION 3.25)
project(yamlx VERSION 0.1.0 DESCRIPTION "A streaming YAML pipeline" LANGUAGES CXX)

option(YAMLX_BUILD_TESTS "Build the tests and the benchmark's programs" OFF)
option(YAMLX_WARNINGS_AS_ERRORS "Fail on any compiler warning in the product's source" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/targets.cmake)

find_package(fmt 9 REQUIRED)
find_package(PkgConfig REQUIRED)

add_subdirectory(stream)
add_subdirectory(annotations)
add_subdirectory(aml)
add_subdirectory(validators)
add_subdirectory(tools)

if(YAMLX_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
