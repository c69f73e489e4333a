# lamfuzz-triage is part of every build. With LAMFUZZ_ENGINE set, everything is instrumented for
# that engine, and lamfuzz-target is the program that it drives. scripts/fuzz does all this.
set(LAMFUZZ_ENGINE "" CACHE STRING "libfuzzer (with clang) or afl (with afl-clang-fast)")

file(GLOB parser_targets CONFIGURE_DEPENDS fuzz/parsers/*.c)
add_library(fuzz_objects OBJECT fuzz/target.c fuzz/input.c fuzz/edit.c fuzz/mutator.c fuzz/triage.c
            ${parser_targets})
target_sources(fuzz_objects INTERFACE $<TARGET_OBJECTS:lamfuzz_commands>)
target_link_libraries(fuzz_objects PUBLIC lamfuzz_objects)

add_executable(lamfuzz-triage fuzz/triage_main.c)
target_link_libraries(lamfuzz-triage PRIVATE fuzz_objects lamfuzz_objects)

add_library(fuzz_engine OBJECT fuzz/engine.c fuzz/feedback.c)
target_link_libraries(fuzz_engine PUBLIC lamfuzz_objects)

add_library(fuzz_afl_mutator OBJECT fuzz/afl_mutator.c)
target_link_libraries(fuzz_afl_mutator PUBLIC lamfuzz_objects)

if(NOT LAMFUZZ_ENGINE)
  return()
endif()

add_executable(lamfuzz-target)
target_link_libraries(lamfuzz-target PRIVATE fuzz_engine fuzz_objects lamfuzz_objects)
# afl-clang-fast reads this option as a request for its own persistent driver.
target_link_options(lamfuzz-target PRIVATE -fsanitize=fuzzer)
add_custom_target(fuzzers DEPENDS lamfuzz-target lamfuzz-triage)

set(uninstrumented ${PROJECT_SOURCE_DIR}/fuzz/uninstrumented.txt)
if(LAMFUZZ_ENGINE STREQUAL libfuzzer)
  # Edge counters alone: to trace comparisons halves the speed, and choices have no magic values.
  target_compile_options(lamfuzz_objects PRIVATE -gline-tables-only
                         -fsanitize-coverage=inline-8bit-counters,pc-table
                         -fsanitize-coverage-ignorelist=${uninstrumented})
elseif(LAMFUZZ_ENGINE STREQUAL afl)
  set(launcher env AFL_QUIET=1 AFL_DONT_OPTIMIZE=1 AFL_LLVM_DENYLIST=${uninstrumented})
  set_target_properties(lamfuzz_objects lamfuzz_commands fuzz_objects fuzz_engine fuzz_afl_mutator
                        PROPERTIES C_COMPILER_LAUNCHER "${launcher}" POSITION_INDEPENDENT_CODE ON)
  add_library(lamfuzz-mutator MODULE)
  target_link_libraries(lamfuzz-mutator PRIVATE fuzz_afl_mutator fuzz_objects lamfuzz_objects)
  target_link_options(lamfuzz-mutator PRIVATE -Wl,-Bsymbolic) # afl-fuzz exports its own names
  set_target_properties(lamfuzz-mutator PROPERTIES PREFIX "")
  add_dependencies(lamfuzz-target lamfuzz-mutator)
else()
  message(FATAL_ERROR "LAMFUZZ_ENGINE must be libfuzzer or afl")
endif()
