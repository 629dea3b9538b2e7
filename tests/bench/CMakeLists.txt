find_package(benchmark REQUIRED)

foreach(program make_workload libyaml_events empty kernels)
  add_executable(${program} ${program}.cpp)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endforeach()
add_custom_target(bench_programs DEPENDS make_workload libyaml_events empty kernels)

target_link_libraries(make_workload PRIVATE fmt::fmt)
target_link_libraries(libyaml_events PRIVATE PkgConfig::libyaml)
target_link_libraries(kernels PRIVATE yamlx::stream benchmark::benchmark_main)
target_include_directories(kernels PRIVATE ${PROJECT_SOURCE_DIR}/stream/src)
set_target_properties(kernels PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${YAMLX_HAS_LTO})
