# A user's project, which finds an installed nfgalois.
cmake_minimum_required(VERSION 3.20)
project(user LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(nfgalois 0.1 REQUIRED)

add_library(wrapper OBJECT wrapper.cpp)
target_compile_options(wrapper PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror)
set_target_properties(wrapper PROPERTIES NO_SYSTEM_FROM_IMPORTED ON)
target_include_directories(wrapper PRIVATE $<TARGET_PROPERTY:nfgalois::nfgalois,INTERFACE_INCLUDE_DIRECTORIES>)

foreach(library nfgalois nfgalois_static)
  add_executable(wrapper_${library} $<TARGET_OBJECTS:wrapper>)
  target_link_libraries(wrapper_${library} nfgalois::${library} -pthread)
  add_executable(own_gmp_${library} own_gmp.c)
  target_link_libraries(own_gmp_${library} nfgalois::${library} gmp)
endforeach()
