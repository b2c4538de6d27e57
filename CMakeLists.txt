cmake_minimum_required(VERSION 3.18)
project(foilsmith VERSION 0.1.0 LANGUAGES C DESCRIPTION "Airfoil shape optimiser")

option(FOIL_STRICT "Treat warnings in the product's source as errors" OFF)
option(FOIL_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/compiler.cmake)
include(cmake/libraries.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c optim/*.c param/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(foilsmith STATIC ${library_sources})
target_include_directories(foilsmith PUBLIC include PRIVATE src .)
target_compile_definitions(foilsmith PRIVATE FOIL_VERSION="${PROJECT_VERSION}")
target_compile_options(foilsmith PRIVATE ${FOIL_WARNINGS})
target_link_libraries(foilsmith PRIVATE foil_libraries)

include(CTest)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
