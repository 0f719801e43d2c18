# What "cmake --install" installs, and the Debian package that CPack makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS tightcourse_program tightcourse)
install(TARGETS tightcourse_shared EXPORT tightcourse INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/tightcourse TYPE INCLUDE)
install(DIRECTORY data examples models workflow DESTINATION ${CMAKE_INSTALL_DATADIR}/tightcourse)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CONTRIBUTING.md CITATION.cff LICENSE TYPE DOC)
install(FILES packaging/completion.bash RENAME tightcourse
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tightcourse)
install(EXPORT tightcourse NAMESPACE tightcourse:: FILE tightcourse-config.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(tightcourse-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tightcourse-config-version.cmake DESTINATION ${package_folder})

# The paths are relative to the file, so that it holds under any --prefix. What only a static link
# needs is given as flags: Requires.private would make every user install those headers.
set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_include ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN static_link_flags " " pc_private)
configure_file(packaging/tightcourse.pc.in tightcourse.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tightcourse.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The program writes its own man pages, from its tables of commands and options.
if(NOT CMAKE_CROSSCOMPILING)
  set(man_folder ${PROJECT_BINARY_DIR}/man1)
  add_custom_command(OUTPUT ${man_folder}/tightcourse.1 DEPENDS tightcourse_program
                     COMMAND ${CMAKE_COMMAND} -E make_directory ${man_folder}
                     COMMAND tightcourse_program --write-man-pages ${man_folder} VERBATIM)
  add_custom_target(man_pages ALL DEPENDS ${man_folder}/tightcourse.1)
  install(DIRECTORY ${man_folder} TYPE MAN)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tightcourse developers")
set(CPACK_PACKAGE_DESCRIPTION "Finds the small groups of genes that move together over time, says how
sure it is, and leaves the rest out. This package has the program, the C
library with its headers, the manual and example data.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-liberation2 | fonts-liberation | fonts-dejavu-core")
include(CPack)
