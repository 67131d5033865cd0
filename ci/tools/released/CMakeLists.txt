# ci/install-test adds this folder to the example project. PART is the last that can be built.
if(PART STREQUAL "solver")
  add_executable(released_solver solver.cpp)
  target_link_libraries(released_solver PRIVATE detcert::solver)
  add_custom_command(TARGET released_solver POST_BUILD COMMAND released_solver)
elseif(PART STREQUAL "detcert")
  add_executable(released main.cpp)
  target_link_libraries(released PRIVATE detcert::detcert)
endif()
