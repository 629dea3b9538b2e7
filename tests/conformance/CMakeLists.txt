# The conformance suites are not part of this project. They run if a folder "shared" lies beside the checkout.
function(add_conformance_test suite)
  add_test(NAME conformance.${suite}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-suite ${PROJECT_SOURCE_DIR}/../shared/conformance/run
                   ${suite} --bin ${PROJECT_BINARY_DIR}/bin
                   --expect-failures ${CMAKE_CURRENT_SOURCE_DIR}/expected-failures.txt)
  set_tests_properties(conformance.${suite} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

add_conformance_test(yaml)
add_conformance_test(annotations)
add_conformance_test(templates)
add_conformance_test(aml)
add_conformance_test(shex)
add_conformance_test(yammm)
add_conformance_test(adl)
add_conformance_test(everyday)
