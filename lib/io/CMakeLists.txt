if(required)
  set(need REQUIRED)
else()
  set(need QUIET)
endif()
find_package(netCDF ${need})
find_package(nlohmann_json 3.11 ${need})
find_package(OpenSSL ${need} COMPONENTS Crypto)
find_package(tomlplusplus 3.3 ${need})
foreach(package netCDF nlohmann_json OpenSSL tomlplusplus)
  if(NOT ${package}_FOUND)
    message(NOTICE "${package} was not found, so there is detcert::solver but no detcert::io or detcert::detcert")
    return()
  endif()
endforeach()

# The stamp is rewritten only when the commit or the sources have changed.
set(stamp ${CMAKE_CURRENT_BINARY_DIR}/build_stamp.cpp)
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
get_directory_property(options COMPILE_OPTIONS)
list(FILTER options EXCLUDE REGEX "prefix-map|ggc-min|FMT_GCC|^-W")
list(JOIN options " " options)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} ${options}" flags)
add_custom_target(detcert_stamp BYPRODUCTS ${stamp} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${stamp} -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "-DFLAGS=${flags}"
          -P ${PROJECT_SOURCE_DIR}/lib/cmake/stamp.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp ${PROJECT_SOURCE_DIR}/lib/compat/io/*.cpp)
detcert_library(io ${sources} ${stamp})
add_dependencies(detcert_io detcert_stamp)
# The provenance of a result names the version of Highway.
target_link_libraries(detcert_io PUBLIC detcert_solver PRIVATE
  $<BUILD_INTERFACE:hwy::hwy> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  netCDF::netcdf OpenSSL::Crypto tomlplusplus::tomlplusplus ${CMAKE_DL_LIBS})

# A program that was written before there were formulas builds without muparser.
find_library(MUPARSER_LIBRARY muparser ${required})
find_path(MUPARSER_INCLUDE_DIR muParserBase.h ${required})
if(MUPARSER_LIBRARY AND MUPARSER_INCLUDE_DIR)
  target_include_directories(detcert_io SYSTEM PRIVATE ${MUPARSER_INCLUDE_DIR})
  target_link_libraries(detcert_io PRIVATE ${MUPARSER_LIBRARY})
else()
  message(NOTICE "muparser was not found, so detcert::io cannot read formulas")
  set_source_files_properties(settings/formula_text.cpp PROPERTIES COMPILE_DEFINITIONS DETCERT_WITHOUT_MUPARSER)
endif()

# One archive holds all, for a makefile that says -ldetcert.
add_library(detcert_library STATIC
  $<TARGET_OBJECTS:detcert_core> $<TARGET_OBJECTS:detcert_solver> $<TARGET_OBJECTS:detcert_io>)
add_library(detcert::detcert ALIAS detcert_library)
set_target_properties(detcert_library PROPERTIES OUTPUT_NAME detcert EXPORT_NAME detcert LINKER_LANGUAGE CXX
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_link_libraries(detcert_library PUBLIC detcert_io)
