yamlx_add_validators_part(report
  COLD
  github_report.cpp
  json_report.cpp
  junit_report.cpp
  report.cpp
  sarif_report.cpp
  shacl_report.cpp
  text_report.cpp
)

# The manual's tables say what each code means. SARIF reports quote them, so the texts stand in one place.
set(manual ${PROJECT_SOURCE_DIR}/docs/diagnostics.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} code_tables)
string(FIND "${code_tables}" "## Codes" start)
string(SUBSTRING "${code_tables}" ${start} -1 code_tables)
string(REGEX REPLACE "\\[([^]\n]*)\\]\\([^)\n]*\\)" "\\1" code_tables "${code_tables}")  # links become their texts
file(CONFIGURE OUTPUT generated/code_tables.inc CONTENT "R\"manual(@code_tables@)manual\"\n" @ONLY)
target_include_directories(yamlx_validators_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
