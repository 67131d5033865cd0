file(GLOB sources CONFIGURE_DEPENDS support/harness/*.cpp)
add_library(detcert_harness STATIC ${sources})
target_link_libraries(detcert_harness PUBLIC detcert_suite PRIVATE GTest::gtest)

# What checks, baselines and graders measure with, and against.
file(GLOB sources CONFIGURE_DEPENDS
     support/independent/*.cpp support/known/*.cpp support/measures/*.cpp support/runs/*.cpp)
add_library(detcert_instruments STATIC ${sources})
target_link_libraries(detcert_instruments PUBLIC detcert_harness)
# The baseline for speed gets every optimisation that the tuned step gets.
set_source_files_properties(support/independent/plain_step.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> SKIP_PRECOMPILE_HEADERS ON)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(netCDF REQUIRED)
# libzip's own CMake package insists on its command-line tools.
find_library(ZIP_LIBRARY zip REQUIRED)
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS grading/*.cpp)
add_library(detcert_grading STATIC ${sources})
target_include_directories(detcert_grading SYSTEM PRIVATE ${ZIP_INCLUDE_DIR})
target_link_libraries(detcert_grading PUBLIC detcert_instruments
                      PRIVATE Boost::headers Eigen3::Eigen netCDF::netcdf ${ZIP_LIBRARY})

# Checks register themselves, so they must be objects: a linker would drop them from an archive.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS checks/*.cpp)
file(GLOB_RECURSE proof_checks CONFIGURE_DEPENDS checks/proof/*.cpp)
list(REMOVE_ITEM sources ${proof_checks})
add_library(detcert_checks OBJECT ${sources})
target_link_libraries(detcert_checks PUBLIC detcert_instruments)
detcert_build_quickly(detcert_loops_pch detcert_instruments detcert_grading)
detcert_build_quickly(detcert_calls_pch detcert_harness detcert_checks)

# Proofs link no part of the library. Without Arb, a stand-in says what is missing.
add_library(detcert_without_arb STATIC proof/without_arb.cpp)
target_include_directories(detcert_without_arb PUBLIC ${PROJECT_SOURCE_DIR})
include(proof/arb.cmake)
if(TARGET Arb::Arb)
  file(GLOB sources CONFIGURE_DEPENDS proof/*.cpp)
  list(FILTER sources EXCLUDE REGEX without_arb.cpp$)
  add_library(detcert_proof STATIC ${sources})
  target_include_directories(detcert_proof PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(detcert_proof PUBLIC Arb::Arb PRIVATE fmt::fmt)
  add_library(detcert_proof_checks OBJECT ${proof_checks})
  target_link_libraries(detcert_proof_checks PUBLIC detcert_proof detcert_instruments)
  detcert_build_quickly(detcert_loops_pch detcert_proof)
  detcert_build_quickly(detcert_calls_pch detcert_proof_checks)
else()
  add_library(detcert_proof_checks ALIAS detcert_without_arb)
endif()
