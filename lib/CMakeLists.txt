# The library's files are compiled one by one, unless CMAKE_UNITY_BUILD says otherwise. A program
# that links an archive then needs only the packages of the parts that it uses.
include(cmake/core_packages.cmake)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
detcert_precompile(detcert_library_pch)

# Headers are included as <detcert/...> in the build tree, as they are once installed.
set(header_links ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${header_links})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${header_links}/detcert SYMBOLIC)

function(detcert_library name)
  add_library(detcert_${name} STATIC ${ARGN})
  add_library(detcert::${name} ALIAS detcert_${name})
  set_target_properties(detcert_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(detcert_${name} SYSTEM PRIVATE ${core_include_dirs})
  target_compile_definitions(detcert_${name} PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(detcert_${name} PRIVATE
    $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> fmt::fmt)
  detcert_build_quickly(detcert_library_pch detcert_${name})
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS numerics/*.cpp model/*.cpp stability/*.cpp flow/*.cpp)
detcert_library(core ${sources})
target_compile_features(detcert_core PUBLIC cxx_std_20)
target_include_directories(detcert_core PUBLIC $<BUILD_INTERFACE:${header_links}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# Every kernel is compiled for each instruction set in flow/parallel/execution.hpp, and for no other.
target_compile_definitions(detcert_core PRIVATE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))")
target_link_libraries(detcert_core PRIVATE hwy::hwy Threads::Threads ${core_libraries})

# The command needs every part. A program that wants only the solver can do without the others.
if(DETCERT_BUILD_SUITE)
  set(required REQUIRED)
endif()
find_library(KINSOL_LIBRARY sundials_kinsol ${required})
find_path(SPECTRA_INCLUDE_DIR Spectra/GenEigsSolver.h ${required})
if(KINSOL_LIBRARY AND SPECTRA_INCLUDE_DIR)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS analysis/*.cpp dynamics/*.cpp)
  detcert_library(solver ${sources})
  target_include_directories(detcert_solver SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR})
  target_link_libraries(detcert_solver PUBLIC detcert_core PRIVATE ${KINSOL_LIBRARY})
  add_subdirectory(io)
else()
  message(NOTICE "Spectra or KINSOL was not found, so there is only detcert::core")
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
