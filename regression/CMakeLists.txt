file(GLOB sources CONFIGURE_DEPENDS *.cpp ledger/*.cpp)
add_library(detcert_regression STATIC ${sources})
target_link_libraries(detcert_regression PUBLIC detcert_instruments)
