function(add_example source library)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${library})
  yamlx_configure_product(${name})
endfunction()

add_example(bridges/libyaml_resolve.cpp yamlx::libyaml)
add_example(bridges/yaml_cpp_load.cpp yamlx::yaml_cpp)
