cmake_minimum_required(VERSION 3.18)
project(by_need C)

find_package(lamfuzz 1.0 REQUIRED)
add_executable(by-need by_need.c)
target_link_libraries(by-need PRIVATE lamfuzz::lamfuzz)
