# The first release's C and C++ programs, built against an installed nfgalois.
cmake_minimum_required(VERSION 3.20)
project(first_release LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)

# That release's own project, with the installed headers.
add_subdirectory(frozen/bindings/package package)

find_package(nfgalois 0.1 REQUIRED)
add_executable(example frozen/examples/automorphisms.c)
target_link_libraries(example nfgalois::nfgalois)

# These see only the old headers, as a program that was compiled at the time did.
add_library(old_example OBJECT frozen/examples/automorphisms.c)
add_library(old_wrapper OBJECT frozen/bindings/package/wrapper.cpp)
foreach(program example wrapper)
  target_include_directories(old_${program} PRIVATE frozen/include)
  add_executable(${program}_with_old_header $<TARGET_OBJECTS:old_${program}>)
  target_link_libraries(${program}_with_old_header nfgalois::nfgalois -pthread)
endforeach()
