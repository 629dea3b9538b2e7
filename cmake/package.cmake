set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The yamlx authors")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)

set(CPACK_DEBIAN_TOOLS_PACKAGE_NAME yamlx)
set(CPACK_DEBIAN_TOOLS_PACKAGE_SECTION text)
set(CPACK_DEBIAN_TOOLS_PACKAGE_SHLIBDEPS ON)
set(lazy_libraries "libidn2-0, libnettle8, libunistring2, libzstd1, zlib1g")  # loaded when they are needed, so dpkg cannot see them
set(CPACK_DEBIAN_TOOLS_PACKAGE_DEPENDS ${lazy_libraries})
set(CPACK_DEBIAN_TOOLS_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_TOOLS_DESCRIPTION "The tools yamlx, which expands and converts YAML, and validate, which checks it.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libyamlx-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "libboost-dev, libfmt-dev, libpcre2-dev, libyaml-dev, libyaml-cpp-dev, pkg-config, ${lazy_libraries}")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static libraries, with their headers and a CMake package.")

include(CPack)
