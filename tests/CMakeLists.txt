# Each test_*.c is a cmocka program, and each test_*.py a unittest module that drives the
# command line. A test that exits with 77 is reported as skipped.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_program(PYTHON3 python3 HINTS /usr/bin REQUIRED) # a version manager's shim is slow to start

add_library(test_support OBJECT support.c)
target_link_libraries(test_support PUBLIC lamfuzz_objects PkgConfig::CMOCKA)
target_compile_definitions(test_support PRIVATE LAMFUZZ_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_executable(lamfuzz_probe reports/probe.c)
target_link_libraries(lamfuzz_probe PRIVATE lamfuzz_commands lamfuzz_objects)

# For the linters. install/test_library.py builds it as a user would.
add_library(library_example OBJECT EXCLUDE_FROM_ALL ../examples/library/by_need.c)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/unbuilt/lamfuzz/lamfuzz.h "#include \"cli/lamfuzz.h\"\n")
target_include_directories(library_example PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/unbuilt)

function(lamfuzz_test source)
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  string(REGEX REPLACE "test_([^/]*)\\.(c|py)$" "\\1" name ${name})
  if(source MATCHES "\\.c$")
    string(REPLACE / _ target test_${name})
    add_executable(${target} ${source})
    target_link_libraries(${target} PRIVATE test_support lamfuzz_objects)
    if(name MATCHES "^fuzz/")
      target_link_libraries(${target} PRIVATE fuzz_objects)
    endif()
    add_test(NAME ${name} COMMAND ${target})
    set_tests_properties(${name} PROPERTIES LABELS unit)
  else()
    add_test(NAME ${name} COMMAND ${PYTHON3} -B ${source})
    set_tests_properties(${name} PROPERTIES LABELS cli ENVIRONMENT
      "LAMFUZZ=$<TARGET_FILE:lamfuzz>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}")
  endif()
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endfunction()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS test_*.c test_*.py)
foreach(source ${test_sources})
  lamfuzz_test(${source})
endforeach()

# The longest start first, so that none of them is left to run alone at the end.
set_tests_properties(outside/probe_manners outside/probe_spellings outside/bugs props/tables
                     install/subproject cli/limits docs install/install install/library
                     outside/profiles outside/protocol outside/false_alarms fuzz/corpus
                     PROPERTIES COST 100)

# What .ci/run runs under the sanitizers, besides the unit tests.
set_property(TEST cli/input install/library vectors APPEND PROPERTY LABELS sanitized)

# Interpreters with switchable bugs, for the tests of `lamfuzz test`.
file(GLOB faulty_sources CONFIGURE_DEPENDS outside/faulty/*.c)
add_executable(faulty ${faulty_sources})
target_link_libraries(faulty PRIVATE lamfuzz_objects)

# It traps on overflow, which shows that --int-bits keeps every intermediate result in range.
add_executable(example_cbv ${PROJECT_SOURCE_DIR}/examples/adapters/cbv.c)
target_compile_options(example_cbv PRIVATE -ftrapv)
