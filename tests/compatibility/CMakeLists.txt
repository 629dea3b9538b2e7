# Builds the example programs of the release in RELEASE against an installed yamlx, as a user's project would.
cmake_minimum_required(VERSION 3.25)
project(earlier_release CXX)
find_package(yamlx 0.1 REQUIRED)

file(GLOB_RECURSE examples ${RELEASE}/examples/*.cpp)
foreach(source ${examples} ${RELEASE}/tests/bench/make_workload.cpp)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE yamlx::pipeline yamlx::libyaml yamlx::yaml_cpp fmt::fmt)
endforeach()
