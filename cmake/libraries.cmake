find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(FOIL_PACKAGES REQUIRED IMPORTED_TARGET nlopt gsl yaml-0.1 jansson)
find_path(UMFPACK_INCLUDE_DIR umfpack.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(UMFPACK_LIBRARY umfpack REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)

add_library(foil_libraries INTERFACE)
target_include_directories(foil_libraries SYSTEM INTERFACE ${UMFPACK_INCLUDE_DIR})
target_link_libraries(foil_libraries INTERFACE PkgConfig::FOIL_PACKAGES ${UMFPACK_LIBRARY} ${CHOLMOD_LIBRARY}
                      OpenMP::OpenMP_C Threads::Threads m)
