cmake_minimum_required(VERSION 3.24)
project(jackc VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "An optimizing Jack compiler and a fast Hack emulator")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# Assertions stay on: a crash is better than a miscompiled program.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

option(JACKC_TESTS "Build the tests" ON)
option(JACKC_WERROR "Treat compiler warnings as errors" OFF)
option(JACKC_SANITIZE "Build with ASan and UBSan" OFF)
option(JACKC_FUZZ "The same, and build the libFuzzer targets (Clang only)" OFF)

include(cmake/Dependencies.cmake)
include(cmake/Parts.cmake)
if(JACKC_SANITIZE OR JACKC_FUZZ)
  include(cmake/Sanitize.cmake)
endif()

foreach(part Support Jack VM SSA Hack Pass Emulator Display Script Debugger Report)
  add_subdirectory(lib/${part})
endforeach()
add_subdirectory(passes)
add_subdirectory(driver)
include(cmake/Install.cmake)

if(JACKC_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
