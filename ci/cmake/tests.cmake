enable_testing()
include(GoogleTest)

function(detcert_program name)
  add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PRIVATE detcert_suite)
endfunction()

file(GLOB sources CONFIGURE_DEPENDS verification/unit/*.cpp)
detcert_program(detcert_unit_tests ${sources})
target_link_libraries(detcert_unit_tests PRIVATE GTest::gtest_main)
gtest_discover_tests(detcert_unit_tests PROPERTIES LABELS unit DISCOVERY_TIMEOUT 60)

# The command, with checks added that fail in each way that the gate must notice.
detcert_program(detcert_faulty cli/tests/faulty/checks.cpp)
target_link_libraries(detcert_faulty PRIVATE detcert_command detcert_checks detcert_proof_checks)

# The command as it is where Arb is not installed.
detcert_program(detcert_no_proofs)
target_link_libraries(detcert_no_proofs PRIVATE detcert_command detcert_checks detcert_without_arb)

file(GLOB sources CONFIGURE_DEPENDS cli/tests/*.cpp reports/tests/*.cpp regression/tests/*.cpp)
detcert_program(detcert_tests ${sources})
target_link_libraries(detcert_tests PRIVATE detcert_reports detcert_regression GTest::gtest_main)
set_source_files_properties(cli/tests/sandbox.cpp PROPERTIES COMPILE_DEFINITIONS
  "DETCERT_BUILD=\"${PROJECT_BINARY_DIR}\";DETCERT_SOURCE=\"${PROJECT_SOURCE_DIR}\"")
add_dependencies(detcert_tests detcert detcert_faulty detcert_no_proofs detcert_unit_tests)
gtest_discover_tests(detcert_tests PROPERTIES LABELS command DISCOVERY_TIMEOUT 60)

add_test(NAME verify.quick COMMAND detcert verify --out ${PROJECT_SOURCE_DIR}/out/certificate)
add_test(NAME figures.draft COMMAND detcert figures --check --out out/figures)
set_tests_properties(verify.quick figures.draft PROPERTIES LABELS gate PROCESSORS 2)
if(TARGET detcert_proof)
  # The quick level takes its references from these.
  add_test(NAME verify.proofs COMMAND detcert verify --level full --only proof.known-spectra,proof.near-sonic,proof.sign
           --out out/proofs)
  set_tests_properties(verify.proofs PROPERTIES LABELS gate PROCESSORS 2 FIXTURES_SETUP proofs)
  add_test(NAME verify.proved-digits COMMAND ${PROJECT_SOURCE_DIR}/ci/lib/proved_digits.sh
           ${PROJECT_SOURCE_DIR}/reference/exact out/proofs/certificate.json)
  set_tests_properties(verify.proved-digits PROPERTIES LABELS gate FIXTURES_REQUIRED proofs)
  set_source_files_properties(cli/tests/prove.cpp PROPERTIES COMPILE_DEFINITIONS DETCERT_HAS_ARB)
endif()
# Every tolerance that is over 100 times its error must say why.
add_test(NAME verify.tolerances COMMAND sh -c "grep -q tolerance_used \"$0\" && ! grep -B14 'no reason is given' \"$0\""
         ${PROJECT_SOURCE_DIR}/out/certificate/certificate.json)
set_tests_properties(verify.quick PROPERTIES FIXTURES_SETUP certificate)
set_tests_properties(verify.tolerances PROPERTIES LABELS gate FIXTURES_REQUIRED certificate)

detcert_program(detcert_hashes ci/hashing/main.cpp)

add_executable(detcert_precise EXCLUDE_FROM_ALL verification/precise/main.cpp)
target_include_directories(detcert_precise PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(detcert_precise PRIVATE -O2)
target_link_libraries(detcert_precise PRIVATE Boost::headers Threads::Threads)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS ci/benchmarks/*.cpp)
  detcert_program(detcert_bench ${sources})
  target_link_libraries(detcert_bench PRIVATE detcert_reports detcert_regression benchmark::benchmark)
endif()
