cmake_minimum_required(VERSION 3.18)
project(lamfuzz VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Differential testing and property fuzzing for the lambda calculus")

option(LAMFUZZ_WERROR "Treat warnings as errors" OFF)
option(LAMFUZZ_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LAMFUZZ_TESTS "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RULE_MESSAGES OFF) # so that a failed build shows little but its errors
set(CMAKE_TARGET_MESSAGES OFF)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wformat=2
                    $<$<BOOL:${LAMFUZZ_WERROR}>:-Werror>)
if(LAMFUZZ_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -O1 -g)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(LAMFUZZ_DEPS REQUIRED IMPORTED_TARGET bdw-gc>=8.2 gmp jansson)

# The library is every source under these folders, so that a new file needs no line here.
set(LAMFUZZ_LAYERS syntax semantics generators engine props outside reports)
list(TRANSFORM LAMFUZZ_LAYERS APPEND /*.c OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${patterns})
add_library(lamfuzz_objects OBJECT ${library_sources})
target_include_directories(lamfuzz_objects PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lamfuzz_objects PUBLIC PkgConfig::LAMFUZZ_DEPS m)
set_source_files_properties(engine/result.c PROPERTIES
                            COMPILE_DEFINITIONS LAMFUZZ_VERSION="${PROJECT_VERSION}")
set_source_files_properties(reports/html/page.c PROPERTIES
                            OBJECT_DEPENDS ${PROJECT_SOURCE_DIR}/reports/html/style.css)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
list(REMOVE_ITEM cli_sources ${PROJECT_SOURCE_DIR}/cli/main.c)
add_library(lamfuzz_commands OBJECT ${cli_sources})
target_link_libraries(lamfuzz_commands PUBLIC lamfuzz_objects)
add_executable(lamfuzz cli/main.c)
target_link_libraries(lamfuzz PRIVATE lamfuzz_commands lamfuzz_objects)

add_executable(lamfuzz-kill bench/kill.c)
target_link_libraries(lamfuzz-kill PRIVATE lamfuzz_objects)

include(cmake/Install.cmake OPTIONAL)
include(fuzz/Fuzz.cmake OPTIONAL)

if(LAMFUZZ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
