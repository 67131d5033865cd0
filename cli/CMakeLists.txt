find_package(CLI11 2.1 REQUIRED)
option(DETCERT_MPI "Let sweeps run under MPI, if it is found" ON)
if(DETCERT_MPI)
  find_package(MPI COMPONENTS C)
endif()

# The other programs that the command runs: gnuplot, and a user's solver.
# GLib has no CMake package, and pkg-config's flags would not fit the precompiled header.
foreach(part gio gobject glib)
  find_library(${part}_LIBRARY ${part}-2.0 REQUIRED)
endforeach()
find_path(glib_INCLUDE_DIR glib.h PATH_SUFFIXES glib-2.0 REQUIRED)
cmake_path(REPLACE_FILENAME glib_LIBRARY glib-2.0/include OUTPUT_VARIABLE glib_config_dir)
file(GLOB sources CONFIGURE_DEPENDS programs/*.cpp)
add_library(detcert_programs STATIC ${sources})
target_include_directories(detcert_programs SYSTEM PRIVATE ${glib_INCLUDE_DIR} ${glib_config_dir})
target_link_libraries(detcert_programs PUBLIC detcert_reports PRIVATE ${gio_LIBRARY} ${gobject_LIBRARY} ${glib_LIBRARY})

# An object library, so that the tests can link the command again with faulty checks added.
file(GLOB sources CONFIGURE_DEPENDS *.cpp figures/*.cpp grade/*.cpp prove/*.cpp shell/*.cpp sweep/*.cpp)
add_library(detcert_command OBJECT ${sources})
target_link_libraries(detcert_command PUBLIC detcert_grading detcert_regression detcert_programs
                      PRIVATE CLI11::CLI11)
file(RELATIVE_PATH installed_reference ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/detcert/reference)
target_compile_definitions(detcert_command PRIVATE DETCERT_INSTALLED_REFERENCE="${installed_reference}")
if(MPI_C_FOUND)
  target_link_libraries(detcert_command PRIVATE MPI::MPI_C)
  target_compile_definitions(detcert_command PRIVATE DETCERT_HAS_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
detcert_build_quickly(detcert_calls_pch detcert_programs detcert_command)

add_executable(detcert)
target_link_libraries(detcert PRIVATE detcert_command detcert_checks detcert_proof_checks)
set_target_properties(detcert PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/reference ${PROJECT_BINARY_DIR}/detcert-reference SYMBOLIC)
