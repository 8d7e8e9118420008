# Builds and installs the C and C++ package, the command and the PARI/GP binding. See docs/install.md.
cmake_minimum_required(VERSION 3.20)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml include/nfgalois.h)
file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(nfgalois VERSION ${version} LANGUAGES C
        DESCRIPTION "Automorphisms, subfields and Galois groups of number fields")

# The number in the soname. It changes only if a line of cmake/abi.txt has to go.
set(NFGALOIS_ABI_VERSION 1)

set(NFGALOIS_CARGO_PROFILE release CACHE STRING "The Cargo profile: release or dev")
set(NFGALOIS_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
set(NFGALOIS_GP AUTO CACHE STRING "Build the PARI/GP binding: ON, OFF, or AUTO if PARI's headers are found")
if(PROJECT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type of the C code" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Libraries.cmake)
include(cmake/Install.cmake)
if(NFGALOIS_GP)
  add_subdirectory(bindings/gp)
endif()
