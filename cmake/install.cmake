# Two components: "tools" and "library". Each becomes a Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

function(yamlx_install_headers target)
  install(TARGETS ${target} EXPORT yamlx COMPONENT library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
  endif()
endfunction()

function(yamlx_install_library target)
  yamlx_install_headers(${target})
  if(YAMLX_HAS_LTO AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    install(CODE "
      set(compiler \"${CMAKE_CXX_COMPILER}\")
      set(archiver \"${CMAKE_AR}\")
      cmake_path(APPEND CMAKE_INSTALL_PREFIX \"${CMAKE_INSTALL_LIBDIR}\" $<TARGET_FILE_NAME:${target}>
                 OUTPUT_VARIABLE archive)
      include(\"${CMAKE_CURRENT_FUNCTION_LIST_DIR}/machine_code.cmake\")"
      COMPONENT library)
  endif()
endfunction()

# A tool writes its own manual page and completions.
function(yamlx_install_tool tool)
  set(manual ${PROJECT_BINARY_DIR}/manual/${tool})
  add_custom_command(TARGET ${tool} POST_BUILD
                     COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/manual
                     COMMAND ${tool} --manual man > ${manual}.1
                     COMMAND ${tool} --manual bash > ${manual}.bash
                     COMMAND ${tool} --manual zsh > ${manual}.zsh)
  install(TARGETS ${tool} COMPONENT tools)
  install(FILES ${manual}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT tools)
  install(FILES ${manual}.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${tool} COMPONENT tools)
  install(FILES ${manual}.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions RENAME _${tool} COMPONENT tools)
endfunction()

# After all targets.
function(yamlx_install_project)
  set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/yamlx)
  configure_file(cmake/yamlxConfig.cmake.in yamlxConfig.cmake @ONLY)
  write_basic_package_version_file(yamlxConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(EXPORT yamlx NAMESPACE yamlx:: FILE yamlxTargets.cmake DESTINATION ${folder} COMPONENT library)
  install(FILES ${PROJECT_BINARY_DIR}/yamlxConfig.cmake ${PROJECT_BINARY_DIR}/yamlxConfigVersion.cmake
          DESTINATION ${folder} COMPONENT library)
  install(DIRECTORY docs examples TYPE DOC COMPONENT tools)
  install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC COMPONENT tools)
endfunction()
