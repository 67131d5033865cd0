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
# The page names its key numbers and cells by their ids, so a renamed check would drop out.
add_test(NAME verify.summary COMMAND sh -c "test $(grep -c '<small>Against ' \"$0\") = 7 && test $(grep -c ', fitted <' \"$0\") = 8"
         ${PROJECT_SOURCE_DIR}/out/certificate/index.html)
set_tests_properties(verify.summary PROPERTIES LABELS gate FIXTURES_REQUIRED certificate)
set_tests_properties(verify.quick PROPERTIES FIXTURES_SETUP certificate)
set_tests_properties(verify.tolerances PROPERTIES LABELS gate FIXTURES_REQUIRED certificate)

find_package(Python3 3.11 COMPONENTS Interpreter)
if(Python3_FOUND)
  set(scripts ${PROJECT_SOURCE_DIR}/ci/lib)
  add_test(NAME docs.tutorial COMMAND Python3::Interpreter ${scripts}/tutorial.py ${PROJECT_BINARY_DIR})
  add_test(NAME docs.figures-and-links COMMAND Python3::Interpreter ${scripts}/check_manual.py
           ${PROJECT_SOURCE_DIR}/out/certificate/certificate.json)
  set_tests_properties(docs.figures-and-links PROPERTIES FIXTURES_REQUIRED certificate)
endif()

detcert_program(detcert_hashes ci/hashing/main.cpp)

# The same program from only the sources that it runs, for builds that need nothing else. It takes a
# third of the time. The linker drops the functions that would call the rest.
get_target_property(sources detcert_solver SOURCES)
list(FILTER sources EXCLUDE REGEX
     "/lib/(analysis|dynamics)/|/(arnoldi|newton_krylov|collocation|normal_modes|growth|neutral|onset_scan|planar|asymptotic)\\.cpp$")
add_executable(detcert_lean_hashes EXCLUDE_FROM_ALL ci/hashing/main.cpp ${sources}
               lib/io/formula_text.cpp lib/io/sha256.cpp lib/io/text.cpp lib/io/encoding.cpp lib/io/front_file.cpp)
foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS LINK_LIBRARIES)
  get_target_property(value detcert_solver ${property})
  set_property(TARGET detcert_lean_hashes PROPERTY ${property} ${value})
endforeach()
include(${PROJECT_SOURCE_DIR}/ci/cmake/solver_packages.cmake)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
target_include_directories(detcert_lean_hashes SYSTEM PRIVATE ${solver_include_dirs})
target_compile_options(detcert_lean_hashes PRIVATE -ffunction-sections)
target_link_libraries(detcert_lean_hashes PRIVATE OpenSSL::Crypto ${MUPARSER_LIBRARY} -Wl,--gc-sections)
# The linters would otherwise see each of these files twice.
set_target_properties(detcert_lean_hashes PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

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
