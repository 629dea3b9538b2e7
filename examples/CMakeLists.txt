function(add_example source library)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${library})
  yamlx_configure_product(${name})
  target_compile_options(${name} PRIVATE -O0)  # quicker to compile; the libraries keep their own level
endfunction()

add_example(bridges/libyaml_resolve.cpp yamlx::libyaml)
add_example(bridges/yaml_cpp_load.cpp yamlx::yaml_cpp)
foreach(name expand_and_validate redact_stage socket_validator upper_annotation)
  add_example(library/${name}.cpp yamlx::pipeline)
endforeach()
