# lamfuzz::lamfuzz, the library as a host sees it, whether it is installed or built with the host.
# The sources keep their short names; Export.cmake prefixes them in what they compile to.
set(public_include ${PROJECT_BINARY_DIR}/include)

add_library(lamfuzz_unprefixed STATIC $<TARGET_OBJECTS:lamfuzz_objects>
                                      $<TARGET_OBJECTS:lamfuzz_commands>)

file(GLOB former_headers ${PROJECT_SOURCE_DIR}/packaging/props/*.h)
add_custom_command(
  OUTPUT lamfuzz.o
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DHEADERS=${public_include}/lamfuzz
          -DARCHIVE=$<TARGET_FILE:lamfuzz_unprefixed> -DOBJECT=lamfuzz.o
          -DLINKER=${CMAKE_LINKER} -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
          -P ${CMAKE_CURRENT_LIST_DIR}/Export.cmake
  DEPENDS lamfuzz_unprefixed ${CMAKE_CURRENT_LIST_DIR}/Export.cmake ${former_headers}
  VERBATIM)

add_library(lamfuzz_library STATIC lamfuzz.o)
add_library(lamfuzz::lamfuzz ALIAS lamfuzz_library)
set_target_properties(lamfuzz_library PROPERTIES OUTPUT_NAME lamfuzz LINKER_LANGUAGE C)
# The inner folder serves `#include "lamfuzz.h"`. As a system folder it is searched after the host's.
target_include_directories(lamfuzz_library SYSTEM INTERFACE ${public_include}
                                                            ${public_include}/lamfuzz)
target_compile_features(lamfuzz_library INTERFACE c_std_11)
target_link_libraries(lamfuzz_library INTERFACE PkgConfig::LAMFUZZ_DEPS m)
