# Every test. The folders mirror those of lib/, and then those of the top level.
include(GoogleTest)
set(top ${PROJECT_SOURCE_DIR})

# The library alone, so that the sanitizers need build no more.
file(GLOB sources CONFIGURE_DEPENDS
     numerics/*.cpp model/*.cpp stability/*.cpp flow/*.cpp analysis/*.cpp dynamics/*.cpp io/*.cpp)
detcert_program(detcert_unit_tests ${sources})
target_link_libraries(detcert_unit_tests PRIVATE GTest::gtest_main)
gtest_discover_tests(detcert_unit_tests PROPERTIES LABELS unit DISCOVERY_TIMEOUT 60)

# The command, with checks added that fail in each way that the gate must notice.
detcert_program(detcert_faulty cli/faulty/checks.cpp)
target_link_libraries(detcert_faulty PRIVATE detcert_command detcert_checks detcert_proof_checks)

# The command as it is where Arb is not installed.
detcert_program(detcert_no_proofs)
target_link_libraries(detcert_no_proofs PRIVATE detcert_command detcert_checks detcert_without_arb)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp reports/*.cpp regression/*.cpp)
detcert_program(detcert_tests ${sources})
target_link_libraries(detcert_tests PRIVATE detcert_programs detcert_regression GTest::gtest_main)
target_compile_definitions(detcert_tests PRIVATE DETCERT_BUILD="${PROJECT_BINARY_DIR}" DETCERT_SOURCE="${top}")
add_dependencies(detcert_tests detcert detcert_faulty detcert_no_proofs detcert_unit_tests judged_solver)
gtest_discover_tests(detcert_tests PROPERTIES LABELS command DISCOVERY_TIMEOUT 60)

set(certificate ${top}/out/certificate)
set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/project)
add_test(NAME verify.quick COMMAND detcert verify --out ${certificate})
add_test(NAME figures.draft COMMAND detcert figures --check --out out/figures)
# They start first, so that none is left running alone at the end.
set_tests_properties(verify.quick PROPERTIES LABELS gate COST 1000 FIXTURES_SETUP certificate)
set_tests_properties(figures.draft PROPERTIES LABELS gate COST 100)
# Every tolerance that is over 100 times its error must say why.
add_test(NAME verify.tolerances COMMAND sh -c "grep -q tolerance_used \"$0\" && ! grep -B14 'no reason is given' \"$0\""
         ${certificate}/certificate.json)
# The page names its key numbers and cells by their ids, so a renamed check would drop out.
add_test(NAME verify.summary COMMAND sh -c "test $(grep -c '<small>Against ' \"$0\") = 7 && test $(grep -c ', stored <' \"$0\") = $(ls \"$1\" | grep -c toml)"
         ${certificate}/index.html ${top}/reference/cases)
set_tests_properties(verify.tolerances verify.summary PROPERTIES LABELS gate FIXTURES_REQUIRED certificate)

if(TARGET detcert_proof)
  # The quick level takes its references from these.
  add_test(NAME verify.proofs COMMAND detcert verify --level full --only proof.known-spectra,proof.near-sonic,proof.sign
           --out out/proofs)
  set_tests_properties(verify.proofs PROPERTIES LABELS gate COST 100 FIXTURES_SETUP proofs)
  add_test(NAME verify.proved-digits COMMAND ${scripts}/proved_digits.sh ${top}/reference/exact out/proofs/certificate.json)
  set_tests_properties(verify.proved-digits PROPERTIES LABELS gate FIXTURES_REQUIRED proofs)
  target_compile_definitions(detcert_tests PRIVATE DETCERT_HAS_ARB)
endif()

find_package(Python3 3.11 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME docs.tutorial COMMAND Python3::Interpreter ${scripts}/tutorial.py ${PROJECT_BINARY_DIR})
  set_tests_properties(docs.tutorial PROPERTIES COST 100)
  add_test(NAME docs.figures-and-links COMMAND Python3::Interpreter ${scripts}/figures_and_links.py
           ${certificate}/certificate.json)
  set_tests_properties(docs.figures-and-links PROPERTIES FIXTURES_REQUIRED certificate)
  add_test(NAME tree.includes COMMAND Python3::Interpreter ${scripts}/includes.py)
endif()
