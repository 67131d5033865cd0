include(${PROJECT_SOURCE_DIR}/ci/cmake/solver_packages.cmake)

# Headers are included as <detcert/...> in the build tree, as they are once installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/detcert SYMBOLIC)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS analysis/*.cpp dynamics/*.cpp flow/*.cpp model/*.cpp numerics/*.cpp stability/*.cpp)
add_library(detcert_solver STATIC ${sources})
add_library(detcert::solver ALIAS detcert_solver)
set_target_properties(detcert_solver PROPERTIES EXPORT_NAME solver POSITION_INDEPENDENT_CODE ON)
target_compile_features(detcert_solver PUBLIC cxx_std_20)
target_include_directories(detcert_solver PUBLIC
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(detcert_solver SYSTEM PRIVATE ${solver_include_dirs})
# Every kernel is compiled for each instruction set in flow/execution.hpp, and for no other.
target_compile_definitions(detcert_solver PRIVATE HWY_COMPILE_ALL_ATTAINABLE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))")
target_link_libraries(detcert_solver PRIVATE
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
  fmt::fmt hwy::hwy Threads::Threads ${solver_libraries})

add_subdirectory(io)
