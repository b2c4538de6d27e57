# What users install: the program, the shared library with its header and package files, cases and docs.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
add_library(foilsmith_shared SHARED $<TARGET_OBJECTS:foil_objects>)
target_include_directories(foilsmith_shared INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(foilsmith_shared PRIVATE foil_libraries)
target_link_options(foilsmith_shared PRIVATE LINKER:--version-script=${exports})
set_target_properties(foilsmith_shared PROPERTIES OUTPUT_NAME foilsmith EXPORT_NAME foilsmith
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})

install(TARGETS foilsmith_program)
install(TARGETS foilsmith_shared EXPORT foilsmith)
install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY configs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/foilsmith)
install(DIRECTORY docs TYPE DOC)
install(FILES LICENSE README.md TYPE DOC OPTIONAL)

# find_package(foilsmith) gives the target foilsmith::foilsmith.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/foilsmith)
install(EXPORT foilsmith NAMESPACE foilsmith:: FILE foilsmithConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(foilsmithConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/foilsmithConfigVersion.cmake DESTINATION ${package_folder})

# Paths are relative to the .pc file, so that they hold under any prefix chosen at install time.
file(RELATIVE_PATH FOIL_PKGCONFIG_TO_PREFIX ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH FOIL_PREFIX_TO_INCLUDE ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/foilsmith.pc.in foilsmith.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/foilsmith.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Foilsmith developers")
set(CPACK_PACKAGE_DESCRIPTION "Solves the flow round an airfoil and improves its shape by adjoint gradients.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# UMFPACK accepts any BLAS, but is several times slower on the reference one.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libopenblas0-serial)
include(CPack)
