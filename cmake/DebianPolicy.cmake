# A script for CPack. It gives the staged files what Debian's policy asks of a package.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()
file(GLOB_RECURSE licence ${CPACK_TEMPORARY_DIRECTORY}/LICENSE)
file(GLOB_RECURSE manual_page ${CPACK_TEMPORARY_DIRECTORY}/lamfuzz.1)
list(FILTER licence INCLUDE REGEX "/doc/lamfuzz/LICENSE$")
get_filename_component(documents ${licence} DIRECTORY)

file(RENAME ${licence} ${documents}/copyright)
file(CREATE_LINK copyright ${licence} SYMBOLIC)
execute_process(COMMAND date --utc --rfc-email --date ${CPACK_LAMFUZZ_DATE}
                OUTPUT_VARIABLE date)
file(WRITE ${documents}/changelog "lamfuzz (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Version ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}")
execute_process(COMMAND gzip --best --no-name ${documents}/changelog ${manual_page}
                COMMAND_ERROR_IS_FATAL ANY)
