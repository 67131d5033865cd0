# The tests, and the programs that the scripts in ci/ run.
include(GoogleTest)
set(top ${PROJECT_SOURCE_DIR})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

function(detcert_program name)
  add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PRIVATE detcert_suite)
  if(ARGN)
    detcert_build_quickly(detcert_calls_pch ${name})
  endif()
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${top}/verification/unit/*.cpp)
detcert_program(detcert_unit_tests ${sources})
target_link_libraries(detcert_unit_tests PRIVATE GTest::gtest_main)
gtest_discover_tests(detcert_unit_tests PROPERTIES LABELS unit DISCOVERY_TIMEOUT 60)

# The command, with checks added that fail in each way that the gate must notice.
detcert_program(detcert_faulty ${top}/cli/tests/faulty/checks.cpp)
target_link_libraries(detcert_faulty PRIVATE detcert_command detcert_checks detcert_proof_checks)

# The command as it is where Arb is not installed.
detcert_program(detcert_no_proofs)
target_link_libraries(detcert_no_proofs PRIVATE detcert_command detcert_checks detcert_without_arb)

# The solver that ci/judge and the tests of `grade` submit. It links nothing of ours.
file(GLOB sources CONFIGURE_DEPENDS judging/solver/*.cpp)
add_executable(judged_solver EXCLUDE_FROM_ALL ${sources})
target_compile_options(judged_solver PRIVATE -march=native)  # it runs only where it is built
set_target_properties(judged_solver PROPERTIES UNITY_BUILD OFF)  # ci/lint would part it from its headers

file(GLOB sources CONFIGURE_DEPENDS ${top}/cli/tests/*.cpp ${top}/reports/tests/*.cpp ${top}/regression/tests/*.cpp)
detcert_program(detcert_tests ${sources})
target_link_libraries(detcert_tests PRIVATE detcert_reports detcert_regression GTest::gtest_main)
target_compile_definitions(detcert_tests PRIVATE DETCERT_BUILD="${PROJECT_BINARY_DIR}" DETCERT_SOURCE="${top}")
add_dependencies(detcert_tests detcert detcert_faulty detcert_no_proofs detcert_unit_tests judged_solver)
gtest_discover_tests(detcert_tests PROPERTIES LABELS command DISCOVERY_TIMEOUT 60)

add_test(NAME verify.quick COMMAND detcert verify --out ${top}/out/certificate)
add_test(NAME figures.draft COMMAND detcert figures --check --out out/figures)
set_tests_properties(verify.quick figures.draft PROPERTIES LABELS gate PROCESSORS 2)
if(TARGET detcert_proof)
  # The quick level takes its references from these.
  add_test(NAME verify.proofs COMMAND detcert verify --level full --only proof.known-spectra,proof.near-sonic,proof.sign
           --out out/proofs)
  set_tests_properties(verify.proofs PROPERTIES LABELS gate PROCESSORS 2 FIXTURES_SETUP proofs)
  add_test(NAME verify.proved-digits COMMAND ${top}/ci/tools/proved_digits.sh
           ${top}/reference/exact out/proofs/certificate.json)
  set_tests_properties(verify.proved-digits PROPERTIES LABELS gate FIXTURES_REQUIRED proofs)
  target_compile_definitions(detcert_tests PRIVATE DETCERT_HAS_ARB)
endif()
# Every tolerance that is over 100 times its error must say why.
add_test(NAME verify.tolerances COMMAND sh -c "grep -q tolerance_used \"$0\" && ! grep -B14 'no reason is given' \"$0\""
         ${top}/out/certificate/certificate.json)
# The page names its key numbers and cells by their ids, so a renamed check would drop out.
add_test(NAME verify.summary COMMAND sh -c "test $(grep -c '<small>Against ' \"$0\") = 7 && test $(grep -c ', stored <' \"$0\") = $(ls \"$1\" | grep -c toml)"
         ${top}/out/certificate/index.html ${top}/reference/cases)
set_tests_properties(verify.summary PROPERTIES LABELS gate FIXTURES_REQUIRED certificate)
set_tests_properties(verify.quick PROPERTIES FIXTURES_SETUP certificate)
set_tests_properties(verify.tolerances PROPERTIES LABELS gate FIXTURES_REQUIRED certificate)

find_package(Python3 3.11 COMPONENTS Interpreter)
if(Python3_FOUND)
  set(scripts ${top}/ci/tools/manual)
  add_test(NAME docs.tutorial COMMAND Python3::Interpreter ${scripts}/tutorial.py ${PROJECT_BINARY_DIR})
  add_test(NAME docs.figures-and-links COMMAND Python3::Interpreter ${scripts}/figures_and_links.py
           ${top}/out/certificate/certificate.json)
  set_tests_properties(docs.figures-and-links PROPERTIES FIXTURES_REQUIRED certificate)
  add_test(NAME tree.includes COMMAND Python3::Interpreter ${top}/ci/tools/includes.py)
endif()

detcert_program(detcert_hashes hashing/main.cpp)

file(GLOB sources CONFIGURE_DEPENDS error_bars/*.cpp)
detcert_program(detcert_error_bars ${sources})
target_link_libraries(detcert_error_bars PRIVATE detcert_instruments detcert_reports)

# The same program from only the sources that it runs, for builds that need nothing else. It takes a
# third of the time. The linker drops the functions that would call the rest.
get_target_property(sources detcert_core SOURCES)
list(FILTER sources EXCLUDE REGEX "/(collocation|normal_modes|neutral|onset_scan|planar|asymptotic)\\.cpp$")
set(io settings/formula_text provenance/sha256 text/text text/encoding runs/front_file)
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
  target_link_libraries(detcert_bench PRIVATE detcert_reports detcert_regression benchmark::benchmark)
endif()
