# MPI is optional. Only this module links to it, and the program opens the module only under a launcher.
include(GNUInstallDirs)

option(FOIL_MPI "Share solves among MPI ranks, if MPI is found" ON)
if(FOIL_MPI)
    find_package(MPI COMPONENTS C QUIET)
endif()
if(NOT FOIL_MPI OR NOT MPI_C_FOUND)
    message(STATUS "Building without MPI")
    return()
endif()

add_library(foilsmith_mpi MODULE src/cli/mpi/module.c)
set_target_properties(foilsmith_mpi PROPERTIES OUTPUT_NAME foilsmith-mpi PREFIX "" INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(foilsmith_mpi PRIVATE include)
target_compile_options(foilsmith_mpi PRIVATE ${FOIL_WARNINGS})
target_link_libraries(foilsmith_mpi PRIVATE MPI::MPI_C)
install(TARGETS foilsmith_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/foilsmith COMPONENT mpi)

file(RELATIVE_PATH module_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/foilsmith)
target_compile_definitions(foilsmith_program PRIVATE FOIL_MPI_MODULE="$<TARGET_FILE_NAME:foilsmith_mpi>"
                                                     FOIL_MODULE_FOLDER="${module_folder}")
target_link_libraries(foilsmith_program PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(foilsmith_program foilsmith_mpi)
