find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)

# The style sheet and gnuplot recipes are built in, so that an installed command needs no files.
file(GLOB assets CONFIGURE_DEPENDS assets/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
foreach(asset IN LISTS assets)
  file(READ ${asset} text)
  cmake_path(GET asset FILENAME name)
  string(APPEND entries "{\"${name}\", R\"asset(${text})asset\"},\n")
endforeach()
configure_file(assets.cpp.in assets.cpp @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp certificate/*.cpp comparison/*.cpp figures/*.cpp)
add_library(detcert_reports STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
target_link_libraries(detcert_reports PUBLIC detcert_harness PRIVATE PNG::PNG pugixml::pugixml OpenSSL::Crypto)
detcert_build_quickly(detcert_calls_pch detcert_reports)
