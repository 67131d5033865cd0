cmake_minimum_required(VERSION 3.21)
project(detcert VERSION 0.3.0 LANGUAGES C CXX
        DESCRIPTION "Verification suite for the 2D detonation analog of Faria, Kasimov and Rosales")

option(DETCERT_BUILD_SUITE "Build the detcert command and its checks" ${PROJECT_IS_TOP_LEVEL})
option(DETCERT_BUILD_TESTS "Build the unit tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(DETCERT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
include(GNUInstallDirs)
include(lib/cmake/quick_build.cmake)

# A fused multiply-add rounds once where a multiply and an add round twice, so contraction
# would make the bits depend on the compiler and the CPU.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow)
# No path of the checkout goes into a binary.
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/= -fmacro-prefix-map=${PROJECT_BINARY_DIR}/=)
if(DETCERT_WERROR)
  add_compile_options(-Werror)
endif()

add_subdirectory(lib)

if(DETCERT_BUILD_SUITE)
  find_package(Boost 1.74 REQUIRED CONFIG)
  find_package(fmt 9 REQUIRED)
  find_package(GTest 1.12 REQUIRED)
  find_package(Threads REQUIRED)
  # What all code above the library shares.
  add_library(detcert_suite INTERFACE)
  target_include_directories(detcert_suite INTERFACE ${PROJECT_SOURCE_DIR})
  target_link_libraries(detcert_suite INTERFACE detcert::detcert fmt::fmt)
  set(CMAKE_UNITY_BUILD ${DETCERT_UNITY})
  # Code that measures and grades has loops of its own. The rest only calls, and -Og compiles fastest.
  detcert_precompile(detcert_loops_pch -O1)
  detcert_precompile(detcert_calls_pch -Og)
  add_subdirectory(verification)
  add_subdirectory(regression)
  add_subdirectory(reports)
  add_subdirectory(cli)
  if(DETCERT_BUILD_TESTS)
    enable_testing()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    # A program that only the tests or a script in ci/ builds.
    function(detcert_program name)
      add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
      target_link_libraries(${name} PRIVATE detcert_suite)
      if(ARGN)
        detcert_build_quickly(detcert_calls_pch ${name})
      endif()
    endfunction()
    add_subdirectory(ci/tools)
    add_subdirectory(verification/unit)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL AND DETCERT_BUILD_SUITE)
  include(cli/package.cmake)
endif()
