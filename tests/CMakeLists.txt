pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC FOIL_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               FOIL_PROGRAM="${PROJECT_BINARY_DIR}/foilsmith"
                                               FOIL_EXAMPLE="${PROJECT_BINARY_DIR}/own_optimiser")
set(launcher "")
if(TARGET foilsmith_mpi AND MPIEXEC_EXECUTABLE)
    set(launcher ${MPIEXEC_EXECUTABLE})
endif()
set_source_files_properties(support/launch.c PROPERTIES COMPILE_DEFINITIONS FOIL_MPIEXEC="${launcher}")
target_compile_options(test_support PUBLIC -O1)
target_link_libraries(test_support PUBLIC foilsmith foil_libraries PkgConfig::CMOCKA)

# tests/FOLDER/test_NAME.c becomes the test FOLDER_NAME. Those named test_long_* solve full-size
# cases; the rest carry the label "quick" and also run under the sanitizers.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(source ${test_sources})
    string(REGEX REPLACE "^(.*)/test_(.*)\\.c$" "\\1_\\2" name ${source})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)
    if(NOT source MATCHES "/test_long_")
        set_tests_properties(${name} PROPERTIES LABELS quick)
    endif()
endforeach()

# tests/fuzz/fuzz_NAME.c becomes the libFuzzer program fuzz_NAME. Other builds only compile it.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/fuzz_*.c)
foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    if(FOIL_FUZZ)
        add_executable(${name} ${source} fuzz/target.c)
        target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(${name} OBJECT ${source} fuzz/target.c)
    endif()
    target_include_directories(${name} PRIVATE . ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PRIVATE foilsmith foil_libraries)
endforeach()

# The long comparisons and the benchmarks. The groups that are short and need no outside data are tests too.
file(GLOB validation_sources CONFIGURE_DEPENDS validation/*.c)
add_executable(validate ${validation_sources})
target_link_libraries(validate PRIVATE test_support)
foreach(group euler lift main)
    add_test(NAME validation_${group} COMMAND validate ${group})
    set_tests_properties(validation_${group} PROPERTIES ENVIRONMENT "OMP_NUM_THREADS=1;FOILSMITH_DATA=")
endforeach()

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.c)
add_executable(bench EXCLUDE_FROM_ALL ${bench_sources})
target_link_libraries(bench PRIVATE test_support)
