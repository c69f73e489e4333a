"""lamfuzz as a part of a host's CMake build. It is compiled once, without optimization."""

import unittest

from installing import HOST, InstallTest, setting
from support import ROOT

PROJECT = """
cmake_minimum_required(VERSION 3.18)
project(host C)
enable_testing()
include_directories(own)
add_compile_options(-Wconversion -Wpedantic -Werror)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)

if(FETCH)
  include(FetchContent)
  FetchContent_Declare(lamfuzz GIT_REPOSITORY file://${PROJECT_SOURCE_DIR}/lamfuzz.git GIT_TAG main)
  FetchContent_MakeAvailable(lamfuzz)
else()
  add_subdirectory(${PROJECT_BINARY_DIR}/_deps/lamfuzz-src _deps/lamfuzz-build)
endif()

add_executable(host host.c own.c)
target_compile_definitions(host PRIVATE HEADER=${HEADER})
target_link_libraries(host PRIVATE lamfuzz::lamfuzz)
"""


class Subproject(InstallTest):
    def test_a_host_builds_from_a_git_url_or_a_folder_and_gets_only_the_library(self):
        self.write({**HOST, "CMakeLists.txt": PROJECT})
        self.shell("""
            git init --quiet --bare --initial-branch main lamfuzz.git
            export GIT_DIR=$PWD/lamfuzz.git GIT_WORK_TREE=$1 GIT_CONFIG_GLOBAL=/dev/null
            git add --all
            git -c user.name=test -c user.email=test@example.invalid commit -qm 'The source'""", ROOT)
        built = self.dir / "built"
        for fetch, header in ("ON", "<lamfuzz/lamfuzz.h>"), ("OFF", '"lamfuzz.h"'):
            self.shell('cmake -S . -B built -G "Unix Makefiles" -DFETCH=$1 -DHEADER="$2" '
                       '-DCMAKE_RULE_MESSAGES=OFF; '
                       'cmake --build built --parallel "$(nproc)"', fetch, header)
            self.assert_host_works("built/host")
            self.assertEqual(setting("CMAKE_BUILD_TYPE", built), "")
            self.assertRegex((built / "CMakeFiles/host.dir/flags.make").read_text(),
                             r"C_DEFINES = -DHEADER=\S+\n")
            self.assertIn("Total Tests: 0", self.shell("cd built; ctest -N"))
            self.assertEqual(self.shell("find built/_deps/lamfuzz-build -type f -executable"), "")
            self.assertEqual(self.shell("cmake --install built --prefix p | grep -c Installing || :"),
                             "0\n")
        self.assert_all_names_are_prefixed(built / "_deps/lamfuzz-build/liblamfuzz.a")
        tables = self.attempt("built/host tables --cases 300")
        self.assertIn(tables.returncode, (0, 3))  # so few cases may leave a cell inconclusive
        self.assertIn("Table 6", tables.stdout)


if __name__ == "__main__":
    unittest.main()
