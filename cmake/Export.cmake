# A script for Library.cmake. It makes of ARCHIVE one OBJECT whose symbols all start with lamfuzz_,
# and writes under HEADERS the public headers, in which each short name stands for its long one.
cmake_minimum_required(VERSION 3.18)

function(run)
  execute_process(COMMAND ${ARGV} OUTPUT_VARIABLE output RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "${ARGV0} failed: ${failed}")
  endif()
  set(output "${output}" PARENT_SCOPE)
endfunction()

# In one object, no function can be replaced by a host's without an error from the linker.
run(${LINKER} -r --whole-archive ${ARCHIVE} -o ${OBJECT}.unprefixed)
run(${NM} --extern-only --defined-only --portability ${OBJECT}.unprefixed)
string(REGEX REPLACE " [^\n]*\n" ";" symbols "${output}")
list(FILTER symbols EXCLUDE REGEX "^(lamfuzz_|_|$)") # an underscore marks a sanitizer's hook
list(TRANSFORM symbols REPLACE ".+" "\\0 lamfuzz_\\0\n" OUTPUT_VARIABLE renamings)
file(WRITE ${OBJECT}.renamings ${renamings})
run(${OBJCOPY} --redefine-syms=${OBJECT}.renamings ${OBJECT}.unprefixed ${OBJECT})

# Unlike a macro, the pragma leaves alone a host's variables and fields of the same name.
function(pragmas_for text result)
  string(REGEX REPLACE "/\\*[^*]*\\*+([^/*][^*]*\\*+)*/" "" code "${text}")
  string(REGEX MATCHALL "[A-Za-z0-9_]+\\(|\nextern [^;]*" declared "${code}")
  string(REGEX MATCHALL "[A-Za-z0-9_]+" names "${declared}")
  list(REMOVE_DUPLICATES names)
  set(pragmas "")
  foreach(name IN LISTS names)
    if(name IN_LIST symbols)
      string(APPEND pragmas "#pragma redefine_extname ${name} lamfuzz_${name}\n")
    endif()
  endforeach()
  set(${result} "${pragmas}" PARENT_SCOPE)
endfunction()

# Exports the header at `path` as `name`, and what it includes. The includes become relative, so
# that they never find a host's header of the same name.
function(export_header path name)
  if(EXISTS ${HEADERS}.new/${name})
    return()
  endif()
  file(READ ${SOURCE}/${path} text)
  string(REGEX MATCHALL "#include \"[^\"]+" includes "${text}")
  list(TRANSFORM includes REPLACE ".*\"" "")

  string(REGEX MATCHALL "/" up ${name})
  string(REPLACE ";" "" up "${up}")
  string(REPLACE "/" "../" up "${up}")
  string(REPLACE "#include \"" "#include \"${up}" text "${text}")
  pragmas_for("${text}" pragmas)
  string(REPLACE "#pragma once\n" "#pragma once\n${pragmas}" text "${text}")
  file(WRITE ${HEADERS}.new/${name} "${text}")
  configure_file(${HEADERS}.new/${name} ${HEADERS}/${name} COPYONLY) # only if it has changed

  foreach(included IN LISTS includes)
    export_header(${included} ${included})
  endforeach()
endfunction()

file(REMOVE_RECURSE ${HEADERS}.new)
export_header(cli/lamfuzz.h lamfuzz.h)
file(GLOB former_names RELATIVE ${SOURCE}/packaging ${SOURCE}/packaging/props/*.h)
foreach(name IN LISTS former_names)
  export_header(packaging/${name} ${name})
endforeach()
file(REMOVE_RECURSE ${HEADERS}.new)
