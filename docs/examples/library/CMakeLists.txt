cmake_minimum_required(VERSION 3.21)
project(examples LANGUAGES CXX)

# With -DDETCERT_URL=<git URL> the library is fetched and built; otherwise it must be installed.
if(DETCERT_URL)
  include(FetchContent)
  FetchContent_Declare(detcert GIT_REPOSITORY ${DETCERT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(detcert)
else()
  find_package(detcert REQUIRED)
endif()

add_executable(own_forcing own_forcing.cpp)
target_link_libraries(own_forcing PRIVATE detcert::core)

if(TARGET detcert::solver)
  add_executable(flow flow.cpp)
  target_link_libraries(flow PRIVATE detcert::solver)
endif()
