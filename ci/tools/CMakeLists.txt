# The programs that the scripts in ci/ run.
set(top ${PROJECT_SOURCE_DIR})

# The solver that ci/judge and the tests of `grade` submit. It links nothing of ours.
file(GLOB sources CONFIGURE_DEPENDS judging/solver/*.cpp)
add_executable(judged_solver EXCLUDE_FROM_ALL ${sources})
target_compile_options(judged_solver PRIVATE -march=native)  # it runs only where it is built
set_target_properties(judged_solver PROPERTIES UNITY_BUILD OFF)  # ci/lint would part it from its headers

detcert_program(detcert_hashes hashing/main.cpp)

file(GLOB sources CONFIGURE_DEPENDS error_bars/*.cpp)
detcert_program(detcert_error_bars ${sources})
target_link_libraries(detcert_error_bars PRIVATE detcert_instruments detcert_reports)

# The same program from only the sources that it runs, for builds that need nothing else. It takes a
# third of the time. The linker drops the functions that would call the rest.
get_target_property(sources detcert_core SOURCES)
list(FILTER sources EXCLUDE REGEX "/(collocation|normal_modes|neutral|onset_scan|planar|asymptotic)\\.cpp$")
set(io settings/formula_text provenance/sha256 text/text runs/front_file)
list(TRANSFORM io REPLACE ".+" ${top}/lib/io/\\0.cpp)
add_executable(detcert_lean_hashes EXCLUDE_FROM_ALL hashing/main.cpp ${sources} ${io})
foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS LINK_LIBRARIES)
  get_target_property(value detcert_core ${property})
  set_property(TARGET detcert_lean_hashes PROPERTY ${property} ${value})
endforeach()
include(${top}/lib/cmake/core_packages.cmake)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
target_include_directories(detcert_lean_hashes SYSTEM PRIVATE ${core_include_dirs})
target_compile_options(detcert_lean_hashes PRIVATE -ffunction-sections)
target_link_libraries(detcert_lean_hashes PRIVATE OpenSSL::Crypto ${MUPARSER_LIBRARY} -Wl,--gc-sections)
detcert_precompile(detcert_lean_pch)
detcert_build_quickly(detcert_lean_pch detcert_lean_hashes)
# The linters would otherwise see each of these files twice.
set_target_properties(detcert_lean_hashes PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(detcert_precise EXCLUDE_FROM_ALL ${top}/verification/support/precise/main.cpp)
target_include_directories(detcert_precise PRIVATE ${top})
target_compile_options(detcert_precise PRIVATE -O2)
target_link_libraries(detcert_precise PRIVATE Boost::headers Threads::Threads)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
  detcert_program(detcert_bench ${sources})
  target_link_libraries(detcert_bench PRIVATE detcert_programs detcert_regression benchmark::benchmark)
endif()
