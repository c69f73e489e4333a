# What `cmake --install` and CPack deliver: the program, its manual page and completion, and the
# library.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Building the program is enough for an install.
add_dependencies(lamfuzz lamfuzz_library)

install(TARGETS lamfuzz lamfuzz_library)
install(DIRECTORY ${public_include}/lamfuzz TYPE INCLUDE)

# The program writes its own manual page, from the tables that --help reads.
install(CODE "execute_process(COMMAND \"$<TARGET_FILE:lamfuzz>\" --man-page
                              OUTPUT_FILE \"${PROJECT_BINARY_DIR}/lamfuzz.1\" RESULT_VARIABLE failed)
              if(failed)
                message(FATAL_ERROR \"lamfuzz --man-page failed: \${failed}\")
              endif()")
install(FILES ${PROJECT_BINARY_DIR}/lamfuzz.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME lamfuzz
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(CODE "set(source \"${PROJECT_SOURCE_DIR}\")
              set(destination \"${CMAKE_INSTALL_DOCDIR}\")")
install(SCRIPT cmake/InstallDocs.cmake)

# Both package files find the rest by relative paths, so an installed tree can be moved.
set(pkgconfig_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH include_from_pkgconfig ${pkgconfig_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/lamfuzz.pc.in lamfuzz.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/lamfuzz.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lamfuzz)
configure_package_config_file(packaging/lamfuzzConfig.cmake.in lamfuzzConfig.cmake
                              INSTALL_DESTINATION ${package_folder}
                              PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(lamfuzzConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/lamfuzzConfig.cmake
              ${PROJECT_BINARY_DIR}/lamfuzzConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lamfuzz authors <lamfuzz@lamfuzz.invalid>"
    CACHE STRING "The maintainer of the .deb. The default address is one that cannot exist.")
set(CPACK_LAMFUZZ_DATE ${LAMFUZZ_DATE})
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianPolicy.cmake)
set(CPACK_PACKAGE_DESCRIPTION
    "lamfuzz generates terms, runs them under independent semantics or through your\n\
own interpreter, and shrinks whatever breaks a theorem to a term that a person\n\
can read. The package has the program and its C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgc-dev, libgmp-dev, libjansson-dev, pkgconf, parallel")
include(CPack)
