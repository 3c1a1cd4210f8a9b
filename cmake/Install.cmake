# What `cmake --install` puts in place, and the packages that cpack makes of it.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS jackc EXPORT jackcTargets)
install(DIRECTORY include/jackc TYPE INCLUDE)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs examples TYPE DOC PATTERN "build*" EXCLUDE PATTERN tools EXCLUDE)
if(JACKC_MANUAL)
  install(FILES ${JACKC_MANUAL}/jackc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${JACKC_MANUAL}/jackc.bash RENAME jackc
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

# Called by one of these names, the binary behaves as the course's tool.
set(links ${PROJECT_BINARY_DIR}/links)
file(MAKE_DIRECTORY ${links})
foreach(tool JackCompiler JackAnalyzer VMTranslator Assembler CPUEmulator VMEmulator TextComparer)
  file(CREATE_LINK jackc ${links}/${tool} SYMBOLIC)
  file(CREATE_LINK jackc ${links}/${tool}.sh SYMBOLIC)
endforeach()
install(DIRECTORY ${links}/ TYPE BIN)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/jackc)
configure_package_config_file(cmake/jackcConfig.cmake.in package/jackcConfig.cmake
                              INSTALL_DESTINATION ${package} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(package/jackcConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package})
install(EXPORT jackcTargets NAMESPACE jackc:: DESTINATION ${package})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The jackc project")
set(CPACK_SYSTEM_NAME ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "jackc compiles, runs, tests and debugs programs for the Hack computer of\nthe nand2tetris course.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded on first use: for the window, and for the debugger's line editing.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsdl2-2.0-0, libedit2")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, llvm-${LLVM_VERSION_MAJOR}-dev")
include(CPack)
