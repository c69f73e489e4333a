cmake_minimum_required(VERSION 3.18)
project(lamfuzz VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Differential testing and property fuzzing for the lambda calculus")
set(LAMFUZZ_DATE 2026-12-23) # of this version, for the manual page and the package

# Inside a host's build, by add_subdirectory or FetchContent, only the library is wanted.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)

option(LAMFUZZ_WERROR "Treat warnings as errors" OFF)
option(LAMFUZZ_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LAMFUZZ_TESTS "Build the tests, unless lamfuzz is part of another project" ON)

if(top_level)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_C_FLAGS_RELEASE "-O2")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # So that a failed build shows little but its errors.
  set_property(GLOBAL PROPERTY RULE_MESSAGES OFF)
  set_property(GLOBAL PROPERTY TARGET_MESSAGES OFF)
elseif(NOT LAMFUZZ_WERROR)
  add_compile_options(-w) # a host's warnings, and its -Werror, are meant for its own code
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_UNITY_BUILD OFF) # files have static functions of the same name

# cmake/Library.cmake renames symbols, which it cannot do in objects for link-time optimization.
if(NOT top_level OR CMAKE_INTERPROCEDURAL_OPTIMIZATION OR CMAKE_C_FLAGS MATCHES -flto)
  add_compile_options(-fno-lto)
endif()

include_directories(BEFORE ${PROJECT_SOURCE_DIR}) # before those of a host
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
set(LAMFUZZ_LAYERS syntax semantics generators engine props outside rules reports)
list(TRANSFORM LAMFUZZ_LAYERS APPEND /*.c OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${patterns})
add_library(lamfuzz_objects OBJECT ${library_sources})
target_link_libraries(lamfuzz_objects PUBLIC PkgConfig::LAMFUZZ_DEPS m)
set_source_files_properties(engine/result.c PROPERTIES
                            COMPILE_DEFINITIONS LAMFUZZ_VERSION="${PROJECT_VERSION}")
set_source_files_properties(cli/man_page.c PROPERTIES
                            COMPILE_DEFINITIONS LAMFUZZ_DATE="${LAMFUZZ_DATE}")
set_source_files_properties(reports/html/page.c PROPERTIES
                            OBJECT_DEPENDS ${PROJECT_SOURCE_DIR}/reports/html/style.css)

file(GLOB profiles CONFIGURE_DEPENDS profiles/*.profile)
set_source_files_properties(outside/shipped.c PROPERTIES OBJECT_DEPENDS "${profiles}")

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
list(REMOVE_ITEM cli_sources ${PROJECT_SOURCE_DIR}/cli/main.c)
add_library(lamfuzz_commands OBJECT ${cli_sources})
target_link_libraries(lamfuzz_commands PUBLIC lamfuzz_objects)
add_executable(lamfuzz cli/main.c)
target_link_libraries(lamfuzz PRIVATE lamfuzz_commands lamfuzz_objects)

include(cmake/Library.cmake)
if(NOT top_level)
  set_target_properties(lamfuzz PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

foreach(timer kill hunt)
  add_executable(lamfuzz-${timer} bench/${timer}.c)
  target_link_libraries(lamfuzz-${timer} PRIVATE lamfuzz_objects)
endforeach()

include(cmake/Install.cmake OPTIONAL)
include(fuzz/Fuzz.cmake OPTIONAL)

if(LAMFUZZ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
