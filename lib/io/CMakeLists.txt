if(required)
  set(need REQUIRED)
else()
  set(need QUIET)
endif()
find_package(netCDF ${need})
find_package(nlohmann_json 3.11 ${need})
find_package(OpenSSL ${need} COMPONENTS Crypto)
find_package(tomlplusplus 3.3 ${need})
find_package(ICU ${need} COMPONENTS uc i18n)
# FindHDF5 compiles and runs programs, and may choose another build than netCDF's serial one.
find_library(HDF5_LIBRARY NAMES hdf5_serial hdf5 ${required})
find_path(HDF5_INCLUDE_DIR hdf5.h PATH_SUFFIXES hdf5/serial ${required})
find_library(MUPARSER_LIBRARY muparser ${required})
find_path(MUPARSER_INCLUDE_DIR muParserBase.h ${required})
foreach(found netCDF_FOUND nlohmann_json_FOUND OpenSSL_FOUND tomlplusplus_FOUND ICU_FOUND
        HDF5_LIBRARY HDF5_INCLUDE_DIR MUPARSER_LIBRARY MUPARSER_INCLUDE_DIR)
  if(NOT ${found})
    string(REGEX REPLACE "_(FOUND|LIBRARY|INCLUDE_DIR)$" "" package ${found})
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

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
detcert_library(io ${sources} ${stamp})
add_dependencies(detcert_io detcert_stamp)
target_include_directories(detcert_io SYSTEM PRIVATE ${HDF5_INCLUDE_DIR} ${MUPARSER_INCLUDE_DIR} ${ICU_INCLUDE_DIRS})
# The provenance of a result names the version of Highway.
target_link_libraries(detcert_io PUBLIC detcert_solver $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> PRIVATE
  $<BUILD_INTERFACE:hwy::hwy> netCDF::netcdf OpenSSL::Crypto tomlplusplus::tomlplusplus
  ${HDF5_LIBRARY} ${MUPARSER_LIBRARY} ${ICU_LIBRARIES})

# One archive holds all, for a makefile that says -ldetcert.
add_library(detcert_library STATIC
  $<TARGET_OBJECTS:detcert_core> $<TARGET_OBJECTS:detcert_solver> $<TARGET_OBJECTS:detcert_io>)
add_library(detcert::detcert ALIAS detcert_library)
set_target_properties(detcert_library PROPERTIES OUTPUT_NAME detcert EXPORT_NAME detcert LINKER_LANGUAGE CXX
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_link_libraries(detcert_library PUBLIC detcert_io)
