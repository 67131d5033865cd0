# What makes a build quick: ccache, precompiled headers, and one unit of compilation for each folder.

option(DETCERT_CCACHE "Compile through ccache, if it is found" ${PROJECT_IS_TOP_LEVEL})
option(DETCERT_UNITY "Above the library, compile the files of each folder as one" ON)

find_program(CCACHE_PROGRAM ccache)
if(DETCERT_CCACHE AND CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without this setting, ccache passes over every file that has a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE_PROGRAM})
endif()

# Until a file takes 1 GB, g++ need not spend time on collecting its garbage. The tools that
# read exported commands refuse the flag.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_EXPORT_COMPILE_COMMANDS)
  add_compile_options(--param=ggc-min-heapsize=1048576)
endif()

# Without optimisation, fmt turns it on by a pragma, after which g++ 12 cannot compile intrinsics.
# With a precompiled header or a unity build, fmt comes before them.
add_compile_options("-DFMT_GCC_PRAGMA(text)=")

# Precompiles the standard headers, with any further flags for a release build.
function(detcert_precompile name)
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/precompiled.cpp)
  target_link_libraries(${name} PRIVATE fmt::fmt)
  target_compile_options(${name} PUBLIC "$<$<CONFIG:Release>:${ARGN}>")
  target_precompile_headers(${name} PRIVATE <algorithm> <array> <chrono> <cmath> <complex> <filesystem>
    <functional> <map> <memory> <numeric> <optional> <set> <span> <string> <variant> <vector>
    <fmt/format.h> <fmt/ranges.h>)
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    # ccache restores a header with a new date, which clang would otherwise refuse.
    target_compile_options(${name} PRIVATE "SHELL:-Xclang -fno-pch-timestamp")
  endif()
endfunction()

# Gives targets such a header and its flags; at another level of optimisation g++ 12 would crash.
# Also groups their files by folder for a unity build. So two files of one folder must not give one
# name to different things, even in an unnamed namespace.
function(detcert_build_quickly header)
  get_target_property(flags ${header} INTERFACE_COMPILE_OPTIONS)
  foreach(target IN LISTS ARGN)
    target_precompile_headers(${target} REUSE_FROM ${header})
    target_compile_options(${target} PRIVATE ${flags})
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
      cmake_path(ABSOLUTE_PATH source)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${source} is_generated)
      if(is_generated)
        continue()
      endif()
      # A Highway kernel includes itself once for each instruction set, so it stands alone.
      file(STRINGS ${source} is_kernel REGEX HWY_TARGET_INCLUDE)
      if(NOT is_kernel)
        file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
      endif()
    endforeach()
  endforeach()
endfunction()
