cmake_minimum_required(VERSION 3.25)
project(Viable VERSION 0.1.0 DESCRIPTION "A workbench for context-free grammars" LANGUAGES CXX)

option(VIABLE_GUI "Build the window and everything else that needs Qt" ON)
option(VIABLE_TESTS "Build the tests and benchmarks" ON)
set(VIABLE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(packaging/cmake/Conventions.cmake)

# What linting needs built: targets that generate sources add themselves to this one.
add_custom_target(generated-sources)

add_subdirectory(core)
if(VIABLE_GUI)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(VIABLE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
